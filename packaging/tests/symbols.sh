#!/bin/sh
# The installed header and libraries have the interface in symbols.txt, and the libraries nothing else.
# shellcheck source=common.sh
. "$(dirname "$0")/common.sh"

for tool in nm readelf strip; do need $tool binutils; done
install_in_prefix
list=$root/packaging/symbols.txt
header=$prefix/include/jumbled.h
library=$prefix/lib/$SHARED

check_header() { sh "$root/packaging/check-symbols.sh" "$1" "$list"; }
quietly check_header "$header"

# The check notices each kind of change, and lets a parameter be renamed.
check_edited() { sed "$1" "$header" >edited.h && check_header edited.h; }
gone='removed or changed:'
refused "$gone uint64_t jumbled_index_ones(" check_edited '/^uint64_t jumbled_index_ones(/d'
refused "$gone bool jumbled_index_contains(" check_edited 's/^bool /int /'
refused "$gone jumbled_status jumbled_builder_set_threads(" check_edited 's/32_t threads/64_t threads/'
refused "$gone #define JUMBLED_ERROR_IO (-8)" check_edited 's/(-8)/(-10)/'
refused "$gone typedef int32_t jumbled_status" check_edited 's/int32_t jumbled_status/long jumbled_status/'
refused "$gone typedef int32_t (*jumbled_progress_fn)" check_edited 's/double fraction/float fraction/'
refused 'not in the list: void jumbled_new(void)' check_edited 's/^#define JUMBLED_OK/void jumbled_new(void);\n&/'
quietly check_edited 's/uint32_t threads/uint32_t count/'

functions=$(grep -o 'jumbled_[a-z0-9_]*(' "$list" | tr -d '(' | sort)
exports() { nm --defined-only "$@" | awk 'NF == 3 { print $3 }' | sort; }
same 'what the shared library exports' "$(exports -D "$library")" "$functions"
same 'what the static library exports' "$(exports -g "$prefix/lib/libjumbled.a")" "$functions"

for function in $functions; do
    sed 's|//.*||' "$prefix/include/jumbled.hpp" | grep -qw "$function" ||
        fail "jumbled.hpp does not wrap $function"
done

same 'the soname' "$(dynamic SONAME "$library")" libjumbled.so.0
needed=$(dynamic NEEDED "$library")
echo "$needed" | grep -q '^libc\.' || fail "libc is not among what is needed: $needed"
same 'what is needed beyond the C run-time' \
    "$(echo "$needed" | grep -vE '^(lib(c|m|dl|rt|util|pthread|gcc_s)\.|ld[-6])')" ''
same 'the search path' "$(dynamic RUNPATH "$library")$(dynamic RPATH "$library")" ''

strip -o stripped "$library"
size=$(wc -c <stripped)
[ "$size" -lt 2000000 ] || fail "the stripped library has $size bytes, and must stay under 2 MB"
