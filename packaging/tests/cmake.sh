#!/bin/sh
# `find_package(jumbled)` finds an installation, wherever it lies, and checks its version.
# shellcheck source=common.sh
. "$(dirname "$0")/common.sh"

configure() { cmake -S "$tests/cmake" -B build -U jumbled_DIR -DWANTED= "$@"; }

check_project() {
    quietly configure "$@"
    quietly cmake --build build --clean-first
    check_consumer shared build/shared
    check_consumer static build/static
}

# Staged for /usr with the libraries and the headers two folders down, and then moved.
quietly run_make install DESTDIR="$work/staged" PREFIX=/usr LIBDIR=lib/some-triplet \
    INCLUDEDIR=include/jumbled-0
mv staged/usr 'moved prefix'
check_project -Djumbled_DIR="$work/moved prefix/lib/some-triplet/cmake/jumbled"
rm -r 'moved prefix'

# Found through a link to the library folder, as /lib is to /usr/lib.
install_in_prefix
mkdir linked && ln -s "$prefix/lib" linked/lib
check_project -DCMAKE_PREFIX_PATH="$work/linked"

check_project -DCMAKE_PREFIX_PATH="$prefix"

serves() { quietly configure -DWANTED="$1"; }
declines() { refused "version: $version" configure -DWANTED="$1"; }
serves 0.0.1
serves "$version;EXACT"
declines '0.0.1;EXACT'
declines 999
if ! cmake --version | grep -q 'version 3\.1[678]\.'; then # Those know no ranges.
    serves "0.0.1...$version"
    declines "0.0.1...<$version"
    declines 0.0.1...0.0.2
fi

rm "$prefix/include/jumbled.h"
refused 'The installation lacks' configure

# For macOS, CMake writes the commands that give a program an rpath. Nothing is compiled.
cp -R "$BUILD/stage" mac-stage
touch mac-stage/libjumbled.0.dylib
quietly env SHARED=libjumbled.dylib SONAME=libjumbled.0.dylib PREFIX="$work/mac" \
    sh "$root/packaging/install.sh" install mac-stage
configure_for_macos -S "$tests/cmake" -B mac-build -DCMAKE_PREFIX_PATH="$work/mac"
grep -qF -- "-Wl,-rpath,$work/mac/lib" mac-build/CMakeFiles/shared.dir/link.txt ||
    fail 'a program for macOS gets no rpath'
