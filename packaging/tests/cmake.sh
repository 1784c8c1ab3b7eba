#!/bin/sh
# `find_package(jumbled)` finds an installation, wherever it lies, and checks its version.
# shellcheck source=common.sh
. "$(dirname "$0")/common.sh"

need cmake cmake
configure() { cmake -S "$tests/cmake" -B build -U jumbled_DIR -DWANTED= "$@"; }

check_project() {
    quietly configure "$@"
    quietly cmake --build build --clean-first
    check_consumer shared build/shared
    check_consumer static build/static
}

# Staged for /usr with the libraries two folders down, and then moved.
quietly run_make install DESTDIR="$work/staged" PREFIX=/usr LIBDIR=lib/some-triplet
mv staged/usr 'moved prefix'
check_project -Djumbled_DIR="$work/moved prefix/lib/some-triplet/cmake/jumbled"
rm -r 'moved prefix'

# Found through a link to the library folder, as /lib is to /usr/lib.
install_in_prefix
mkdir linked && ln -s "$prefix/lib" linked/lib
check_project -DCMAKE_PREFIX_PATH="$work/linked"

check_project -DCMAKE_PREFIX_PATH="$prefix"

for wanted in 0.0.1 "$version" "$version;EXACT" "0.0.1...$version"; do
    quietly configure -DWANTED="$wanted"
done
for wanted in 999 '0.0.1;EXACT' 0.0.1...0.0.2 "0.0.1...<$version"; do
    refused "version: $version" configure -DWANTED="$wanted"
done

rm "$prefix/include/jumbled.h"
refused 'The installation lacks' configure
