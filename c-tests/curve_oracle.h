/* A short series kept in full, the naive answers from it, and what the tests of curves share. */

#ifndef CURVE_ORACLE_H
#define CURVE_ORACLE_H

#include "fixtures.h"

#define SERIES_LONGEST 160

typedef struct {
    uint64_t length;
    /* JUMBLED_MISSING at a gap. */
    int64_t values[SERIES_LONGEST];
    /* Whether a gap of length 0 stands before this position. */
    bool cut[SERIES_LONGEST + 1];
} series;

static inline void series_push(series *it, int64_t value) {
    CHECK(it->length < SERIES_LONGEST);
    it->values[it->length++] = value;
}

/* Whether the window lies inside a stretch, and if so its sum. */
static inline bool series_sum(const series *it, uint64_t start, uint64_t length, int64_t *sum) {
    if (start > it->length || length > it->length - start) return false;
    *sum = 0;
    for (uint64_t at = start; at < start + length; at++) {
        if (it->values[at] == JUMBLED_MISSING || (at > start && it->cut[at])) return false;
        *sum += it->values[at];
    }
    return true;
}

/* Whether there is a window of this length, and if so the extremes of their sums. */
static inline bool series_sum_range(const series *it, uint64_t length, int64_t *least,
                                    int64_t *greatest) {
    int64_t sum;
    *least = INT64_MAX, *greatest = INT64_MIN;
    for (uint64_t start = 0; start <= it->length; start++) {
        if (!series_sum(it, start, length, &sum)) continue;
        if (sum < *least) *least = sum;
        if (sum > *greatest) *greatest = sum;
    }
    return *least <= *greatest;
}

/* What a builder can hold. */
typedef enum { SYMBOLS, VALUES, EVENTS, KINDS } kind;

#define FOR_EACH_KIND(name) for (kind name = SYMBOLS; name < KINDS; name++)

/* A builder with `count` random runs, values or events, in two stretches. */
static inline jumbled_builder *random_series(kind of, bool witnesses, size_t count) {
    jumbled_builder *builder = new_builder(JUMBLED_ALGORITHM_AUTO, witnesses, "");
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
