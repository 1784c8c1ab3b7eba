#!/bin/sh
# The crate works as a git dependency, and its package builds from its own files alone.
# shellcheck disable=SC2086 source=common.sh # CARGO may name a toolchain too.
. "$(dirname "$0")/common.sh"

make_repository

# With the release build's profile, both builds reuse most of what it compiled.
seed_target target
export CARGO_TARGET_DIR="$work/target"
mkdir .cargo
cat >.cargo/config.toml <<END
[profile.release]
codegen-units = 1
lto = true
package.jumbled.opt-level = 0
END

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
quietly $CARGO build --release --manifest-path consumer/Cargo.toml
same 'the output' "$(target/release/consumer)" 'Some(2..=4) Some(3)'

quietly $CARGO package --locked --no-verify --manifest-path "$repository/Cargo.toml" --package jumbled
quietly cmake -E tar xf "target/package/jumbled-$version.crate"
quietly $CARGO rustc --locked --release --manifest-path "jumbled-$version/Cargo.toml" \
    --lib --crate-type cdylib,staticlib
for file in LICENSE-APACHE LICENSE-MIT README.md include/jumbled.h include/jumbled.hpp; do
    [ -f "jumbled-$version/$file" ] || fail "the package lacks $file"
done
