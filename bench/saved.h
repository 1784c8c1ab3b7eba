/* What an index's saved bytes show of it. docs/format.md describes them. */

#ifndef BENCH_SAVED_H
#define BENCH_SAVED_H

#include <jumbled.h>

struct saved {
    bool sparse;
    uint64_t corners;  /* of both staircases */
    uint32_t checksum; /* of the whole file */
};

struct saved inspect_index(const jumbled_index *index);

#endif
