#include "saved.h"

#include "random.h"
#include "system.h"

/* Places in the file, counted in words, and the flags in the upper half of their word. */
enum { FLAGS = 1, LENGTH = 4, TABLES = 6 };
enum { SPARSE = 1, WITNESSES = 2 };

/* A corner ends each run of 1s in the step bits. */
static uint64_t count_runs(const uint64_t *words, size_t count) {
    uint64_t runs = 0, carry = 0;
    for (size_t i = 0; i < count; i++) {
        runs += __builtin_popcountll(words[i] & ~(words[i] << 1 | carry));
        carry = words[i] >> 63;
    }
    return runs;
}

struct saved inspect_index(const jumbled_index *index) {
    size_t size = jumbled.index_serialized_size(index);
    uint64_t *words = allocate(size, 1), *tables = words + TABLES;
    if (jumbled.index_serialize(index, (uint8_t *)words, size) != JUMBLED_OK)
        fail("%s", jumbled.last_error());
    uint32_t flags = words[FLAGS] >> 32;
    struct saved saved = {flags & SPARSE, .checksum = words[size / 8 - 1]};
    if (saved.sparse) {
        saved.corners = tables[0] + tables[1 + tables[0] * (flags & WITNESSES ? 3 : 2)];
    } else {
        size_t count = (words[LENGTH] + 63) / 64;
        saved.corners = count_runs(tables, count) + count_runs(tables + count, count);
    }
    release(words);
    return saved;
}

uint32_t curve_checksum(const jumbled_curve *curve) {
    size_t size = jumbled.curve_serialized_size(curve);
    uint8_t *bytes = allocate(size, 1);
    if (jumbled.curve_serialize(curve, bytes, size) != JUMBLED_OK) fail("%s", jumbled.last_error());
    uint32_t checksum = hash_bytes(0, bytes, size);
    release(bytes);
    return checksum;
}
