#!/bin/sh
# Usage: tools.sh FOLDER, where FOLDER is absolute and FOLDER/bin is last on PATH.
#
# Supplies in FOLDER/bin each tool that the tests need and this machine lacks. They come from PyPI
# into a Python environment of their own, so this needs no root.
set -eu

tools=$1
python=$tools/venv/bin/python

lacks() { ! command -v "$1" >/dev/null; }

# fetch TOOL PACKAGE
fetch() {
    echo "$1 is missing, so the tests use $2 from PyPI, in $tools"
    [ -x "$tools/venv/bin/pip" ] || "${PYTHON:-python3}" -m venv "$tools/venv"
    "$python" -m pip --quiet --disable-pip-version-check install "$2"
}

# supply TOOL COMMAND: writes a script that runs the shell's COMMAND.
supply() {
    mkdir -p "$tools/bin"
    # shellcheck disable=SC2016 # The script expands it.
    printf '#!/bin/sh\ntools=${0%%/bin/*}\n%s\n' "$2" >"$tools/new"
    chmod +x "$tools/new"
    mv "$tools/new" "$tools/bin/$1"
}

# shellcheck disable=SC2016 # The scripts expand their commands.
{
    if lacks cmake; then
        fetch cmake cmake
        supply cmake 'exec "$tools/venv/bin/cmake" "$@"'
    fi
    if lacks pkg-config; then
        fetch pkg-config pkgconf
        supply pkg-config 'exec "$tools/venv/bin/pkg-config" "$@"'
    fi
    # Zig holds Clang and its C++ library. The address sanitizer's run-time is the C compiler's.
    if lacks c++; then
        fetch c++ 'ziglang==0.17.*'
        supply c++ 'export ZIG_GLOBAL_CACHE_DIR="$tools/zig" ZIG_LOCAL_CACHE_DIR="$tools/zig"
case "$*" in *-fsanitize=address*) set -- "$(cc -print-file-name=libasan.so)" "$@" ;; esac
exec "$tools/venv/bin/python" -m ziglang c++ "$@"'
    fi
    # The example programs run only `gzip -dc`.
    if lacks gzip; then
        supply gzip "[ \"\$*\" = -dc ] && exec ${PYTHON:-python3} -m gzip -d"
    fi
}
