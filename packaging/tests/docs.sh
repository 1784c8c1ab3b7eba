#!/bin/sh
# The C and C++ of the manual compiles against the installed library, and prints what the page shows.
# shellcheck disable=SC2046,SC2086 source=common.sh # Flags are meant to split into words.
. "$(dirname "$0")/common.sh"

install_in_prefix
export PKG_CONFIG_PATH='' PKG_CONFIG_LIBDIR="$prefix/lib/pkgconfig"

# split PAGE: writes its programs to N.c or N.cpp, and the `text` blocks after each to N.txt. A C++
# block without an #include goes on with the `main` above it, whose closing brace is left out.
split() {
    awk '
        /^```(c|cpp|text)$/ { kind = substr($0, 4); first = 1; next }
        /^```$/ { kind = "" }
        kind == "text" { print > (n ".txt") }
        kind == "c" || kind == "cpp" {
            if (first && /^#include/) n++
            first = 0
            if (kind == "c" || $0 != "}" || closed[n]++) print > (n "." kind)
        }
    ' "$1"
}

pages=$(cd "$root/docs" && grep -l '^#include <jumbled\.h' -- *.md)
for page in $pages; do
    mkdir $page
    cd $page
    split "$root/docs/$page"
    for source in *.c*; do
        case $source in
        *.c) compiler="$CC -std=c99" ;;
        *) compiler="$CXX -std=c++17" && echo '}' >>"$source" ;;
        esac
        quietly $compiler $strict "$source" -o program $(pkg-config --cflags --libs jumbled) \
            -Wl,-rpath,"$prefix/lib"
        same "the output of program $source of docs/$page" "$(./program || echo failed)" \
            "$(cat "${source%.*}.txt")"
    done
    cd ..
done
