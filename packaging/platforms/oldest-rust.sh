#!/bin/sh
# The oldest Rust that Cargo.toml names. OLDEST_RUST may name its folder, if rustup does not have it.
target=x86_64-unknown-linux-gnu
oldest=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml | head -n 1)
CROSS_RUST=${OLDEST_RUST:-$(RUSTUP_AUTO_INSTALL=0 rustc "+$oldest" --print sysroot 2>/dev/null)}
# shellcheck source=toolchain.sh
. "$(dirname "$0")/toolchain.sh"

"$rustc" --version | grep -qF "rustc $oldest" ||
    fail "Rust $oldest is missing (rustup toolchain install $oldest, or set OLDEST_RUST)"

export CARGO_TARGET_DIR="$BUILD/platforms/oldest-rust"
check_compiles
quietly cargo check --locked --workspace --target $target
