/* Holds every query of a curve to the naive answers from its series. */

#ifndef CURVE_ORACLE_H
#define CURVE_ORACLE_H

#include "series.h"

#define CHOSEN_MOST 40

/* The settings that decide what a curve holds. */
typedef struct {
    bool witnesses;
    uint64_t longest_window;
    size_t chosen;
    uint64_t lengths[CHOSEN_MOST];
} settings;

/* Its lengths are below `bound`, and may be 0 and repeat. */
static inline settings random_settings(uint64_t *state, uint32_t bound) {
    settings it = {random_below(state, 4) > 0, 0, 0, {0}};
    if (random_below(state, 2)) it.longest_window = random_below(state, bound);
    if (random_below(state, 2))
        it.chosen = 1 + (size_t)random_below(state, random_below(state, 4) ? 4 : CHOSEN_MOST);
    for (size_t i = 0; i < it.chosen; i++) it.lengths[i] = random_below(state, i % 2 ? 9 : bound);
    return it;
}

static inline void apply_settings(jumbled_builder *builder, const settings *set) {
    CHECK_OK(jumbled_builder_set_witnesses(builder, set->witnesses));
    CHECK_OK(jumbled_builder_set_longest_window(builder, set->longest_window));
    CHECK_OK(jumbled_builder_set_lengths(builder, set->lengths, set->chosen));
}

static inline jumbled_builder *builder_with(const settings *set) {
    jumbled_builder *builder = jumbled_builder_new();
    apply_settings(builder, set);
    return builder;
}

#define FOR_EACH_EXTREME(name) for (uint32_t name = JUMBLED_LEAST; name <= JUMBLED_GREATEST; name++)

/* What a curve should know: its lengths from 0 upwards, and the earliest extreme windows of each.
 */
typedef struct {
    const series *series;
    bool chosen, knows[SERIES_LONGEST + 2];
    size_t count;
    uint64_t longest_stretch, lengths[SERIES_LONGEST + 2];
    window least[SERIES_LONGEST + 1], greatest[SERIES_LONGEST + 1];
} table;

static inline const window *side_of(const table *truth, uint32_t extreme) {
    return extreme == JUMBLED_LEAST ? truth->least : truth->greatest;
}

static inline bool is_wanted(const settings *set, uint64_t length) {
    bool chosen = set->chosen == 0 || length == 0;
    for (size_t i = 0; i < set->chosen; i++) chosen |= set->lengths[i] == length;
    return chosen && (set->longest_window == 0 || length <= set->longest_window);
}

static inline void fill_table(table *truth, const series *it, const settings *set) {
    truth->series = it, truth->chosen = set->chosen > 0;
    truth->longest_stretch = truth->count = 0;
    for (uint64_t at = 0; at <= it->length; at++)
        if (it->stretch_before[at] > truth->longest_stretch)
            truth->longest_stretch = it->stretch_before[at];
    for (uint64_t length = 0; length <= it->length + 1; length++) {
        truth->knows[length] = length <= truth->longest_stretch && is_wanted(set, length);
        if (!truth->knows[length]) continue;
        const size_t i = truth->count++;
        truth->lengths[i] = length;
        CHECK(series_best(it, JUMBLED_LEAST, length, 0, UINT64_MAX, NULL, &truth->least[i]));
        CHECK(series_best(it, JUMBLED_GREATEST, length, 0, UINT64_MAX, NULL, &truth->greatest[i]));
    }
}

static inline void check_sums(const jumbled_curve *curve, const table *truth) {
    static int64_t least[SERIES_LONGEST + 1], greatest[SERIES_LONGEST + 1];
    CHECK_OK(jumbled_curve_sum_range_many(curve, truth->lengths, truth->count, least, greatest));
    for (size_t i = 0; i < truth->count; i++) {
        CHECK(least[i] == truth->least[i].sum && greatest[i] == truth->greatest[i].sum);
        check_sum_range(curve, truth->lengths[i], least[i], greatest[i]);
    }
}

static inline void check_witnesses(const jumbled_curve *curve, const table *truth) {
    static uint64_t lows[SERIES_LONGEST + 1], highs[SERIES_LONGEST + 1];
    CHECK_OK(jumbled_curve_witnesses_many(curve, truth->lengths, truth->count, lows, highs));
    for (size_t i = 0; i < truth->count; i++) {
        const uint64_t length = truth->lengths[i];
        uint64_t low, high;
        int64_t sum;
        CHECK_OK(jumbled_curve_witnesses(curve, length, &low, &high));
        CHECK(low == lows[i] && high == highs[i]);
        CHECK(series_sum(truth->series, low, length, &sum) && sum == truth->least[i].sum);
        CHECK(series_sum(truth->series, high, length, &sum) && sum == truth->greatest[i].sum);
        if (length > 0 && !truth->chosen) continue;
        CHECK_EQUAL(low, truth->least[i].start);
        CHECK_EQUAL(high, truth->greatest[i].start);
    }
}

/* Also after a length that it knows, the curve finds nothing and writes nothing. */
static inline void check_unknown_length(const jumbled_curve *curve, uint64_t length) {
    const uint64_t lengths[] = {0, length};
    uint64_t starts[] = {UNTOUCHED, UNTOUCHED};
    int64_t sums[] = {77, 77};
    CHECK_STATUS(jumbled_curve_sum_range(curve, length, sums, sums), JUMBLED_NOT_FOUND);
    CHECK_STATUS(jumbled_curve_sum_range_many(curve, lengths, 2, sums, sums), JUMBLED_NOT_FOUND);
    const jumbled_status status =
        jumbled_curve_has_witnesses(curve) ? JUMBLED_NOT_FOUND : JUMBLED_ERROR_NO_WITNESSES;
    CHECK_STATUS(jumbled_curve_witnesses(curve, length, starts, starts), status);
    CHECK_STATUS(jumbled_curve_witnesses_many(curve, lengths, 2, starts, starts), status);
    CHECK(sums[0] == 77 && starts[0] == UNTOUCHED);
}

/* Denominator 0 asks about the sum, and any other about the mean. */
static inline void check_lengths(const jumbled_curve *curve, const table *truth, uint32_t side,
                                 int64_t limit, uint64_t denominator) {
    uint64_t first = UNTOUCHED, last = UNTOUCHED, shortest = UNTOUCHED, longest = UNTOUCHED;
    for (size_t i = 1; i < truth->count; i++) {
        const uint64_t length = truth->lengths[i];
        int64_t sum = side == JUMBLED_AT_LEAST ? truth->greatest[i].sum : truth->least[i].sum;
        int64_t excess =
            denominator ? sum * (int64_t)denominator - limit * (int64_t)length : sum - limit;
        if (side == JUMBLED_AT_LEAST ? excess < 0 : excess > 0) continue;
        if (first == UNTOUCHED) first = length;
        last = length;
    }
    jumbled_status status =
        denominator
            ? jumbled_curve_lengths_with_mean(curve, side, limit, denominator, &shortest, &longest)
            : jumbled_curve_lengths_with_sum(curve, side, limit, &shortest, &longest);
    CHECK_STATUS(status, first == UNTOUCHED ? JUMBLED_NOT_FOUND : JUMBLED_OK);
    CHECK_EQUAL(shortest, first);
    CHECK_EQUAL(longest, last);
}

static inline void check_breakpoints(const jumbled_curve *curve, const table *truth,
                                     uint32_t extreme) {
    static uint64_t lengths[SERIES_LONGEST];
    static int64_t sums[SERIES_LONGEST];
    const window *side = side_of(truth, extreme);
    size_t needed, count, next = 0;
    CHECK_OK(jumbled_curve_breakpoints(curve, extreme, NULL, NULL, 0, &needed));
    CHECK_OK(jumbled_curve_breakpoints(curve, extreme, lengths, sums, needed, &count));
    for (size_t i = 1; i < truth->count; i++) {
        if (!truth->chosen && i > 1 && i + 1 < truth->count &&
            side[i + 1].sum - side[i].sum == side[i].sum - side[i - 1].sum)
            continue;
        CHECK(next < count && lengths[next] == truth->lengths[i] && sums[next] == side[i].sum);
        next++;
    }
    CHECK(count == next && needed == next);
}

static inline void check_matches(const jumbled_curve *curve, const table *truth, uint64_t length,
                                 int64_t least, int64_t greatest) {
    /* From right to left, so that the next range is known at each start. */
    uint64_t next = UNTOUCHED, next_end = UNTOUCHED;
    for (uint64_t from = truth->series->length + 2; from-- > 0;) {
        uint64_t first = UNTOUCHED, end = UNTOUCHED;
        int64_t sum;
        if (truth->knows[length] && series_sum(truth->series, from, length, &sum) && least <= sum &&
            sum <= greatest) {
            if (next != from + 1) next_end = from + 1;
            next = from;
        }
        /* Each call may scan the whole series, so a long one is asked at fewer places. */
        if (from % (1 + truth->series->length / 200)) continue;
        CHECK_STATUS(jumbled_curve_next_matches(curve, length, least, greatest, from, &first, &end),
                     next == UNTOUCHED ? JUMBLED_NOT_FOUND : JUMBLED_OK);
        CHECK_EQUAL(first, next);
        CHECK_EQUAL(end, next_end);
    }
}

static inline void check_top_windows(const jumbled_curve *curve, const table *truth,
                                     uint32_t extreme, uint64_t length, uint64_t first,
                                     uint64_t end, size_t capacity) {
    static uint64_t starts[SERIES_LONGEST];
    static int64_t sums[SERIES_LONGEST];
    bool barred[SERIES_LONGEST + 1] = {false};
    size_t count = SIZE_MAX, taken = 0;
    const jumbled_status status = jumbled_curve_top_windows(curve, extreme, length, first, end,
                                                            starts, sums, capacity, &count);
    for (window best; truth->knows[length] && taken < capacity &&
                      series_best(truth->series, extreme, length, first, end, barred, &best);
         taken++) {
        CHECK_OK(status);
        CHECK(taken < count && starts[taken] == best.start && sums[taken] == best.sum);
        for (uint64_t at = best.start < length ? 0 : best.start - length + 1;
             at < best.start + length; at++)
            barred[at] = true;
    }
    CHECK_STATUS(status, taken ? JUMBLED_OK : JUMBLED_NOT_FOUND);
    CHECK_EQUAL(count, taken ? taken : SIZE_MAX);
}

/* The queries that read the input, at known length number `i` and at others. */
static inline void check_scans(uint64_t *state, const jumbled_curve *curve, const table *truth,
                               size_t i) {
    const uint64_t length = truth->lengths[i], longest = truth->lengths[truth->count - 1];
    const uint32_t places = (uint32_t)truth->series->length + 3;
    check_matches(curve, truth, 1, INT64_MIN, INT64_MAX);
    check_matches(curve, truth, longest + 1, INT64_MIN, INT64_MAX);
    check_top_windows(curve, truth, JUMBLED_LEAST, 1, 0, UINT64_MAX, 30);
    check_top_windows(curve, truth, JUMBLED_GREATEST, longest + 1, 0, UINT64_MAX, 1);
    if (length == 0) return;
    check_matches(curve, truth, length, truth->least[i].sum, truth->least[i].sum);
    check_matches(curve, truth, length, (truth->least[i].sum + truth->greatest[i].sum) / 2,
                  INT64_MAX);
    FOR_EACH_EXTREME(extreme) {
        check_top_windows(curve, truth, extreme, length, 0, UINT64_MAX, SIZE_MAX);
        for (size_t capacity = 1; capacity <= 9; capacity *= 3) {
            const uint64_t first = random_below(state, places),
                           end = first + random_below(state, places);
            check_top_windows(curve, truth, extreme, length, first, end, capacity);
        }
    }
}

static inline void check_curve(uint64_t *state, const jumbled_curve *curve, const series *it,
                               const settings *set) {
    static table truth;
    fill_table(&truth, it, set);
    CHECK_EQUAL(jumbled_curve_length(curve), it->length);
    CHECK_EQUAL(jumbled_curve_longest_stretch(curve), truth.longest_stretch);
    CHECK_EQUAL(jumbled_curve_longest_window(curve), truth.lengths[truth.count - 1]);
    CHECK_EQUAL(jumbled_curve_has_witnesses(curve), set->witnesses);
    check_sums(curve, &truth);
    FOR_EACH_EXTREME(extreme) check_breakpoints(curve, &truth, extreme);
    check_unknown_length(curve, UINT64_MAX);
    for (uint64_t length = 1; length <= it->length + 1; length++)
        if (!truth.knows[length] && truth.knows[length - 1]) check_unknown_length(curve, length);

    /* Limits at a sum that occurs, and one to either side. */
    const size_t i = (size_t)random_below(state, (uint32_t)truth.count);
    for (int64_t shift = -1; shift <= 1; shift++) {
        check_lengths(curve, &truth, JUMBLED_AT_LEAST, truth.greatest[i].sum + shift, 0);
        check_lengths(curve, &truth, JUMBLED_AT_LEAST, truth.greatest[i].sum + shift,
                      truth.lengths[i]);
        check_lengths(curve, &truth, JUMBLED_AT_MOST, truth.least[i].sum + shift, 0);
        check_lengths(curve, &truth, JUMBLED_AT_MOST, truth.least[i].sum + shift, truth.lengths[i]);
    }
    if (set->witnesses) check_witnesses(curve, &truth);
    if (set->witnesses && !jumbled_curve_is_summary(curve)) {
        check_scans(state, curve, &truth, i);
    } else {
        uint64_t start;
        int64_t sum;
        size_t count;
        const char *words = jumbled_curve_is_summary(curve) ? "summary" : "witnesses";
        CHECK_ERROR(jumbled_curve_next_matches(curve, 1, 0, 0, 0, &start, &start), NO_WITNESSES,
                    words);
        CHECK_ERROR(
            jumbled_curve_top_windows(curve, JUMBLED_LEAST, 1, 0, 9, &start, &sum, 1, &count),
            NO_WITNESSES, words);
    }
}

/* Frees the curve, and gives what comes of writing it and reading it back. */
static inline jumbled_curve *stored_and_read(jumbled_curve *curve) {
    size_t size;
    uint8_t *bytes = bytes_of_curve(curve, &size);
    jumbled_curve_free(curve);
    CHECK_OK(jumbled_curve_deserialize(bytes, size, &curve));
    free(bytes);
    return curve;
}

#endif
