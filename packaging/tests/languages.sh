#!/bin/sh
# The programs of docs/languages.md run against the installed library, with the page's own commands,
# and print what the page shows. All are tried, even if one fails or its tools are missing.
# shellcheck source=common.sh
. "$(dirname "$0")/common.sh"

install_in_prefix
export PKG_CONFIG_PATH="$prefix/lib/pkgconfig" LD_LIBRARY_PATH="$prefix/lib"
export JNA_JAR="${JNA_JAR:-/usr/share/java/jna.jar}"
PATH=$BUILD/venv/bin:$PATH # So that pip installs nothing outside the build.

# block HEADING KIND: the first block of that kind in the section with that heading.
block() {
    awk -v heading="## $1" -v fence="\`\`\`$2" '
        /^## / { in_section = $0 == heading }
        in_block && $0 == "```" { exit }
        in_block { print }
        in_section && $0 == fence { in_block = 1 }
    ' "$root/docs/languages.md"
}

need_for_go() { need go golang-go; }
need_for_java() {
    need javac default-jdk-headless
    [ -f "$JNA_JAR" ] || fail "$JNA_JAR is missing (Debian package libjna-java, or set JNA_JAR)"
}
need_for_js() { need node nodejs && need npm npm; }
need_for_lua() { need luajit luajit; }
need_for_python() { need python3 python3; }

expected=$(block 'What each program does' text)
[ -n "$expected" ] || fail 'the page shows no output'

# check_program HEADING KIND FILE
check_program() {
    "need_for_$2"
    mkdir "$2" && cd "$2"
    block "$1" "$2" >"$3"
    # The last command runs the program. Those before it install what it needs.
    block "$1" sh | sed '$d' >prepare.sh
    quietly sh -e prepare.sh
    same "the output of $3" "$(sh -c "$(block "$1" sh | tail -n 1)" 2>&1 || echo failed)" "$expected"
    echo "ok   $1"
}

failed=
try() { (check_program "$@") || failed="$failed $3"; }
try 'Go, with cgo' go curve.go
try 'Java, with JNA' java Curve.java
try 'Node, with koffi' js curve.cjs
try LuaJIT lua curve.lua
try 'Python, with cffi' python curve.py
[ -z "$failed" ] || fail "these did not pass:$failed"
