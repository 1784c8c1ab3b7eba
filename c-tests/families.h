/* Inputs that are large and varied enough to send the searches down all their paths. They are made
   with integers alone, so they are the same on every platform. */

#ifndef FAMILIES_H
#define FAMILIES_H

#include "fixtures.h"

typedef enum {
    SHORT_RUNS,
    LONG_RUNS,
    PERIODIC,
    JITTERED,
    TWO_SLOPES,
    RARE_ONES,
    TIMER, /* last, since only the sparse layout can hold it */
    STRINGS
} string_family;

/* The length of run `at` of `count`. The first is of 0s. */
static inline uint64_t run_length(string_family family, uint64_t *state, size_t at, size_t count) {
    switch (family) {
    case SHORT_RUNS:
        return 1 + random_below(state, 16);
    case LONG_RUNS:
        return 1 + random_below(state, 300);
    case PERIODIC:
        return 3 + at % 10 * 7 % 23;
    case JITTERED:
        return 60 + at % 2 * 30 + random_below(state, 2);
    case TWO_SLOPES:
        return (1 + random_below(state, 3)) * (at % 2 == (at < count / 2) ? 9 : 1);
    case RARE_ONES:
        return at % 2 ? 1 : 1 + random_below(state, 200);
    default:
        return (at % 2 ? 3000000 : 7000000) + random_below(state, 1000);
    }
}

static inline bool is_quadratic(uint32_t algorithm) {
    return algorithm == JUMBLED_ALGORITHM_RUN_PAIRS ||
           algorithm == JUMBLED_ALGORITHM_RUN_PAIRS_COMPACT;
}

/* How many of the families, from the first on, this algorithm can take. */
static inline string_family strings_for(uint32_t algorithm) {
    return is_quadratic(algorithm) || algorithm == JUMBLED_ALGORITHM_DENSE ? TIMER : STRINGS;
}

static inline jumbled_builder *string_builder(string_family family, uint32_t algorithm,
                                              bool witnesses) {
    size_t count = family == JITTERED || family == TIMER ? 3000 : RUNS_FOR_THREADS / 2;
    if (is_quadratic(algorithm)) count = 300;
    jumbled_builder *builder = new_builder(algorithm, witnesses, "");
    uint64_t state = count;
    for (size_t at = 0; at < count; at++)
        CHECK_OK(
            jumbled_builder_append_run(builder, at % 2, run_length(family, &state, at, count)));
    return builder;
}

typedef enum {
    CONTIGS,
    READS,
    INTERVALS,
    SIGNED_VALUES,
    HUGE_VALUES,
    CYCLE,
    RAIN,
    RANDOM_EVENTS,
    TIMED_EVENTS,
    SERIES
} series_family;

static inline void append_value(jumbled_builder *builder, int64_t value) {
    CHECK_OK(jumbled_builder_append_values(builder, &value, 1));
}

static inline void append_event(jumbled_builder *builder, uint64_t position, uint64_t amount,
                                uint64_t length) {
    CHECK_OK(jumbled_builder_append_events(builder, &position, &amount, 1, length));
}

/* Appends run, value or event number `at`. */
static inline void append_item(jumbled_builder *builder, series_family family, uint64_t *state,
                               size_t at) {
    int64_t small = (int64_t)random_below(state, 8), large = (int64_t)random_below(state, 100000);
    int64_t hour = (int64_t)(at % 48);
    if (family == READS && at % 32 == 0) CHECK_OK(jumbled_builder_append_gap(builder, 0));
    switch (family) {
    case CONTIGS:
    case READS:
        CHECK_OK(jumbled_builder_append_run(builder, at % 2, 1 + small));
        break;
    case INTERVALS:
        CHECK_OK(jumbled_builder_append_run(builder, at % 2, 1000 * large));
        break;
    case SIGNED_VALUES:
        append_value(builder, large - 40000);
        break;
    case HUGE_VALUES:
        append_value(builder, (large - 40000) * 1000000007);
        break;
    case CYCLE:
        append_value(builder, 100 * hour * (48 - hour) + large % 1000);
        break;
    case RAIN:
        append_value(builder, at / 100 % 9 == 4 ? small * small : 0);
        break;
    case RANDOM_EVENTS:
        append_event(builder, 0, 1 + 200 * small, 1 + 1000 * large);
        break;
    default:
        append_event(builder, large % 1000, 64, 4000000);
    }
}

/* Each has a gap after its first fifth. */
static inline jumbled_builder *series_builder(series_family family, bool witnesses) {
    size_t count = family == TIMED_EVENTS ? 3000 : RUNS_FOR_THREADS;
    jumbled_builder *builder = new_builder(JUMBLED_ALGORITHM_AUTO, witnesses, "");
    uint64_t state = family;
    for (size_t at = 0; at < count; at++) {
        if (at == count / 5) CHECK_OK(jumbled_builder_append_gap(builder, 7));
        append_item(builder, family, &state, at);
    }
    return builder;
}

#endif
