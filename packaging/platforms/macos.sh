#!/bin/sh
# macOS on Arm, which is only compiled.
target=aarch64-apple-darwin
# shellcheck source=toolchain.sh
. "$(dirname "$0")/toolchain.sh"

check_compiles
