#!/bin/sh
# Usage: install.sh install STAGE
#        install.sh uninstall
# with SHARED and SONAME in the environment, and optionally PREFIX, LIBDIR, INCLUDEDIR and DESTDIR.
#
# STAGE comes from stage.sh. This runs no compiler, and writes only to the destination.
set -eu
umask 022

here=$(dirname "$0")

# Prints the path $1 made absolute from the folder $2, without ".", ".." or a last "/". The root is
# so the empty string. The path need not exist.
absolute() {
    case $1 in
    /* | '') path=$1 ;;
    \~ | \~/*) path=$HOME${1#?} ;; # Not every shell expands PREFIX=~/.local.
    *) path=$2/$1 ;;
    esac
    printf '%s\n' "$path" | awk -F / '{
        for (i = 1; i <= NF; i++)
            if ($i == "..") sub(/\/[^\/]*$/, "", result)
            else if ($i != "" && $i != ".") result = result "/" $i
        print result
    }'
}

PREFIX=$(absolute "${PREFIX-/usr/local}" "$PWD")
LIBDIR=$(absolute "${LIBDIR:-lib}" "$PREFIX")
INCLUDEDIR=$(absolute "${INCLUDEDIR:-include}" "$PREFIX")
DESTDIR=$(absolute "${DESTDIR-}" "$PWD")
VERSION=$(sed -n '/^version = /{s/.*"\(.*\)".*/\1/p;q;}' "$here/../Cargo.toml")
case $SHARED in
# Only by this start of the name does CMake know to give a program an rpath.
*.dylib) versioned=libjumbled.$VERSION.dylib INSTALL_NAME=@rpath/$SONAME ;;
*) versioned=$SHARED.$VERSION INSTALL_NAME=$SONAME ;;
esac

include=$DESTDIR$INCLUDEDIR
lib=$DESTDIR$LIBDIR

# Calls $1 for each installed file, with how it is made, from what, and where it goes.
each_file() {
    for header in "$here"/../include/*; do
        $1 copy_data "$header" "$include/${header##*/}"
    done
    $1 copy_data "$stage/libjumbled.a" "$lib/libjumbled.a"
    $1 copy_program "$stage/$SONAME" "$lib/$versioned"
    $1 symlink "$versioned" "$lib/$SONAME"
    $1 symlink "$SONAME" "$lib/$SHARED"
    $1 fill "$here/jumbled.pc.in" "$lib/pkgconfig/jumbled.pc"
    $1 fill "$here/jumbled-config.cmake.in" "$lib/cmake/jumbled/jumbled-config.cmake"
    $1 fill "$here/jumbled-config-version.cmake.in" \
        "$lib/cmake/jumbled/jumbled-config-version.cmake"
}

copy_data() { install -m 644 "$1" "$2"; }
copy_program() { install -m 755 "$1" "$2"; }
symlink() { ln -s "$1" "$2"; }

# Replaces each @NAME@ by the environment's NAME, whatever characters that has.
fill() {
    awk '{
        for (done = ""; match($0, /@[A-Z_]+@/); $0 = substr($0, RSTART + RLENGTH))
            done = done substr($0, 1, RSTART - 1) ENVIRON[substr($0, RSTART + 1, RLENGTH - 2)]
        print done $0
    }' "$1" >"$2"
}

pc_escape() { printf '%s\n' "$1" | sed "s/[ #'\"\\]/\\\\&/g"; }

# A folder below the prefix is named from it, so that pkg-config can follow a prefix that has moved.
pc_folder() {
    case $1 in
    "$PREFIX"/*) printf '%s\n' "\${prefix}$(pc_escape "${1#"$PREFIX"}")" ;;
    *) pc_escape "$1" ;;
    esac
}

set_template_values() {
    NATIVE_LIBS=$(cat "$stage/native-libs")
    POINTER_BYTES=$(cat "$stage/pointer-bytes")
    PC_PREFIX=$(pc_escape "$PREFIX")
    PC_LIBDIR=$(pc_folder "$LIBDIR")
    PC_INCLUDEDIR=$(pc_folder "$INCLUDEDIR")
    export LIBDIR INCLUDEDIR VERSION NATIVE_LIBS POINTER_BYTES PC_PREFIX PC_LIBDIR PC_INCLUDEDIR
    export INSTALL_NAME STATIC_LIBRARY=libjumbled.a
}

add() {
    # The old file is unlinked and not overwritten, because a running program may have it mapped.
    if ! { mkdir -p "$(dirname "$3")" && rm -f "$3" && "$1" "$2" "$3"; }; then
        echo "cannot install $3: use sudo, or a prefix of your own such as ~/.local" >&2
        exit 1
    fi
    printf 'installed %s\n' "$3"
}

remove() {
    if [ -e "$3" ] || [ -L "$3" ]; then
        rm -f "$3"
        printf 'removed %s\n' "$3"
        removed=yes
    fi
}

case $1 in
install)
    stage=$2
    set_template_values
    each_file add
    if [ -z "$DESTDIR" ] && [ "$(uname)" = Linux ]; then
        echo "For programs to find $SONAME, run ldconfig as root if $LIBDIR is a system folder,"
        echo "or else link them with -Wl,-rpath,$LIBDIR"
    fi
    ;;
uninstall)
    stage='' removed=''
    each_file remove
    rmdir "$lib/cmake/jumbled" 2>/dev/null || true
    [ -n "$removed" ] || echo "nothing of jumbled is in $include or $lib" >&2
    ;;
esac
