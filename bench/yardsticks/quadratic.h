/* The methods that look at every window. */

#ifndef BENCH_QUADRATIC_H
#define BENCH_QUADRATIC_H

#include "figure.h"

/* Seconds for all lengths. */
struct quadratic {
    struct figure plain; /* differences of prefix sums, in vector lanes */
    struct figure scans; /* one scalar scan per length */
};

/* A time of more than `patience` seconds is scaled up from an even sample of the lengths. */
struct quadratic time_quadratic(const struct input *input, double patience);

#endif
