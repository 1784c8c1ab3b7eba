/* rules.mk compiles this twice: for this CPU as sweep_native, and for AVX2 as sweep_avx2. */

#include "lanes.h"

#include <string.h>

#ifndef SWEEP
#define SWEEP sweep_native
#endif

#if defined(__AVX512F__)
enum { LANES = 16 };
#elif defined(__AVX2__)
enum { LANES = 8 };
#else
enum { LANES = 4 };
#endif

/* The extremes of four vectors of lengths take half of the sixteen registers that AVX2 has. */
enum { VECTORS = 4, WIDTH = VECTORS * LANES };

typedef int32_t sums __attribute__((vector_size(4 * LANES)));
typedef uint32_t ends __attribute__((vector_size(4 * LANES)));

/* Compilers turn this loop into one minimum and one maximum of vectors. */
static inline void widen(sums *least, sums *greatest, sums sum) {
    sums low = *least, high = *greatest;
    for (int i = 0; i < LANES; i++) {
        low[i] = sum[i] < low[i] ? sum[i] : low[i];
        high[i] = sum[i] > high[i] ? sum[i] : high[i];
    }
    *least = low;
    *greatest = high;
}

static inline ends load(const uint32_t *heights) {
    ends vector;
    memcpy(&vector, heights, sizeof vector);
#ifdef __AVX2__
    /* Without this, GCC loads the vector again for each use. */
    __asm__("" : "+v"(vector));
#endif
    return vector;
}

/* Takes the starts below a multiple of 2 * LANES. Two starts that are LANES apart share all their
 * vectors of ends but one, which saves loads. */
static void sweep_starts(const uint32_t *heights, size_t starts, size_t first, sums *least,
                         sums *greatest) {
    sums low[VECTORS], high[VECTORS];
    for (int v = 0; v < VECTORS; v++) {
        low[v] = (sums){0} + INT32_MAX;
        high[v] = (sums){0} + INT32_MIN;
    }
    for (const uint32_t *block = heights; block < heights + starts; block += 2 * LANES) {
#pragma GCC unroll 1
        for (const uint32_t *start = block; start < block + LANES; start++) {
#pragma GCC unroll 5
            for (int v = 0; v <= VECTORS; v++) {
                ends end = load(start + first + v * LANES);
                if (v < VECTORS) widen(&low[v], &high[v], (sums)(end - start[0]));
                if (v > 0) widen(&low[v - 1], &high[v - 1], (sums)(end - start[LANES]));
            }
        }
    }
    for (int v = 0; v < VECTORS; v++) {
        least[v] = low[v];
        greatest[v] = high[v];
    }
}

/* Takes the last starts for one vector of lengths. A lane whose window passes the end is left as it
 * is. */
static void sweep_rest(const uint32_t *heights, size_t count, size_t start, size_t first,
                       sums *least, sums *greatest) {
    sums low = *least, high = *greatest, lanes;
    for (int i = 0; i < LANES; i++) lanes[i] = i;
    for (; start + first <= count; start++) {
        sums sum = (sums)(load(heights + start + first) - heights[start]);
        sums inside = lanes <= (int32_t)(count - start - first), lower = low, higher = high;
        widen(&lower, &higher, sum);
        low = (lower & inside) | (low & ~inside);
        high = (higher & inside) | (high & ~inside);
    }
    *least = low;
    *greatest = high;
}

void SWEEP(const uint32_t *heights, size_t count, size_t first, struct swept *swept) {
    for (size_t at = 0; at < SWEPT_LENGTHS && first + at <= count; at += WIDTH) {
        size_t longest = first + at + WIDTH - 1;
        size_t starts = longest <= count ? (count - longest + 1) / (2 * LANES) * (2 * LANES) : 0;
        sums least[VECTORS], greatest[VECTORS];
        sweep_starts(heights, starts, first + at, least, greatest);
        for (int v = 0; v < VECTORS; v++)
            sweep_rest(heights, count, starts, first + at + v * LANES, &least[v], &greatest[v]);
        memcpy(swept->least + at, least, sizeof least);
        memcpy(swept->greatest + at, greatest, sizeof greatest);
    }
}
