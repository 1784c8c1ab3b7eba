#!/bin/sh
# Programs in C and C++ link against the installed libraries with the flags from pkg-config.
# shellcheck disable=SC2046,SC2086 source=common.sh # Flags are meant to split into words.
. "$(dirname "$0")/common.sh"

quietly run_make install PREFIX="$prefix" LIBDIR=lib64 INCLUDEDIR=include/jumbled-0
export PKG_CONFIG_PATH='' PKG_CONFIG_LIBDIR="$prefix/lib64/pkgconfig"
flags() { pkg-config "$@" jumbled; }
consumer=$tests/c/consumer.c

same 'the version' "$(flags --modversion)" "$version"

for compiler in "$CC -std=c99" "$CC -std=c17" "$CXX -x c++ -std=c++11" "$CXX -x c++ -std=c++20"; do
    quietly $compiler $strict "$consumer" -o shared $(flags --cflags --libs) \
        -Wl,-rpath,"$(flags --variable=libdir)"
    check_consumer shared ./shared
done

quietly $CC $strict -c "$consumer" $(flags --cflags)
static=$(flags --static --libs | sed 's/-ljumbled/-l:libjumbled.a/')

# Without the compiler's own libraries, but for the two that every C compiler adds.
quietly $CC consumer.o -o static -nodefaultlibs $static -lgcc_s -lc
check_consumer static ./static

quietly $CC -static consumer.o -o all-static $(flags --static --libs)
check_consumer static ./all-static

# A plug-in that holds the static library.
quietly $CC -shared -fPIC "$consumer" -o plugin.so -Wl,--no-undefined $(flags --cflags) $static

# Beside another Rust static library, in either order. One made with LTO has a run-time that differs.
quietly $CC $strict -c "$tests/c/use_other.c"
for lto in off fat; do
    quietly "${RUSTC:-rustc}" --edition 2024 -O -C lto=$lto --crate-type staticlib "$tests/c/other.rs"
    for libraries in "libother.a $static" "-L$prefix/lib64 -l:libjumbled.a libother.a $static"; do
        quietly $CC consumer.o use_other.o -o both $libraries
        check_consumer static ./both
    done
done

# A prefix that has moved.
mv "$prefix" moved
export PKG_CONFIG_LIBDIR="$work/moved/lib64/pkgconfig"
quietly $CC "$consumer" -o shared $(flags --define-variable=prefix="$work/moved" --cflags --libs) \
    -Wl,-rpath,"$work/moved/lib64"
check_consumer shared ./shared

# A prefix with a space, whose flags make or `eval` reads, and files outside it.
prefix="$work/my prefix"
quietly run_make install PREFIX="$prefix" LIBDIR="$work/my libraries" INCLUDEDIR="$work/my headers"
export PKG_CONFIG_LIBDIR="$work/my libraries/pkgconfig"
eval "set -- $(flags --cflags --libs)"
quietly $CC "$consumer" -o shared "$@" -Wl,-rpath,"$work/my libraries"
check_consumer shared ./shared
