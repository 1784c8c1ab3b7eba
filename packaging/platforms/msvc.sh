#!/bin/sh
# Windows with Microsoft's tools, which is only compiled.
target=x86_64-pc-windows-msvc
# shellcheck source=toolchain.sh
. "$(dirname "$0")/toolchain.sh"

check_compiles
