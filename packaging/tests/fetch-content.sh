#!/bin/sh
# A CMake project pulls the source in from a URL, builds it, and installs it with its own files.
# shellcheck source=common.sh
. "$(dirname "$0")/common.sh"

make_repository
(cd "$repository" && quietly cmake -E tar cf "$work/jumbled.tar" -- *)

prepare_quick_release "$work/cargo"

# A platform in cargo's own settings must not move what CMake looks for.
mkdir .cargo
echo 'build.target = "wasm32-unknown-unknown"' >.cargo/config.toml

quietly cmake -S "$tests/cmake" -B 'my build' -DARCHIVE="file://$work/jumbled.tar" \
    -DJUMBLED_CARGO_TARGET_DIR="$work/cargo" -DCMAKE_INSTALL_LIBDIR=lib64 \
    -DCMAKE_INSTALL_INCLUDEDIR=headers
quietly cmake --build 'my build' --parallel 2
check_consumer shared 'my build/shared'
check_consumer static 'my build/static'

same 'what was written to the source folder' \
    "$(diff -r -x '.*' "$repository" 'my build/_deps/jumbled-src' 2>&1)" ''

touch before
quietly cmake --build 'my build'
same 'what a second build links again' "$(find 'my build/shared' 'my build/static' -newer before)" ''

quietly cmake --install 'my build' --prefix "$prefix"
rm -rf 'my build' cargo
check_consumer shared "$prefix/bin/shared"
[ -f "$prefix/lib64/cmake/jumbled/jumbled-config.cmake" ] || fail 'the package was not installed'
quietly diff -r "$root/include" "$prefix/headers"
