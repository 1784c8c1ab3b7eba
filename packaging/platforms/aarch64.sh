#!/bin/sh
# 64-bit Arm Linux, with NEON, under emulation.
target=aarch64-unknown-linux-gnu cross_cc=aarch64-linux-gnu-gcc suffix=
runner='qemu-aarch64 -L /usr/aarch64-linux-gnu'
# shellcheck source=run.sh
. "$(dirname "$0")/run.sh"

need $cross_cc 'gcc-aarch64-linux-gnu, with libc6-dev-arm64-cross'
need qemu-aarch64 qemu-user

build_library
# The emulator ignores a limit on the address space.
check_c_tests out_of_memory
check_saved_files
check_oracle_tests
