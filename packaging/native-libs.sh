#!/bin/sh
# Prints the linker flags that the static library needs, as rustc names them for the platform.
#
# It asks about an empty crate, because CMake needs the answer before anything is built and the
# standard library is what has such needs. tests/pkg-config.sh shows that the list is complete.
set -eu
# shellcheck source=target.sh
. "$(dirname "$0")/target.sh"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

target_rustc --crate-type staticlib --crate-name probe -o "$work/probe.a" \
    --print "native-static-libs=$work/flags" - </dev/null 2>"$work/log" || {
    cat "$work/log" >&2
    exit 1
}

# The C compiler adds libc and the right unwinder itself, and `cc -static` has no libgcc_s.
tr ' ' '\n' <"$work/flags" | grep -vx -e -lc -e -lgcc_s | xargs
