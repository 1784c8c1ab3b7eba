#!/bin/sh
# A CMake project pulls the source in from a URL, builds it, and installs it with its own files.
# shellcheck source=common.sh
. "$(dirname "$0")/common.sh"

make_repository
(cd "$repository" && quietly cmake -E tar cf "$work/jumbled.tar" -- *)

# Cargo starts from a copy of what the release build compiled, which has the build script's needs.
mkdir -p cargo/release
cp -Rp "$RELEASE/.fingerprint" "$RELEASE/build" "$RELEASE/deps" cargo/release
rm -rf cargo/release/*/*jumbled* cargo/release/.fingerprint/jumbled-*

# Optimising would take most of the time, and prove nothing about CMake.
export CARGO_PROFILE_RELEASE_OPT_LEVEL=0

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
