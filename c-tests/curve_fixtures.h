/* Builders and curves that several programs need. */

#ifndef CURVE_FIXTURES_H
#define CURVE_FIXTURES_H

#include "fixtures.h"

/* What a builder can hold. */
typedef enum { SYMBOLS, VALUES, EVENTS, KINDS } kind;

#define FOR_EACH_KIND(name) for (kind name = SYMBOLS; name < KINDS; name++)

/* Appends `count` random runs, values or events, with a gap among them. */
static inline void append_random_items(jumbled_builder *builder, kind of, size_t count) {
    uint64_t state = count;
    for (size_t i = 0; i < count; i++) {
        uint64_t small = random_below(&state, 16), large = random_below(&state, 100000);
        int64_t value = (int64_t)large - 30000;
        if (i == count / 3) CHECK_OK(jumbled_builder_append_gap(builder, 5));
        CHECK_OK(of == SYMBOLS ? jumbled_builder_append_run(builder, i % 2, 1 + small)
                 : of == VALUES
                     ? jumbled_builder_append_values(builder, &value, 1)
                     : jumbled_builder_append_events(builder, &large, &small, 1, large + 1));
    }
}

static inline jumbled_builder *random_series(kind of, bool witnesses, size_t count) {
    jumbled_builder *builder = new_builder(JUMBLED_ALGORITHM_AUTO, witnesses, "");
    append_random_items(builder, of, count);
    return builder;
}

static inline jumbled_curve *build_curve(const jumbled_builder *builder) {
    jumbled_curve *curve;
    CHECK_OK(jumbled_builder_build_curve(builder, &curve));
    return curve;
}

/* Builds, and frees the builder. */
static inline jumbled_curve *finish_curve(jumbled_builder *builder) {
    jumbled_curve *curve = build_curve(builder);
    jumbled_builder_free(builder);
    return curve;
}

static inline void check_sum_range(const jumbled_curve *curve, uint64_t length, int64_t least,
                                   int64_t greatest) {
    int64_t low, high;
    CHECK_OK(jumbled_curve_sum_range(curve, length, &low, &high));
    CHECK(low == least && high == greatest);
}

/* Not NULL, to show that a failed call sets its curve output. */
static inline jumbled_curve *stale_curve(void) { return (jumbled_curve *)check_case; }

static inline uint8_t *bytes_of_curve(const jumbled_curve *curve, size_t *size) {
    *size = (size_t)jumbled_curve_serialized_size(curve);
    uint8_t *bytes = allocate(*size);
    CHECK_OK(jumbled_curve_serialize(curve, bytes, *size));
    return bytes;
}

/* Whether `curve`, which this frees, has the bytes of `expected`. With witnesses those include
   the input. */
static inline bool is_curve(jumbled_curve *curve, const jumbled_curve *expected) {
    size_t size, expected_size;
    uint8_t *bytes = bytes_of_curve(curve, &size);
    uint8_t *expected_bytes = bytes_of_curve(expected, &expected_size);
    bool same = size == expected_size && !memcmp(bytes, expected_bytes, size);
    free(expected_bytes);
    free(bytes);
    jumbled_curve_free(curve);
    return same;
}

#endif
