/* The scalar sliding-window scan, and the unit of time that it sets. */

#ifndef BENCH_STEP_H
#define BENCH_STEP_H

#include "check.h"

/* The string with one byte a symbol. The caller releases it. */
uint8_t *symbols_of(const struct input *input);

/* Slides a window over `count` symbols, given the 1s in its first place. */
struct extremes slide(const uint8_t *symbols, size_t count, size_t length, int64_t ones);

/* A step in seconds: the time a symbol of a scan for length 1,000 over a random string. It is
 * the best of so many scans. */
double measure_step(double (*clock)(void), int repeats);

/* Waits, for about 50 ms at most, until a scan is about as fast as it has ever been. */
void wait_for_calm(void);

#endif
