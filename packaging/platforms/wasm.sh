#!/bin/sh
# WebAssembly, which is only compiled.
target=wasm32-unknown-unknown
# shellcheck source=toolchain.sh
. "$(dirname "$0")/toolchain.sh"

check_compiles
