/* The time of a method that takes the lengths one at a time. */

#ifndef BENCH_LENGTHS_H
#define BENCH_LENGTHS_H

#include "check.h"
#include "figure.h"

typedef struct extremes method(const void *data, size_t length);

/* The seconds for the lengths from 1 to `longest`. It first times an even sample of them, and
 * scales that up if all would take more than `patience`. */
struct figure time_all_lengths(method *extremes, const void *data, size_t longest, size_t sample,
                               double patience);

#endif
