#!/bin/sh
# 64-bit Windows with the GNU tools, under Wine.
target=x86_64-pc-windows-gnu cross_cc=x86_64-w64-mingw32-gcc suffix=.exe runner=wine
# shellcheck source=run.sh
. "$(dirname "$0")/run.sh"

need $cross_cc gcc-mingw-w64-x86-64-win32
need wine 'wine, with wine64'

# Wine's folder links to the root of the file system, so it must not lie where cargo looks.
export WINEPREFIX="$work/wine" WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe='
export LC_ALL=C.UTF-8 # Or Wine could not store a name outside ASCII.
clean_up() { if wineserver --kill 2>/dev/null; then wineserver --wait; fi; }
mkdir -p "$WINEPREFIX" dlls
quietly wine wineboot
quietly $cross_cc -shared "$platforms/random_for_wine.c" -o dlls/bcryptprimitives.dll
cp "$($cross_cc -print-file-name=libwinpthread-1.dll)" dlls

build_library
export WINEPATH="$release;$work/dlls"
# shellcheck disable=SC2046 # One word a test.
check_c_tests $(cd "$root/c-tests" && grep -lE 'posix\.h|dlfcn\.h|malloc\.h' -- *.c | sed 's/\.c$//')
[ -f 'storage/Grüße 世界 🧬' ] || fail 'a UTF-8 path did not name the file that it should'
check_saved_files
check_oracle_tests

# check_programs FOLDER DLL_FOLDER: the consumer works, and only the shared one needs the DLL.
check_programs() {
    for kind in "shared:$2" static:; do
        export WINEPATH="${kind#*:};$work/dlls"
        same "the output of $1/${kind%%:*}" "$(wine "$1/${kind%%:*}.exe" | tr -d '\r')" \
            "$version: 2 to 4 ones, the most at 3"
    done
}
cmake_build() {
    folder=$1
    shift
    quietly cmake -S "$tests/cmake" -B "$folder" -DCMAKE_SYSTEM_NAME=Windows \
        -DCMAKE_SYSTEM_PROCESSOR=AMD64 -DCMAKE_C_COMPILER=$cross_cc "$@"
    quietly cmake --build "$folder"
}
cmake_build from-source -DFETCHCONTENT_SOURCE_DIR_JUMBLED="$root" -DARCHIVE=unused \
    -DJUMBLED_CARGO="$(command -v "$cargo")" -DJUMBLED_RUSTC="$(command -v "$RUSTC")" \
    -DJUMBLED_CARGO_TARGET_DIR="$CARGO_TARGET_DIR" -DCMAKE_INSTALL_INCLUDEDIR=headers
check_programs from-source "$release"
quietly cmake --install from-source --prefix "$prefix"
cmake_build installed -DCMAKE_PREFIX_PATH="$prefix"
check_programs installed "$prefix/bin"

# The Python package finds the DLL and answers. WINDOWS_PYTHON is the folder of a python.exe.
[ -f "${WINDOWS_PYTHON-}/python.exe" ] ||
    fail 'a Python for Windows is missing (set WINDOWS_PYTHON: see docs/install.md)'
# Under Wine, its output must be a pipe.
python() {
    output=$(wine "$WINDOWS_PYTHON/python.exe" "$@" </dev/null 2>&1) || fail "python $*: $output"
    echo "$output" | tr -d '\r' | tail -n 1
}
quietly "$BUILD/venv/bin/pip" install --target site --platform win_amd64 --only-binary :all: \
    --python-version "$(python -V | cut -d ' ' -f 2)" 'numpy==1.26.*' pytest colorama
cp -R "$root/python/jumbled" site
cp "$release/jumbled.dll" site/jumbled
export PYTHONPATH=site PYTHONDONTWRITEBYTECODE=1 WINEPATH="$work/dlls"
# Wine grants any allocation, so a test of a huge table that went wrong would fill the machine.
# shellcheck disable=SC3045 # Every shell on Linux has it.
ulimit -d 4000000
printf 'Python tests: '
python -m pytest -q -p no:cacheprovider -k 'not other_processes and not file_errors' \
    "$root/python/tests/test_queries.py" "$root/python/tests/test_curve.py" \
    "$root/python/tests/test_storage.py"
