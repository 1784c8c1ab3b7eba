#!/bin/sh
# The crate works as a git dependency, and its package builds from its own files alone.
# shellcheck disable=SC2086 source=common.sh # CARGO may name a toolchain too.
. "$(dirname "$0")/common.sh"

make_repository

# One folder and one profile for both builds, so that the dependencies are compiled once.
export CARGO_TARGET_DIR="$work/target" CARGO_INCREMENTAL=0
export CARGO_PROFILE_DEV_OPT_LEVEL=0 CARGO_PROFILE_DEV_DEBUG=false

# Cargo would keep its clone of a repository that is about to vanish.
clean_up() { rm -rf "${CARGO_HOME:-$HOME/.cargo}"/git/*/"$(basename "$repository")"-*; }

mkdir -p consumer/src
cp "$tests/rust/main.rs" consumer/src
cp "$root/Cargo.lock" consumer # The versions that have been fetched already.
cat >consumer/Cargo.toml <<END
[package]
name = "consumer"
edition = "2024"

[dependencies]
jumbled = { git = "file://$repository" }

[workspace]
END
quietly $CARGO build --manifest-path consumer/Cargo.toml
same 'the output' "$(target/debug/consumer)" 'Some(2..=4) Some(3)'

quietly $CARGO package --locked --manifest-path "$repository/Cargo.toml" --package jumbled
for file in LICENSE-APACHE LICENSE-MIT README.md include/jumbled.h include/jumbled.hpp; do
    [ -f "target/package/jumbled-$version/$file" ] || fail "the package lacks $file"
done
