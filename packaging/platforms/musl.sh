#!/bin/sh
# x86-64 Linux with musl, as on Alpine. The library is built as a user would, by make and by CMake.
target=x86_64-unknown-linux-musl cross_cc=$(command -v musl-gcc || echo musl-gcc) suffix='' runner=env
# shellcheck source=run.sh
. "$(dirname "$0")/run.sh"

need "$cross_cc" musl-tools
need_standard_library

# Debian has no libgcc_s for musl, so its static unwinder takes the place of that library.
unwinder=$BUILD/platforms/musl-unwinder
mkdir -p "$unwinder"
quietly "$cross_cc" -fPIC -c "$platforms/unwinder_for_musl.c" -o "$unwinder/missing.o"
echo "GROUP(\"$unwinder/missing.o\" libgcc_eh.a)" >"$unwinder/libgcc_s.so"
export RUSTFLAGS="-L$unwinder"

quietly run_make stage BUILD="$work/build" CARGO="$cargo" CARGO_BUILD_TARGET=$target
same 'what the library needs' "$(dynamic NEEDED "$release/$SHARED")" libc.so
# That test tunes the allocator of glibc.
check_c_tests huge_pages
check_saved_files

quietly cmake -S "$tests/cmake" -B from-source -DCMAKE_SYSTEM_NAME=Linux \
    -DCMAKE_C_COMPILER="$cross_cc" -DCMAKE_C_STANDARD_LIBRARIES="$unwinder/libgcc_s.so" \
    -DFETCHCONTENT_SOURCE_DIR_JUMBLED="$root" -DARCHIVE=unused -DJUMBLED_RUST_TARGET=$target \
    -DJUMBLED_CARGO="$(command -v "$cargo")" -DJUMBLED_RUSTC="$(command -v "$RUSTC")" \
    -DJUMBLED_CARGO_TARGET_DIR="$CARGO_TARGET_DIR"
quietly cmake --build from-source
check_consumer shared from-source/shared
check_consumer static from-source/static
