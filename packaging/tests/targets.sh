#!/bin/sh
# make and CMake build for the platform that they are told, and install what was built for it.
#
# Other platforms need tools that this machine may lack, so nothing is compiled. Cargo's stand-in
# writes "libraries" that say how it was called. `make platforms-musl` builds for real.
# shellcheck disable=SC2016 source=common.sh # The stand-ins expand their own variables.
. "$(dirname "$0")/common.sh"

unset CARGO_BUILD_TARGET RUSTFLAGS MACOSX_DEPLOYMENT_TARGET
REAL_RUSTC=$(command -v "${RUSTC:-rustc}")
export REAL_RUSTC RUSTC="$work/stand-ins/rustc"

stand_in cargo 'release=$CARGO_TARGET_DIR/$CARGO_BUILD_TARGET/release
mkdir -p "$release" && cd "$release" || exit
echo $CARGO_BUILD_TARGET $RUSTFLAGS $MACOSX_DEPLOYMENT_TARGET \
    $CARGO_TARGET_I686_UNKNOWN_LINUX_GNU_LINKER |
    tee libjumbled.so libjumbled.dylib jumbled.dll libjumbled.dll.a >libjumbled.a'
# Only to name the native libraries does rustc need the platform's standard library.
stand_in rustc 'for word; do
    case $word in native-static-libs=*) echo -lm >"${word#*=}" && exit ;; esac
done
exec "$REAL_RUSTC" "$@"'
stand_in lipo '[ "$1 $4" = "-create -output" ] && cat "$2" "$3" >"$5"'

# check_installed LINE...: both libraries consist of these lines.
check_installed() {
    for library in "$prefix/lib/libjumbled.a" "$prefix"/lib/libjumbled.*"$version"*; do
        same "$library" "$(cat "$library")" "$(printf '%s\n' "$@")"
    done
    rm -r "$prefix" build
}

with_make() {
    quietly run_make install PREFIX="$prefix" BUILD="$work/build" CARGO=cargo \
        CARGO_TARGET_DIR="$work/build/cargo" "$@"
}

# with_cmake CONFIGURE...: builds and installs after the command CONFIGURE.
with_cmake() {
    "$@" -S "$root" -B build -DJUMBLED_CARGO="$work/stand-ins/cargo" -DCMAKE_INSTALL_LIBDIR=lib
    quietly cmake --build build
    quietly cmake --install build --prefix "$prefix"
}

musl=x86_64-unknown-linux-musl
with_make # What this leaves in the build must not be taken for the next platform.
with_make CARGO_BUILD_TARGET=$musl RUSTFLAGS=-g
check_installed "$musl -g -Ctarget-feature=-crt-static"
with_cmake quietly env CARGO_BUILD_TARGET=$musl cmake
check_installed "$musl -Ctarget-feature=-crt-static"

cross="cmake -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_C_COMPILER=$work/stand-ins/cross-cc"
stand_in cross-cc "exec $CC \"\$@\""
# shellcheck disable=SC2086 # One word an option.
{
    refused 'set JUMBLED_RUST_TARGET' $cross -S "$root" -B build
    with_cmake quietly $cross -DJUMBLED_RUST_TARGET=i686-unknown-linux-gnu
}
same 'the size of a pointer' "$(cat build/stage/pointer-bytes)" 4
check_installed "i686-unknown-linux-gnu $work/stand-ins/cross-cc"

with_cmake configure_for_macos -DCMAKE_OSX_ARCHITECTURES=x86_64
check_installed x86_64-apple-darwin
with_cmake configure_for_macos '-DCMAKE_OSX_ARCHITECTURES=arm64;x86_64' \
    -DCMAKE_OSX_DEPLOYMENT_TARGET=12.0
check_installed 'aarch64-apple-darwin 12.0' 'x86_64-apple-darwin 12.0'

with_cmake quietly cmake -DCMAKE_SYSTEM_NAME=Windows -DCMAKE_C_COMPILER_FORCED=ON \
    -DJUMBLED_RUST_TARGET=x86_64-pc-windows-gnu -DCMAKE_INSTALL_INCLUDEDIR=headers
same 'the DLL' "$(cat "$prefix/bin/jumbled.dll")" x86_64-pc-windows-gnu
quietly diff -r "$root/include" "$prefix/headers"
