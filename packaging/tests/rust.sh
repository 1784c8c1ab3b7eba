#!/bin/sh
# The crate works as a git dependency, and its package builds from its own files alone.
# shellcheck disable=SC2086 source=common.sh # CARGO may name a toolchain too.
. "$(dirname "$0")/common.sh"

make_repository

export CARGO_TARGET_DIR="$work/target"
prepare_quick_release "$CARGO_TARGET_DIR"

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

[profile.release]
lto = true

[workspace]
END
quietly $CARGO build --release --manifest-path consumer/Cargo.toml
same 'the output' "$(target/release/consumer)" 'Some(2..=4) Some(3)'

# Cargo's own verification would compile everything again. A check finds a missing file too.
quietly $CARGO package --locked --no-verify --manifest-path "$repository/Cargo.toml" --package jumbled
quietly tar -xzf "target/package/jumbled-$version.crate"
quietly $CARGO check --release --manifest-path "jumbled-$version/Cargo.toml"
for file in LICENSE-APACHE LICENSE-MIT README.md include/jumbled.h include/jumbled.hpp; do
    [ -f "jumbled-$version/$file" ] || fail "the package lacks $file"
done

quietly $CARGO package --list --manifest-path "$repository/Cargo.toml" --package jumbled-cli
for file in LICENSE-APACHE LICENSE-MIT command.md; do
    grep -qx $file log || fail "the command's package lacks $file"
done
