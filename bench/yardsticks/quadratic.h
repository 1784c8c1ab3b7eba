/* The methods that look at every window. Each gives its seconds for all lengths. A time of more
 * than `patience` seconds is scaled up from an even sample of the lengths. */

#ifndef BENCH_QUADRATIC_H
#define BENCH_QUADRATIC_H

#include "figure.h"

/* One scalar scan for each length of a string. */
struct figure time_scans(const struct input *input, double patience);

/* The sweep over all pairs of prefix sums: of a string, of values, or of the distances between
 * events with equal amounts. The time is unknown for other input, or if 32 bits are too few. */
struct figure time_sweep(const struct input *input, bool held_to_avx2, double patience);

#endif
