#include "check.h"

#include "random.h"
#include "system.h"

#include <inttypes.h>

static void widen(struct extremes *extremes, uint64_t ones) {
    if (ones < extremes->fewest) extremes->fewest = ones;
    if (ones > extremes->most) extremes->most = ones;
}

static uint64_t smaller(uint64_t a, uint64_t b) { return a < b ? a : b; }

/* The bits from `position` to `end`, or the first 64 of them. */
static uint64_t bits_before(const struct input *input, uint64_t position, uint64_t end) {
    return input_word(input, position) & UINT64_MAX >> (64 - smaller(64, end - position));
}

static uint64_t ones_before(const struct input *input, uint64_t end) {
    uint64_t ones = 0;
    if (input->words) {
        for (uint64_t at = 0; at < end; at += 64)
            ones += __builtin_popcountll(bits_before(input, at, end));
        return ones;
    }
    for (struct cursor cursor = {.input = input}; cursor.position < end;) {
        uint64_t room = end - cursor.position, bit = cursor.run % 2;
        ones += bit * smaller(room, cursor_next(&cursor));
    }
    return ones;
}

/* Slides 64 symbols at a time, and one at a time only where a new extreme is within reach. */
static struct extremes scan_bits(const struct input *input, uint64_t length) {
    uint64_t ones = ones_before(input, length), last = input->length - length;
    struct extremes extremes = {ones, ones};
    for (uint64_t start = 0; start < last; start += 64) {
        uint64_t leaving = bits_before(input, start, last);
        uint64_t entering = input_word(input, start + length);
        uint64_t gains = __builtin_popcountll(entering & ~leaving);
        uint64_t losses = __builtin_popcountll(leaving & ~entering);
        if (ones + gains <= extremes.most && ones >= extremes.fewest + losses) {
            ones += gains - losses;
            continue;
        }
        for (int bit = 0; bit < 64; bit++)
            widen(&extremes, ones += (entering >> bit & 1) - (leaving >> bit & 1));
    }
    return extremes;
}

/* Moves on to the run that holds `position`, and returns its bit. */
static uint64_t seek(struct cursor *cursor, uint64_t position) {
    while (cursor->position <= position) cursor_next(cursor);
    return (cursor->run - 1) % 2;
}

/* The count is linear until an end of the window meets a new run, so the window slides that far. */
static struct extremes scan_runs(const struct input *input, uint64_t length) {
    uint64_t ones = ones_before(input, length);
    struct extremes extremes = {ones, ones};
    struct cursor back = {.input = input}, front = back;
    for (uint64_t start = 0; start + length < input->length;) {
        uint64_t slope = seek(&front, start + length) - seek(&back, start);
        uint64_t distance = smaller(back.position - start, front.position - start - length);
        widen(&extremes, ones += slope * distance);
        start += distance;
    }
    return extremes;
}

void check_length(const struct input *input, uint64_t length, struct extremes claimed,
                  const char *source) {
    struct extremes found = input->words ? scan_bits(input, length) : scan_runs(input, length);
    if (claimed.fewest != found.fewest || claimed.most != found.most)
        fail("WRONG ANSWER on %s (n = %" PRIu64 ") at length %" PRIu64 ": %s says %" PRIu64
             " to %" PRIu64 " ones, and a scan finds %" PRIu64 " to %" PRIu64,
             input->name, input->length, length, source, claimed.fewest, claimed.most, found.fewest,
             found.most);
}

static void check_witness(const struct input *input, const jumbled_index *index, uint64_t length,
                          uint64_t ones) {
    uint64_t start;
    if (jumbled_index_witness(index, length - ones, ones, &start) != JUMBLED_OK ||
        start > input->length - length ||
        ones_before(input, start + length) - ones_before(input, start) != ones)
        fail("WRONG ANSWER on %s (n = %" PRIu64 "): the witness for %" PRIu64
             " ones at length %" PRIu64 " is missing or has another count",
             input->name, input->length, ones, length);
}

/* Checks a random length that is longer than `past` and at most `longest`. */
static void check_sample(const struct input *input, const jumbled_index *index, uint64_t past,
                         uint64_t longest, uint64_t *state) {
    uint64_t length = longest - random_below(state, longest - past);
    struct extremes claimed;
    if (jumbled_index_ones_range(index, length, &claimed.fewest, &claimed.most) != JUMBLED_OK)
        fail("WRONG ANSWER on %s: the index lacks length %" PRIu64, input->name, length);
    check_length(input, length, claimed, "the index");
    if (!jumbled_index_has_witnesses(index)) return;
    check_witness(input, index, length, claimed.fewest);
    check_witness(input, index, length, claimed.most);
}

void check_index(const struct input *input, const jumbled_index *index) {
    uint64_t n = input->length, state = n;
    for (int i = 0; i < 3; i++) {
        check_sample(input, index, 0, 1 + ((n - 1) >> 6 * i), &state);
        check_sample(input, index, last_quarter(input), n, &state);
    }
}
