#!/bin/sh
# examples-c/matches.cpp gives the right starts and exit statuses, and explains bad input.
# shellcheck source=common.sh
. "$(dirname "$0")/common.sh"

# matches TEXT ZEROS ONES: its output and then its exit status, on one line.
matches() {
    text=$1
    shift
    { printf '%b' "$text" | "$BUILD/matches" "$@" && echo 'exit 0' || echo "exit $?"; } 2>&1 |
        paste -s -d ' ' -
}

same 'the answer' "$(matches 010101110011 2 3)" '1 2 4 5 6 7 exit 0'
same 'the answer for a saved file' "$(matches '\0357\0273\02770101 01\r\n\r\n110011' 1 4)" '3 exit 0'
same 'the answer for no match' "$(matches 010101110011 3 0)" 'exit 1'
same 'the answer for the empty window' "$(matches '' 0 0)" '0 exit 0'
same 'the answer to a stray byte' "$(matches '01\n01x' 1 1)" \
    "matches: line 2: byte 0x78 ('x') at offset 2 is not in the alphabet exit 2"
for count in -1 1x '' 18446744073709551616; do
    same 'the answer to a bad count' "$(matches 01 1 "$count")" "matches: '$count' is not a count exit 2"
done
same 'the answer to no counts' "$(matches 01)" 'usage: matches ZEROS ONES < TEXT exit 2'
refused 'cannot read the input' "$BUILD/matches" 1 1 <.
