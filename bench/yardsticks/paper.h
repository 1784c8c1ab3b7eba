/* The paper's loop: Algorithm 1 for both tables. */

#ifndef BENCH_PAPER_H
#define BENCH_PAPER_H

#include "figure.h"

/* Whether the input is short enough for a yardstick to hold 32 bits for each symbol. */
static inline bool fits_a_table(const struct input *input) { return input->length <= 300000000; }

/*
 * The seconds that the library's RUN_PAIRS takes. If that is more than `patience`, they are scaled
 * up from an even sample of the loop's rows.
 */
struct figure time_paper_loop(const struct input *input, double patience);

#endif
