#!/bin/sh
# Usage: stage.sh RELEASE STAGE, with SHARED and SONAME in the environment.
#
# Gathers in STAGE all that installing needs from cargo's folder RELEASE and from rustc, so that
# `sudo make install` needs neither.
set -eu
unset MAKEFLAGS MFLAGS # Or rustc would warn that it cannot reach the job server of `make -j`.

release=$1
stage=$2
here=$(dirname "$0")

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

cp "$release/$SHARED" "$work/$SONAME"
if [ "$(uname)" = Darwin ] || ! seal; then
    echo "note: without GNU binutils, libjumbled.a also exports Rust's own symbols" >&2
    cp "$release/libjumbled.a" "$work"
fi
sh "$here/native-libs.sh" >"$work/native-libs"
"${RUSTC:-rustc}" --print cfg | awk -F '"' '/^target_pointer_width/ { print $2 / 8 }' \
    >"$work/pointer-bytes"

# A file that is the same keeps its time, so that nothing is linked again.
for file in "$SONAME" libjumbled.a native-libs pointer-bytes; do
    cmp -s "$work/$file" "$stage/$file" || mv -f "$work/$file" "$stage/$file"
done
