#!/bin/sh
# Usage: stage.sh STAGE RELEASE..., with SHARED and SONAME in the environment.
#
# Gathers in STAGE all that installing needs from cargo's folder RELEASE and from rustc, so that
# `sudo make install` needs neither. For macOS there may be one RELEASE for each kind of CPU.
set -eu
here=$(dirname "$0")
# shellcheck source=target.sh
. "$here/target.sh"

stage=$1
release=$2
shift

mkdir -p "$stage"
work=$(mktemp -d "$stage/new.XXXXXX")
trap 'rm -rf "$work"' EXIT

# Cargo's archive exports all of Rust's standard library, and so can clash with another Rust static
# library. This makes it one object with only the code in use, and only jumbled_* global. The COMDAT
# group goes too, or the linker would merge our pointer to the unwinding routine with the other's.
seal() {
    roots=$(grep -o 'jumbled_[a-z0-9_]*(' "$here/../include/jumbled.h" | sed 's/\(.*\)(/-u \1/')
    # shellcheck disable=SC2086 # One word a flag.
    "${LD:-ld}" -r --gc-sections --strip-debug $roots "$release/libjumbled.a" -o "$work/jumbled.o" &&
        "${OBJCOPY:-objcopy}" --wildcard --keep-global-symbol 'jumbled_*' --strip-unneeded \
            -R .group -R .llvmbc -R .llvmcmd "$work/jumbled.o" &&
        "${AR:-ar}" rcsD "$work/libjumbled.a" "$work/jumbled.o"
}

# make_universal FILE RELEASE...: joins the copies of FILE into one that serves all their CPUs.
make_universal() {
    file=$1
    shift
    for folder; do
        shift
        set -- "$@" "$folder/$file"
    done
    lipo -create "$@" -output "$release/$file"
}

if [ $# -gt 1 ]; then
    release=$work/universal
    mkdir "$release"
    make_universal "$SHARED" "$@"
    make_universal libjumbled.a "$@"
fi

cp "$release/$SHARED" "$work/$SONAME"
if [ "$SHARED" = libjumbled.dylib ] || ! seal; then
    echo "note: without GNU binutils, libjumbled.a also exports Rust's own symbols" >&2
    cp "$release/libjumbled.a" "$work"
fi
sh "$here/native-libs.sh" >"$work/native-libs"
target_rustc --print cfg | awk -F '"' '/^target_pointer_width/ { print $2 / 8 }' >"$work/pointer-bytes"

# A file that is the same keeps its time, so that nothing is linked again.
for file in "$SONAME" libjumbled.a native-libs pointer-bytes; do
    cmp -s "$work/$file" "$stage/$file" || mv -f "$work/$file" "$stage/$file"
done
