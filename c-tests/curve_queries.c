/* Every query of a curve against the oracle, for every kind of input and every algorithm. */

#include "curve_oracle.h"

#define PIECE 20

static void append_symbols(uint64_t *state, jumbled_builder *builder, series *it, size_t length) {
    char text[PIECE + 1];
    random_text(state, text, length, 1 + (uint32_t)random_below(state, 6));
    for (size_t at = 0; at < length; at++) {
        if (random_below(state, 40) == 0) text[at] = 'N';
        series_push(it, text[at] == 'N' ? JUMBLED_MISSING : text[at] - '0');
    }
    CHECK_OK(jumbled_builder_append_text(builder, text, length));
}

/* With a spread of 1 they are constant. */
static void append_values(uint64_t *state, jumbled_builder *builder, series *it, size_t length) {
    const uint32_t spreads[] = {1, 3, 100, UINT32_MAX}, spread = spreads[random_below(state, 4)];
    const int64_t lowest = (int64_t)random_below(state, 3) - spread / 2 - 1;
    const int64_t *values = it->values + it->length;
    for (size_t at = 0; at < length; at++) {
        int64_t value = lowest + (int64_t)random_below(state, spread);
        series_push(it, random_below(state, 40) ? value : JUMBLED_MISSING);
    }
    CHECK_OK(jumbled_builder_append_values(builder, values, length));
}

static void append_events(uint64_t *state, jumbled_builder *builder, series *it, size_t length) {
    uint64_t positions[PIECE], amounts[PIECE], first = it->length;
    const size_t count = length ? (size_t)random_below(state, PIECE / 2) : 0;
    const bool counted = random_below(state, 3) == 0;
    for (size_t at = 0; at < length; at++) series_push(it, 0);
    for (size_t i = 0; i < count; i++) {
        positions[i] = random_below(state, (uint32_t)length);
        amounts[i] = counted ? 1 : random_below(state, i % 2 ? 3 : 1500);
        it->values[first + positions[i]] += (int64_t)amounts[i];
    }
    const uint64_t *given = counted ? NULL : amounts;
    CHECK_OK(jumbled_builder_append_events(builder, positions, given, count, length));
}

/* Pieces and gaps in any order, so that gaps also stand at the ends and side by side. */
static void append_series(uint64_t *state, kind of, jumbled_builder *builder, series *it) {
    for (uint64_t left = random_below(state, SERIES_LONGEST / PIECE); left > 0; left--) {
        if (random_below(state, 3) == 0) {
            uint64_t length = random_below(state, 3);
            CHECK_OK(jumbled_builder_append_gap(builder, length));
            it->cut[it->length] = true;
            while (length-- > 0) series_push(it, JUMBLED_MISSING);
            continue;
        }
        size_t length = (size_t)random_below(state, PIECE + 1);
        if (of == SYMBOLS) append_symbols(state, builder, it, length);
        if (of == VALUES) append_values(state, builder, it, length);
        if (of == EVENTS) append_events(state, builder, it, length);
    }
}

/* The oracle's sums at each length up to the longest window. */
typedef struct {
    uint64_t longest;
    int64_t least[SERIES_LONGEST + 2], greatest[SERIES_LONGEST + 2];
} table;

static void check_sums(const jumbled_curve *curve, const table *sums) {
    uint64_t lengths[SERIES_LONGEST + 2];
    int64_t least[SERIES_LONGEST + 2] = {77}, greatest[SERIES_LONGEST + 2] = {77};
    const size_t count = (size_t)sums->longest + 1;
    for (size_t i = 0; i < count; i++) lengths[i] = sums->longest - i;
    lengths[count] = count;
    CHECK_STATUS(jumbled_curve_sum_range(curve, count, least, greatest), JUMBLED_NOT_FOUND);
    CHECK_STATUS(jumbled_curve_sum_range(curve, UINT64_MAX, least, greatest), JUMBLED_NOT_FOUND);
    CHECK_STATUS(jumbled_curve_sum_range_many(curve, lengths, count + 1, least, greatest),
                 JUMBLED_NOT_FOUND);
    CHECK(least[0] == 77 && greatest[0] == 77);

    CHECK_OK(jumbled_curve_sum_range_many(curve, lengths, count, least, greatest));
    for (size_t i = 0; i < count; i++) {
        int64_t low, high;
        CHECK_OK(jumbled_curve_sum_range(curve, lengths[i], &low, &high));
        CHECK(low == sums->least[lengths[i]] && high == sums->greatest[lengths[i]]);
        CHECK(low == least[i] && high == greatest[i]);
    }
}

/* Denominator 0 asks about the sum, and any other about the mean. */
static void check_lengths(const jumbled_curve *curve, const table *sums, uint32_t side,
                          int64_t limit, uint64_t denominator) {
    uint64_t first = UNTOUCHED, last = UNTOUCHED, shortest = UNTOUCHED, longest = UNTOUCHED;
    for (uint64_t length = 1; length <= sums->longest; length++) {
        int64_t sum = side == JUMBLED_AT_LEAST ? sums->greatest[length] : sums->least[length];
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

static void check_witnesses(const jumbled_curve *curve, const series *it, const table *sums) {
    uint64_t low, high;
    int64_t sum;
    for (uint64_t length = 0; length <= sums->longest; length++) {
        CHECK_OK(jumbled_curve_witnesses(curve, length, &low, &high));
        CHECK(series_sum(it, low, length, &sum) && sum == sums->least[length]);
        CHECK(series_sum(it, high, length, &sum) && sum == sums->greatest[length]);
        CHECK(length > 0 || (low == 0 && high == 0));
    }
    CHECK_STATUS(jumbled_curve_witnesses(curve, sums->longest + 1, &low, &high), JUMBLED_NOT_FOUND);
}

static void check_matches(const jumbled_curve *curve, const series *it, uint64_t length,
                          int64_t least, int64_t greatest) {
    /* From right to left, so that the next range is known at each start. */
    uint64_t next = UNTOUCHED, next_end = UNTOUCHED;
    for (uint64_t from = it->length + 2; from-- > 0;) {
        uint64_t first = UNTOUCHED, end = UNTOUCHED;
        int64_t sum;
        if (length <= jumbled_curve_longest_window(curve) && series_sum(it, from, length, &sum) &&
            least <= sum && sum <= greatest) {
            if (next != from + 1) next_end = from + 1;
            next = from;
        }
        CHECK_STATUS(jumbled_curve_next_matches(curve, length, least, greatest, from, &first, &end),
                     next == UNTOUCHED ? JUMBLED_NOT_FOUND : JUMBLED_OK);
        CHECK_EQUAL(first, next);
        CHECK_EQUAL(end, next_end);
    }
}

static void check_curve(uint64_t *state, const jumbled_curve *curve, const series *it,
                        uint64_t limit) {
    table sums;
    uint64_t lengths = 0;
    while (series_sum_range(it, lengths, &sums.least[lengths], &sums.greatest[lengths])) lengths++;
    sums.longest = limit && limit < lengths ? limit : lengths - 1;
    CHECK_EQUAL(jumbled_curve_length(curve), it->length);
    CHECK_EQUAL(jumbled_curve_longest_stretch(curve), lengths - 1);
    CHECK_EQUAL(jumbled_curve_longest_window(curve), sums.longest);
    check_sums(curve, &sums);

    /* Limits at a sum that occurs, and one to either side. */
    const uint64_t length = random_below(state, (uint32_t)sums.longest + 1);
    for (int64_t shift = -1; shift <= 1; shift++) {
        check_lengths(curve, &sums, JUMBLED_AT_LEAST, sums.greatest[length] + shift, 0);
        check_lengths(curve, &sums, JUMBLED_AT_LEAST, sums.greatest[length] + shift, length);
        check_lengths(curve, &sums, JUMBLED_AT_MOST, sums.least[length] + shift, 0);
        check_lengths(curve, &sums, JUMBLED_AT_MOST, sums.least[length] + shift, length);
    }
    if (!jumbled_curve_has_witnesses(curve)) return;
    check_witnesses(curve, it, &sums);
    check_matches(curve, it, 1, INT64_MIN, INT64_MAX);
    check_matches(curve, it, sums.longest + 1, INT64_MIN, INT64_MAX);
    if (length == 0) return;
    const int64_t middle = (sums.least[length] + sums.greatest[length]) / 2;
    check_matches(curve, it, length, sums.least[length], sums.least[length]);
    check_matches(curve, it, length, middle, INT64_MAX);
}

int main(void) {
    FOR_EACH_KIND(of) {
        for (uint64_t seed = 0; seed < 200; seed++) {
            uint64_t state = seed * KINDS + of, limit = seed % 3 ? 0 : random_below(&state, 30);
            uint32_t algorithm = of == SYMBOLS ? seed % ALGORITHMS : JUMBLED_ALGORITHM_AUTO;
            bool witnesses = seed % 4 && keeps_witnesses(algorithm);
            CASE("kind %u, seed %" PRIu64, (unsigned)of, seed);

            series it = {0};
            jumbled_builder *builder = new_builder(algorithm, witnesses, "");
            CHECK_OK(jumbled_builder_set_gap_bytes(builder, "N"));
            CHECK_OK(jumbled_builder_set_longest_window(builder, limit));
            append_series(&state, of, builder, &it);
            jumbled_curve *curve = finish_curve(builder);
            CHECK(jumbled_curve_has_witnesses(curve) == witnesses);
            check_curve(&state, curve, &it, limit);
            jumbled_curve_free(curve);
        }
    }
    return 0;
}
