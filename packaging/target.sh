# shellcheck shell=sh
# The platform that the library is built for: CARGO_BUILD_TARGET, or else this machine. The scripts
# that run cargo or rustc include this file.

# Or Rust's tools would warn that they cannot reach the job server of make.
unset MAKEFLAGS MFLAGS

[ -n "${CARGO_BUILD_TARGET-}" ] || unset CARGO_BUILD_TARGET # Cargo refuses an empty one.

target_flag=
target_rustc() {
    "${RUSTC:-rustc}" ${CARGO_BUILD_TARGET:+--target "$CARGO_BUILD_TARGET"} \
        ${target_flag:+"$target_flag"} "$@"
}

# On musl, Rust links the C library statically by default, and then cannot make a shared library.
# The flag has to be in RUSTFLAGS, because cargo checks this before it passes any other flag on.
if target_rustc --print cfg | grep -qx 'target_env="musl"'; then
    target_flag=-Ctarget-feature=-crt-static
    export RUSTFLAGS="${RUSTFLAGS:+$RUSTFLAGS }$target_flag"
fi
