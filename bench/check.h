/* Holds answers to a scan of the input. A wrong one ends the run. */

#ifndef BENCH_CHECK_H
#define BENCH_CHECK_H

#include "input.h"

#include "library.h"

/* The fewest and most 1s in a window of some length, or the least and greatest sum. */
struct extremes {
    int64_t fewest, most;
};

/* Checks what `source` says of one length, from 1 to the input's. */
void check_length(const struct input *input, uint64_t length, struct extremes claimed,
                  const char *source);

static inline uint64_t last_quarter(uint64_t length) { return length / 4 * 3; }

/* Checks three lengths from short to long, three past `last_quarter`, and their witnesses. */
void check_index(const struct input *input, const jumbled_index *index);

/* The extremes of the windows that touch no gap. */
struct extremes scan_series(const struct input *input, uint64_t length);

enum { MOST_LENGTHS = 1000 };

/* Fills in `count` rising lengths, or as many as there are, and returns their number. They are
 * evenly spread on a logarithmic scale, up to the longest window `limit`. Without one they go up to
 * a twentieth of the longest stretch, so that each has nearly all the windows of length 1. */
size_t choose_lengths(const struct input *input, uint64_t limit, size_t count, uint64_t *lengths);

/* Checks six lengths of a curve, and their witnesses. Its longest window was set to `limit`, and it
 * knows `chosen` lengths from `choose_lengths`, or all if that is 0. */
void check_curve(const struct input *input, const jumbled_curve *curve, uint64_t limit,
                 size_t chosen);

#endif
