#!/bin/sh
# The installed jumbled.hpp passes the tests in cpp/, plainly and under the sanitizers.
# shellcheck disable=SC2046,SC2086 source=common.sh # Flags are meant to split into words.
. "$(dirname "$0")/common.sh"

install_in_prefix
export PKG_CONFIG_PATH='' PKG_CONFIG_LIBDIR="$prefix/lib/pkgconfig"
strict="$strict -Wconversion -Wsign-conversion -Wshadow -Wold-style-cast"

# The tests are in several files, which also shows that the header can be.
check_with() {
    quietly $CXX $strict "$@" "$tests"/cpp/*.cpp -o tests -pthread \
        $(pkg-config --cflags --libs jumbled) -Wl,-rpath,"$prefix/lib"
    quietly ./tests
}

check_with -std=c++20

# With the wider address randomisation of new kernels, older sanitizers can crash a PIE at start.
sanitize='-fsanitize=address,undefined -fno-sanitize-recover=all -no-pie'
echo 'int main() {}' | $CXX $sanitize -x c++ - -o empty ||
    fail "$CXX lacks its sanitizers (Debian packages libasan8 and libubsan1, or libclang-rt-dev)"
export ASAN_OPTIONS=detect_leaks=1:detect_stack_use_after_return=1
check_with -std=c++17 -g1 $sanitize -D_GLIBCXX_ASSERTIONS
