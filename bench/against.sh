#!/bin/sh
# Prints the path of the shared library that the benchmark compares with. A git revision is built
# the first time that it is asked for.
# Usage: against.sh REVISION|LIBRARY FOLDER LIBRARY_NAME
set -eu

if [ -f "$1" ]; then
    echo "$(cd "$(dirname "$1")" && pwd)/$(basename "$1")"
    exit
fi
if ! commit=$(git rev-parse --quiet --verify "$1^{commit}"); then
    echo "bench: AGAINST=$1 is neither a file nor a revision in this repository's history" >&2
    exit 1
fi
tree=$2/$commit
library=$tree/target/release/$3
if [ ! -f "$library" ]; then
    mkdir -p "$tree"
    git archive "$commit" | tar -x -C "$tree"
    make -C "$tree" library CARGO_TARGET_DIR=target >&2
fi
echo "$library"
