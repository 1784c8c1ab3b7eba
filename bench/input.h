/* A binary string as the library's caller holds it: packed bits, or the lengths of its runs. */

#ifndef BENCH_INPUT_H
#define BENCH_INPUT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A zeroed one is the empty string. Bits or runs are added to it, never both. */
struct input {
    char name[96];
    uint64_t length;
    uint64_t runs; /* of 1s */

    uint64_t *words; /* the bits, and a spare word after them; NULL if it holds runs */

    uint64_t *lengths; /* of alternating runs, the first of 0s; only that one may be empty */
    size_t length_count;
};

/* Adds the low `count` bits of a word, from 1 to 64 of them. */
void input_add_bits(struct input *input, uint64_t bits, unsigned count);

void input_add_run(struct input *input, bool bit, uint64_t length);

void input_free(struct input *input);

/* The 64 bits from `position` on, of an input that holds bits. Those past the end are 0. */
static inline uint64_t input_word(const struct input *input, uint64_t position) {
    const uint64_t *words = input->words + position / 64;
    return words[0] >> position % 64 | words[1] << 1 << (63 - position % 64);
}

/* A place in an input of either kind. With only `input` set it is the start. */
struct cursor {
    const struct input *input;
    uint64_t position;
    size_t run; /* how many it has passed, so the next is of 1s if this is odd */
};

/* Passes the next run and gives its length. Runs alternate as in `lengths`, and end with 0. */
uint64_t cursor_next(struct cursor *cursor);

#endif
