/* The inner loop of the plain O(n^2) method. */

#ifndef BENCH_PLAIN_H
#define BENCH_PLAIN_H

#include "check.h"

/* The extremes for one length, from the `count` + 1 prefix sums of the string. */
struct extremes plain_extremes(const int32_t *sums, size_t count, size_t length);

#endif
