/* Block skipping, the method of GoldenCheetah's power curves, written from its description. */

#ifndef BENCH_SKIPPING_H
#define BENCH_SKIPPING_H

#include "figure.h"

/* The seconds to find the greatest sum at every length, of values or of bits with their gaps. They
 * are unknown if a value is negative, since the method's bound then fails. */
struct figure time_block_skipping(const struct input *input, double patience);

#endif
