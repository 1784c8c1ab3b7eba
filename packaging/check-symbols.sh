#!/bin/sh
# Usage: check-symbols.sh HEADER LIST
#
# Compares the constants, types and functions of HEADER with LIST, and fails if they differ.
# Parameter names, comments and the version are not part of the interface, and are left out.
set -eu
export LC_ALL=C

header=$1
list=$2
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

${CC:-cc} -std=c99 -E -dM "$header" >"$work/macros"
${CC:-cc} -std=c99 -E -P "$header" >"$work/code"
{
    grep '^#define JUMBLED_' "$work/macros" | grep -v -e ' JUMBLED_H *$' -e ' JUMBLED_VERSION_'
    tr '\n;' ' \n' <"$work/code" | grep 'jumbled_' | sed -E '
        s/ +/ /g; s/^ //; s/_Bool/bool/g
        s/([a-z0-9_]) [a-z0-9_]+([,)])/\1\2/g
        s/( \*+)[a-z0-9_]+([,)])/\1\2/g'
} | sort >"$work/declared"
grep -v -e '^//' -e '^$' "$list" | sort >"$work/listed"

comm -23 "$work/listed" "$work/declared" | sed 's/^/removed or changed: /' >"$work/report"
comm -13 "$work/listed" "$work/declared" | sed 's/^/not in the list: /' >>"$work/report"
cat "$work/report" >&2
[ ! -s "$work/report" ]
