/* A series kept in full, the naive answers from it, and random input that a builder gets too. */

#ifndef SERIES_H
#define SERIES_H

#include "curve_fixtures.h"
#include <math.h>

#define SERIES_LONGEST 6000

typedef struct {
    uint64_t length;
    /* JUMBLED_MISSING at a gap. */
    int64_t values[SERIES_LONGEST];
    /* Whether a gap of length 0 stands before this position. */
    bool cut[SERIES_LONGEST + 1];
    /* The sum of the values before this position, and how many of them lie in one stretch. */
    int64_t sum_before[SERIES_LONGEST + 1];
    uint64_t stretch_before[SERIES_LONGEST + 1];
} series;

static inline void series_clear(series *it) {
    memset(it->cut, 0, sizeof it->cut);
    it->length = it->stretch_before[0] = it->sum_before[0] = 0;
}

static inline void series_push(series *it, int64_t value) {
    const uint64_t at = it->length++;
    const bool gap = value == JUMBLED_MISSING;
    CHECK(at < SERIES_LONGEST);
    it->values[at] = value;
    it->sum_before[at + 1] = it->sum_before[at] + (gap ? 0 : value);
    it->stretch_before[at + 1] = gap ? 0 : it->cut[at] ? 1 : it->stretch_before[at] + 1;
}

/* Whether the window lies inside a stretch, and if so its sum. */
static inline bool series_sum(const series *it, uint64_t start, uint64_t length, int64_t *sum) {
    if (start > it->length || length > it->length - start) return false;
    *sum = it->sum_before[start + length] - it->sum_before[start];
    return it->stretch_before[start + length] >= length;
}

typedef struct {
    uint64_t start;
    int64_t sum;
} window;

/* Whether a window of this length starts in [first, end), at a place that `barred` allows if it is
   not NULL. If so, finds the earliest of the most extreme. */
static inline bool series_best(const series *it, uint32_t extreme, uint64_t length, uint64_t first,
                               uint64_t end, const bool *barred, window *best) {
    bool found = false;
    *best = (window){0, 0};
    for (window next = {first, 0}; next.start < end && next.start <= it->length; next.start++) {
        if ((barred && barred[next.start]) || !series_sum(it, next.start, length, &next.sum))
            continue;
        if (!found || (extreme == JUMBLED_LEAST ? next.sum < best->sum : next.sum > best->sum))
            *best = next;
        found = true;
    }
    return found;
}

/* The most positions that one of the appends below adds. */
#define PIECE_LONGEST 700

/* Short pieces have gaps often, and long ones seldom. */
static inline bool random_gap(uint64_t *state, size_t length) {
    return random_below(state, 40 + 3 * (uint32_t)length) == 0;
}

static inline void append_random_symbols(uint64_t *state, jumbled_builder *builder, series *it,
                                         size_t length) {
    char text[PIECE_LONGEST + 1];
    random_text(state, text, length, 1 + (uint32_t)random_below(state, length % 4 ? 6 : 400));
    for (size_t at = 0; at < length; at++) {
        if (random_gap(state, length)) text[at] = 'N';
        series_push(it, text[at] == 'N' ? JUMBLED_MISSING : text[at] - '0');
    }
    CHECK_OK(jumbled_builder_set_gap_bytes(builder, "N"));
    CHECK_OK(jumbled_builder_append_text(builder, text, length));
}

/* As integers, as doubles, or as runs of which some are empty. With a spread of 1 all are equal,
 * unless they wander. */
static inline void append_random_values(uint64_t *state, jumbled_builder *builder, series *it,
                                        size_t length) {
    const uint32_t spreads[] = {1, 2, 3, 100, UINT32_MAX}, spread = spreads[random_below(state, 5)];
    int64_t lowest = (int64_t)random_below(state, 3) - spread / 2 - 1;
    const bool as_runs = random_below(state, 3) == 0, wanders = random_below(state, 3) == 0;
    const uint32_t longest_run = random_below(state, 2) ? 4 : 90;
    int64_t values[PIECE_LONGEST];
    double quarters[PIECE_LONGEST];
    uint64_t lengths[PIECE_LONGEST];
    size_t count = 0;
    for (uint64_t left = length; left > 0 && count < PIECE_LONGEST; left -= lengths[count++]) {
        const bool gap = random_gap(state, length);
        const uint64_t run = as_runs ? random_below(state, longest_run + 1) : 1;
        if (wanders) lowest += (int64_t)random_below(state, 21) - 10;
        values[count] = gap ? JUMBLED_MISSING : lowest + (int64_t)random_below(state, spread);
        quarters[count] = gap ? NAN : (double)values[count] / 4;
        lengths[count] = run < left ? run : left;
        for (uint64_t i = 0; i < lengths[count]; i++) series_push(it, values[count]);
    }
    CHECK_OK(as_runs ? jumbled_builder_append_value_runs(builder, values, lengths, count)
             : random_below(state, 2)
                 ? jumbled_builder_append_values(builder, values, count)
                 : jumbled_builder_append_doubles(builder, quarters, count, 4));
}

static inline void append_random_events(uint64_t *state, jumbled_builder *builder, series *it,
                                        size_t length) {
    uint64_t positions[PIECE_LONGEST], amounts[PIECE_LONGEST];
    int64_t totals[PIECE_LONGEST] = {0};
    const size_t count = (size_t)random_below(state, (uint32_t)(length % 2 ? length : length / 6));
    const bool counted = random_below(state, 3) == 0;
    for (size_t i = 0; i < count; i++) {
        positions[i] = random_below(state, (uint32_t)length);
        amounts[i] = counted ? 1 : random_below(state, i % 2 ? 3 : 1500);
        totals[positions[i]] += (int64_t)amounts[i];
    }
    for (size_t at = 0; at < length; at++) series_push(it, totals[at]);
    const uint64_t *given = counted ? NULL : amounts;
    CHECK_OK(jumbled_builder_append_events(builder, positions, given, count, length));
}

/* Appends a gap, or up to `most` positions, to both. Called in a loop, it also puts gaps at the
   ends and side by side. */
static inline void append_random_piece(uint64_t *state, kind of, uint32_t most,
                                       jumbled_builder *builder, series *it) {
    if (random_below(state, 4) == 0) {
        uint64_t length = random_below(state, 3);
        CHECK_OK(jumbled_builder_append_gap(builder, length));
        it->cut[it->length] = true;
        while (length-- > 0) series_push(it, JUMBLED_MISSING);
        return;
    }
    const size_t length = (size_t)random_below(state, most + 1);
    if (of == SYMBOLS) append_random_symbols(state, builder, it, length);
    if (of == VALUES) append_random_values(state, builder, it, length);
    if (of == EVENTS) append_random_events(state, builder, it, length);
}

#endif
