#!/bin/sh
# 32-bit x86 Linux, which this machine's CPU runs itself.
target=i686-unknown-linux-gnu cross_cc=i686-linux-gnu-gcc suffix=
libc=/usr/i686-linux-gnu/lib
runner="$libc/ld-linux.so.2 --library-path $libc"
# shellcheck source=run.sh
. "$(dirname "$0")/run.sh"

need $cross_cc gcc-i686-linux-gnu
need $libc/ld-linux.so.2 libc6-dev-i386-cross

build_library
# shellcheck disable=SC2119 # None is left out.
check_c_tests
check_saved_files
check_oracle_tests
