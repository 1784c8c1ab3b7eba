#!/bin/sh
# Usage: build.sh CARGO..., with SONAME in the environment.
#
# Runs the command CARGO to build the shared and the static library, for make and for CMake.
set -eu
# shellcheck source=target.sh
. "$(dirname "$0")/target.sh"

# The soname is set here and not in build.rs, which would pass it on to dependent crates' libraries.
case $SONAME in
*.dylib) naming=-Wl,-install_name,@rpath/$SONAME ;;
*) naming=-Wl,-soname,$SONAME ;;
esac

# Without the rlib among the crate types, rustc optimises at link time.
exec "$@" rustc --locked --release --lib --crate-type cdylib,staticlib -- -C "link-arg=$naming"
