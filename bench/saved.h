/* What the saved bytes of an index or a curve show. docs/format.md describes them. */

#ifndef BENCH_SAVED_H
#define BENCH_SAVED_H

#include "library.h"

struct saved {
    bool sparse;
    uint64_t corners;  /* of both staircases */
    uint32_t checksum; /* of the whole file */
};

struct saved inspect_index(const jumbled_index *index);

/* A hash of the curve's saved bytes. */
uint32_t curve_checksum(const jumbled_curve *curve);

#endif
