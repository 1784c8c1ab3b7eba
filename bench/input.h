/* An input as the library's caller holds it: packed bits, run lengths, values, runs of values or
 * events. */

#ifndef BENCH_INPUT_H
#define BENCH_INPUT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The positions from `start` up to `end`. */
struct stretch {
    uint64_t start, end;
};

/* A zeroed one is empty. It takes one of the five forms, that of the first thing added. */
struct input {
    char name[96];
    uint64_t identity; /* the same for the same file or recipe */
    uint64_t length;
    uint64_t runs; /* of 1s */

    uint64_t *words; /* the bits, and a spare word after them */

    uint64_t *lengths; /* of alternating runs, the first of 0s; only that one may be empty */
    size_t length_count;

    int64_t *values; /* with JUMBLED_MISSING in the gaps */

    int64_t *levels; /* runs of values: the value of each, and its positions */
    uint64_t *durations;
    size_t level_count;

    uint64_t *positions, *amounts; /* of events, in order */
    size_t event_count;

    /* What lies between the gaps of bits or values. An index takes a gap's bits as they are. */
    struct stretch *stretches;
    size_t stretch_count;
};

/* Adds the low `count` bits of a word, from 1 to 64 of them. */
void input_add_bits(struct input *input, uint64_t bits, unsigned count);

void input_add_run(struct input *input, bool bit, uint64_t length);

/* Makes a stretch of the bits from `start` on, if there are any. */
void input_end_stretch(struct input *input, uint64_t start);

void input_add_value(struct input *input, int64_t value);

void input_add_level(struct input *input, int64_t value, uint64_t duration);

/* Adds an event no earlier than the last. The axis ends just after it. */
void input_add_event(struct input *input, uint64_t position, uint64_t amount);

/* What the cost of a build should follow: symbols, runs, values or events. */
uint64_t item_count(const struct input *input);
const char *item_name(const struct input *input);

/* Values and events have no index. */
static inline bool needs_curve(const struct input *input) {
    return !input->words && !input->lengths;
}

uint64_t longest_stretch(const struct input *input);

/* How many events lie before a position. */
size_t events_before(const struct input *input, uint64_t position);

/* The first positions of bits, values or events that have no gaps. It shares their memory, and is
 * not to be freed. */
struct input input_prefix(const struct input *input, uint64_t length);

/* Cuts values without gaps into stretches of a length that divides theirs. */
void input_cut(struct input *input, uint64_t length);

void input_free(struct input *input);

/* The 64 bits from `position` on, of an input that holds bits. Those past the end are 0. */
static inline uint64_t input_word(const struct input *input, uint64_t position) {
    const uint64_t *words = input->words + position / 64;
    return words[0] >> position % 64 | words[1] << 1 << (63 - position % 64);
}

/* A place in an input of bits or runs. With only `input` set it is the start. */
struct cursor {
    const struct input *input;
    uint64_t position;
    size_t run; /* how many it has passed, so the next is of 1s if this is odd */
};

/* Passes the next run and gives its length. Runs alternate as in `lengths`, and end with 0. */
uint64_t cursor_next(struct cursor *cursor);

#endif
