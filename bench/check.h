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

/* Checks as many lengths of a curve, whose longest window was set to `limit`. */
void check_curve(const struct input *input, const jumbled_curve *curve, uint64_t limit);

#endif
