#!/bin/sh
# A CMake project pulls the source in from a git URL, builds it, and installs it with its own files.
# shellcheck source=common.sh
. "$(dirname "$0")/common.sh"

need cmake cmake
make_repository

# Cargo starts from a copy of all that the release build compiled, but for jumbled itself.
mkdir -p cargo/release
cp -Rp "$RELEASE/.fingerprint" "$RELEASE/build" "$RELEASE/deps" cargo/release
rm -rf cargo/release/*/*jumbled* cargo/release/.fingerprint/jumbled-*

# Optimising the crate would take most of the time, and prove nothing about CMake.
mkdir .cargo
echo 'profile.release.package.jumbled.opt-level = 0' >.cargo/config.toml

quietly cmake -S "$tests/cmake" -B 'my build' -DREPOSITORY="file://$repository" \
    -DJUMBLED_CARGO_TARGET_DIR="$work/cargo" -DCMAKE_INSTALL_LIBDIR=lib64
quietly cmake --build 'my build' --parallel 2
check_consumer shared 'my build/shared'
check_consumer static 'my build/static'

same 'what was written to the source folder' \
    "$(git -C 'my build/_deps/jumbled-src' status --porcelain --ignored || echo failed)" ''

touch before
quietly cmake --build 'my build'
same 'what a second build links again' "$(find 'my build/shared' 'my build/static' -newer before)" ''

quietly cmake --install 'my build' --prefix "$prefix"
rm -rf 'my build' cargo
check_consumer shared "$prefix/bin/shared"
[ -f "$prefix/lib64/cmake/jumbled/jumbled-config.cmake" ] || fail 'the package was not installed'
