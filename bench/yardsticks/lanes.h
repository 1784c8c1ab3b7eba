/* The inner loop of the sweep. */

#ifndef BENCH_LANES_H
#define BENCH_LANES_H

#include <stddef.h>
#include <stdint.h>

enum { SWEPT_LENGTHS = 64 };

struct swept {
    int32_t least[SWEPT_LENGTHS], greatest[SWEPT_LENGTHS];
};

/* Finds the extremes of heights[start + length] - heights[start], for the lengths from `first` on.
 * There are `count` + 1 heights, and room for SWEPT_LENGTHS more. They may wrap around, but their
 * differences must fit 32 bits. */
typedef void sweeper(const uint32_t *heights, size_t count, size_t first, struct swept *swept);

sweeper sweep_native, sweep_avx2;

#endif
