/* The paper's first index: two tables with a 32-bit entry for each length. */

#ifndef BENCH_TABLES_H
#define BENCH_TABLES_H

#include <stdbool.h>
#include <stdint.h>

struct tables {
    uint64_t length;
    uint32_t *fewest, *most;
};

/* With no branch on what it loads, so that the cache misses of successive queries overlap. */
static inline bool tables_contain(const struct tables *tables, uint64_t zeros, uint64_t ones) {
    uint64_t length = zeros + ones;
    if (length > tables->length) return false;
    return (tables->fewest[length] <= ones) & (ones <= tables->most[length]);
}

/* The same in another object file: behind a call, as any library's query is. */
bool tables_contain_called(const struct tables *tables, uint64_t zeros, uint64_t ones);

#endif
