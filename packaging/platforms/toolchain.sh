# shellcheck shell=sh disable=SC2034 source=../tests/common.sh
# A Rust toolchain for $target, which the including script has set. CROSS_RUST may name the folder
# of a toolchain to use in place of the one on PATH.
. "$(dirname "$0")/../tests/common.sh"
: "${target:?}"

name=platforms/$(basename "$0" .sh)
platforms=$root/packaging/platforms
cargo=${CROSS_RUST:+$CROSS_RUST/bin/}cargo
rustc=${CROSS_RUST:+$CROSS_RUST/bin/}rustc
need "$cargo" rustup

export CARGO_TARGET_DIR="$BUILD/platforms/target" CARGO_INCREMENTAL=0 RUSTC="$rustc"
cargo() { (cd "$root" && exec "$cargo" "$@"); }

# Compiles the standard library into $sysroot, from the toolchain's copy of its source.
build_standard_library() {
    library=$("$rustc" --print sysroot)/lib/rustlib/src/rust/library
    [ -d "$library" ] || fail "Rust's standard library is missing (rustup target add $target)"
    echo "compiling the standard library for $target"
    mkdir -p empty/src lib
    printf '[package]\nname = "empty"\nedition = "2024"\n[workspace]\n' >empty/Cargo.toml
    : >empty/src/lib.rs
    quietly env RUSTC_BOOTSTRAP=1 RUSTFLAGS=-Cembed-bitcode=yes "$cargo" build --release \
        --manifest-path empty/Cargo.toml --target "$target" --target-dir std \
        -Zbuild-std=std,test,panic_abort
    cp "std/$target/release/deps/"*.rlib lib
    case $target in *-windows-gnu)
        for object in rsbegin rsend; do
            quietly env RUSTC_BOOTSTRAP=1 "$rustc" --target "$target" -O --emit obj \
                -o "lib/$object.o" "$library/rtstartup/$object.rs"
        done
        ;;
    esac
    mkdir -p "$sysroot/lib/rustlib/$target"
    mv lib "$sysroot/lib/rustlib/$target"
}

# Makes $RUSTC a compiler that has the target's standard library.
need_standard_library() {
    [ ! -d "$("$rustc" --print target-libdir --target "$target")" ] || return 0
    sysroot=$BUILD/platforms/$target-$("$rustc" --version | cut -d ' ' -f 2)
    [ -d "$sysroot/lib/rustlib/$target/lib" ] || build_standard_library
    RUSTC=$sysroot/rustc
    cat >"$RUSTC" <<END
#!/bin/sh
case "\$*" in *"--target $target"*) set -- --sysroot '$sysroot' "\$@" ;; esac
exec '$rustc' "\$@"
END
    chmod +x "$RUSTC"
}

# The library compiles to machine code without a warning. A static one needs no linker.
check_compiles() {
    need_standard_library
    quietly cargo rustc --locked --lib --crate-type staticlib --target "$target" \
        --config profile.dev.opt-level=0 --config profile.dev.debug=false -- -D warnings
}
