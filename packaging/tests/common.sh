# shellcheck shell=sh disable=SC2034
# What the tests in this folder share. rules.mk runs them, and sets BUILD, RELEASE, SHARED, SONAME,
# CARGO, CC and CXX. Each works in a temporary folder, and stops at its first failure.
set -eu

# Whatever was given to the make that runs us must not steer an install, or help a program along.
unset PREFIX LIBDIR INCLUDEDIR DESTDIR MAKEFLAGS MFLAGS MAKELEVEL
unset LD_LIBRARY_PATH PKG_CONFIG_SYSROOT_DIR
export LC_ALL=C

name=packaging/$(basename "$0" .sh)
tests=$(cd "$(dirname "$0")/../tests" && pwd)
root=$(cd "$tests/../.." && pwd)
work=$(cd "$(mktemp -d)" && pwd -P)
prefix=$work/prefix
version=$(awk '/^#define JUMBLED_VERSION_/ { printf "%s%s", dot, $3; dot = "." }' \
    "$root/include/jumbled.h")
strict='-Wall -Wextra -pedantic -Werror'

# A test that leaves something outside its folder defines this again.
clean_up() { :; }

finish() {
    status=$?
    clean_up
    cd /
    rm -rf "$work"
    if [ $status = 0 ]; then echo "ok   $name"; else echo "FAIL $name" >&2; fi
}
trap finish EXIT
trap 'exit 1' HUP INT TERM
cd "$work"

fail() {
    printf '%s: %s\n' "$name" "$*" >&2
    exit 1
}

# need TOOL PACKAGE
need() { command -v "$1" >/dev/null || fail "$1 is missing (Debian package $2)"; }

# same WHAT ACTUAL EXPECTED
same() { [ "$2" = "$3" ] || fail "$(printf '%s is\n%s\nand should be\n%s' "$1" "$2" "$3")"; }

# Runs a command, and shows its output only if it fails.
quietly() { "$@" >"$work/log" 2>&1 || fail "$(printf '%s failed:\n' "$*" && cat "$work/log")"; }

# refused TEXT COMMAND...: the command fails, and says TEXT.
refused() {
    text=$1
    shift
    if "$@" >"$work/log" 2>&1; then fail "$* should have failed"; fi
    grep -qF -- "$text" "$work/log" || fail "$* did not say '$text': $(cat "$work/log")"
}

# stand_in TOOL SCRIPT: from here on, the command TOOL runs the shell's SCRIPT.
stand_in() {
    mkdir -p "$work/stand-ins"
    printf '#!/bin/sh\n%s\n' "$2" >"$work/stand-ins/$1"
    chmod +x "$work/stand-ins/$1"
    PATH=$work/stand-ins:$PATH
}

run_make() { "${MAKE:-make}" -s -C "$root" BUILD="$BUILD" "$@"; }

install_in_prefix() { quietly run_make install PREFIX="$prefix"; }

# dynamic TAG FILE: the names under NEEDED or SONAME in an ELF file.
dynamic() { readelf -d "$2" | sed -n "s/.*($1).*\[\(.*\)\]/\1/p"; }

# check_consumer shared|static PROGRAM: it was built from c/consumer.c, works, and is linked so.
check_consumer() {
    need readelf binutils
    same "the output of $2" "$("$2" || echo failed)" "$version: 2 to 4 ones, the most at 3"
    if [ "$1" = shared ]; then expected=$SONAME; else expected=; fi
    same "what $2 needs of jumbled" "$(dynamic NEEDED "$2" | grep jumbled)" "$expected"
}

# Configures a build for macOS with CMake. The C compiler is never run, so this works on Linux.
configure_for_macos() {
    # An older CMake knows of rpaths only if sw_vers names a recent macOS.
    stand_in sw_vers 'echo 11.0'
    quietly cmake -G 'Unix Makefiles' -DCMAKE_SYSTEM_NAME=Darwin -DCMAKE_SYSTEM_VERSION=20 \
        -DCMAKE_C_COMPILER_FORCED=ON -DCMAKE_INSTALL_NAME_TOOL=true -DCMAKE_OSX_SYSROOT=/ "$@"
}

# Makes $repository, a git repository of the working tree, which need not be a checkout itself.
make_repository() {
    repository=$work/jumbled-$(basename "$work")
    quietly "$BUILD/venv/bin/python" "$tests/snapshot.py" "$repository" "$BUILD" "$RELEASE/.."
}

# prepare_quick_release FOLDER: cargo's release builds into FOLDER start from a copy of what our own
# compiled for the build script. They do not optimise, which would prove nothing about packaging.
prepare_quick_release() {
    mkdir -p "$1/release"
    cp -Rp "$RELEASE/.fingerprint" "$RELEASE/build" "$RELEASE/deps" "$1/release"
    rm -rf "$1"/release/*/*jumbled* "$1"/release/.fingerprint/jumbled-*
    export CARGO_PROFILE_RELEASE_OPT_LEVEL=0
}
