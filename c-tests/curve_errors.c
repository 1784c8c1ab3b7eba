/* Bad input and bad questions for curves. A builder keeps what it had, and outputs stay as they
 * were. */

#include "curve_fixtures.h"
#include <math.h>

static const char *const kind_names[] = {"symbols", "values", "events"};
static const uint64_t origin[] = {0, 0};

/* Appends `length` positions, 0 or 1, that hold a 1. */
static jumbled_status append_one(jumbled_builder *builder, kind of, size_t length) {
    const int64_t one = 1;
    if (of == SYMBOLS) return jumbled_builder_append_text(builder, "1", length);
    if (of == VALUES) return jumbled_builder_append_values(builder, &one, length);
    return jumbled_builder_append_events(builder, origin, NULL, length, length);
}

static void kinds_do_not_mix(kind held, kind other) {
    CASE("%s after %s", kind_names[other], kind_names[held]);
    jumbled_builder *builder = new_builder(JUMBLED_ALGORITHM_AUTO, true, "");
    CHECK_OK(append_one(builder, other, 0));
    CHECK_OK(jumbled_builder_append_gap(builder, 2));
    CHECK_OK(append_one(builder, held, 1));
    jumbled_curve *before = build_curve(builder);
    CHECK_ERROR(append_one(builder, other, 1), ARGUMENT, kind_names[held]);
    CHECK(is_curve(build_curve(builder), before));
    CHECK_OK(jumbled_builder_clear(builder));
    CHECK_OK(append_one(builder, other, 1));
    jumbled_curve_free(before);
    jumbled_builder_free(builder);
}

static void an_index_takes_only_symbols(kind of) {
    CASE("an index of %s", kind_names[of]);
    jumbled_builder *builder = jumbled_builder_new();
    jumbled_index *index = stale_index();
    CHECK_OK(append_one(builder, of, 1));
    if (of == SYMBOLS) CHECK_OK(jumbled_builder_append_gap(builder, 0));
    CHECK_ERROR(jumbled_builder_build(builder, &index), ARGUMENT, "jumbled_builder_build_curve");
    CHECK(index == NULL);

    CHECK_OK(jumbled_builder_clear(builder));
    CHECK_OK(jumbled_builder_set_witnesses(builder, true));
    CHECK_OK(jumbled_builder_set_longest_window(builder, 2));
    CHECK_OK(jumbled_builder_set_lengths(builder, origin, 2));
    CHECK_OK(jumbled_builder_append_text(builder, PAPER_EXAMPLE, 12));
    CHECK(holds(builder, JUMBLED_ALGORITHM_AUTO, PAPER_EXAMPLE));
    jumbled_builder_free(builder);
}

static void settings_that_conflict(kind of) {
    for (uint32_t algorithm = 1; algorithm < ALGORITHMS; algorithm++) {
        if (of == SYMBOLS && keeps_witnesses(algorithm)) continue;
        CASE("%s, algorithm %u", kind_names[of], algorithm);
        jumbled_builder *builder = new_builder(algorithm, of == SYMBOLS, "");
        jumbled_curve *curve = stale_curve();
        CHECK_OK(append_one(builder, of, 1));
        CHECK_ERROR(jumbled_builder_build_curve(builder, &curve), ARGUMENT, "algorithm");
        CHECK(curve == NULL);
        jumbled_builder_free(builder);
    }
}

static void gap_bytes(void) {
    jumbled_builder *builder = new_builder(JUMBLED_ALGORITHM_AUTO, true, "");
    CHECK_OK(jumbled_builder_set_gap_bytes(builder, "0\n"));
    CHECK_OK(jumbled_builder_append_text(builder, "10 11\n1", 7));
    jumbled_curve *curve = build_curve(builder);
    CHECK_EQUAL(jumbled_curve_length(curve), 6);
    CHECK_EQUAL(jumbled_curve_longest_stretch(curve), 2);
    CHECK_ERROR(jumbled_builder_append_text(builder, "101x", 4), INPUT, "offset 3");
    CHECK(is_curve(build_curve(builder), curve));
    jumbled_curve_free(curve);

    const char *const none[] = {NULL, ""};
    for (size_t i = 0; i < COUNT(none); i++) {
        CHECK_OK(jumbled_builder_set_gap_bytes(builder, "N"));
        CHECK_OK(jumbled_builder_set_gap_bytes(builder, none[i]));
        CHECK_ERROR(jumbled_builder_append_text(builder, "N", 1), INPUT, "'N'");
    }
    jumbled_builder_free(builder);
}

/* The length plus the absolute values may come to one less than the limit, and no further. */
static void values_at_the_limit(void) {
    const int64_t half = JUMBLED_MAX_LENGTH / 2;
    const int64_t fit[] = {-half, half - 4}, one_more[] = {0, 0},
                  wrap[] = {INT64_MAX, INT64_MAX, 2};
    jumbled_builder *builder = new_builder(JUMBLED_ALGORITHM_AUTO, true, "");
    CHECK_ERROR(jumbled_builder_append_values(builder, wrap, 3), LIMIT, "2^62");
    CHECK_OK(jumbled_builder_append_values(builder, fit, 2));
    jumbled_curve *before = build_curve(builder);
    CHECK_ERROR(jumbled_builder_append_values(builder, one_more, 2), LIMIT, "2^62");
    CHECK_ERROR(jumbled_builder_append_gap(builder, 2), LIMIT, "2^62");
    CHECK_ERROR(jumbled_builder_append_gap(builder, UINT64_MAX), LIMIT, "2^62");
    CHECK(jumbled_builder_append_values(builder, fit, SIZE_MAX) < 0);
    CHECK(is_curve(build_curve(builder), before));
    CHECK_OK(jumbled_builder_append_values(builder, one_more, 1));

    jumbled_curve *curve = finish_curve(builder);
    check_sum_range(curve, 1, -half, half - 4);
    check_sum_range(curve, 2, -4, half - 4);
    jumbled_curve_free(curve);
    jumbled_curve_free(before);
}

static void runs_at_the_limit(void) {
    const uint64_t quarter = JUMBLED_MAX_LENGTH / 4, one = 1;
    const int64_t values[] = {INT64_MAX, -3, 2}, wrapping = INT64_C(1) << 32;
    const uint64_t fit[] = {0, quarter - 1, 1}, one_more[] = {0, quarter, 0},
                   wrap = UINT64_C(1) << 32;
    jumbled_builder *builder = new_builder(JUMBLED_ALGORITHM_AUTO, true, "");
    CHECK_OK(jumbled_builder_set_lengths(builder, fit, 3));
    CHECK_ERROR(jumbled_builder_append_value_runs(builder, &wrapping, &wrap, 1), LIMIT, "2^62");
    CHECK_ERROR(jumbled_builder_append_value_runs(builder, values, one_more, 3), LIMIT, "run 1");
    CHECK_OK(jumbled_builder_append_value_runs(builder, values, fit, 3));
    CHECK_ERROR(jumbled_builder_append_gap(builder, 1), LIMIT, "2^62");
    CHECK(jumbled_builder_append_value_runs(builder, values, &one, SIZE_MAX) < 0);

    jumbled_curve *curve = finish_curve(builder);
    check_sum_range(curve, 1, -3, 2);
    check_sum_range(curve, quarter - 1, -3 * (int64_t)quarter + 3, -3 * (int64_t)quarter + 8);
    jumbled_curve_free(curve);
}

static void doubles_round_to_even(void) {
    /* Adding a half and cutting off would get the last two wrong. */
    const double values[] = {
        0.5, 1.5, 2.5, -0.5, -1.5, -2.5, 2.51, -0.0, 0.49999999999999994, 4503599627370497.0};
    const int64_t rounded[] = {0, 2, 2, 0, -2, -2, 3, 0, 0, INT64_C(4503599627370497)};
    for (size_t i = 0; i < COUNT(values); i++) {
        CASE("%.17g", values[i]);
        const double eighth = values[i] / 8;
        jumbled_builder *builder = jumbled_builder_new();
        CHECK_OK(jumbled_builder_append_doubles(builder, &values[i], 1, 1));
        CHECK_OK(jumbled_builder_append_doubles(builder, &eighth, 1, 8));
        jumbled_curve *curve = finish_curve(builder);
        check_sum_range(curve, 1, rounded[i], rounded[i]);
        jumbled_curve_free(curve);
    }
}

static void bad_doubles(void) {
    const double scales[] = {0, -0.0, -1, NAN, INFINITY}, infinite[] = {1, NAN, -INFINITY};
    /* The first is JUMBLED_MISSING as a number, and the last is infinite only once it is scaled. */
    const double large[] = {-0x1p62, 0x1p61, 1e30, 1e308};
    jumbled_builder *builder = random_series(VALUES, true, 10);
    jumbled_curve *before = build_curve(builder);
    for (size_t i = 0; i < COUNT(scales); i++)
        CHECK_ERROR(jumbled_builder_append_doubles(builder, infinite, i % 2, scales[i]), ARGUMENT,
                    "scale");
    CHECK_ERROR(jumbled_builder_append_doubles(builder, infinite, 3, 1), INPUT, "item 2");
    for (size_t i = 0; i < COUNT(large); i++)
        CHECK_ERROR(jumbled_builder_append_doubles(builder, &large[i], 1, 2), LIMIT, "item 0");
    CHECK(jumbled_builder_append_doubles(builder, large, SIZE_MAX, 1) < 0);
    CHECK(is_curve(finish_curve(builder), before));
    jumbled_curve_free(before);
}

static void events_at_the_limit(void) {
    const uint64_t half = JUMBLED_MAX_LENGTH / 2, positions[] = {half - 1, 0};
    const uint64_t fit[] = {half - 8, 7}, one_more[] = {half - 8, 8}, wrap[] = {UINT64_MAX, 1};
    jumbled_builder *builder = new_builder(JUMBLED_ALGORITHM_AUTO, true, "");
    CHECK_ERROR(jumbled_builder_append_events(builder, origin, wrap, 2, 1), LIMIT, "2^62");
    CHECK_ERROR(jumbled_builder_append_events(builder, NULL, NULL, 0, 2 * half), LIMIT, "2^62");
    CHECK_ERROR(jumbled_builder_append_events(builder, positions, one_more, 2, half), LIMIT,
                "2^62");
    CHECK_ERROR(jumbled_builder_append_events(builder, origin, NULL, 1, 0), INPUT, "position 0");
    CHECK_ERROR(jumbled_builder_append_events(builder, fit, NULL, 2, 8), INPUT, "(item 0)");
    CHECK_OK(jumbled_builder_append_events(builder, positions, fit, 2, half));

    jumbled_curve *curve = finish_curve(builder);
    uint64_t shortest, longest;
    CHECK_EQUAL(jumbled_curve_length(curve), half);
    check_sum_range(curve, half - 1, 7, (int64_t)half - 8);
    CHECK_OK(jumbled_curve_lengths_with_mean(curve, JUMBLED_AT_LEAST, 1, 1, &shortest, &longest));
    CHECK(shortest == 1 && longest == half - 8);
    jumbled_curve_free(curve);
}

static void bad_questions(kind of) {
    CASE("questions about %s", kind_names[of]);
    jumbled_curve *curve = finish_curve(random_series(of, true, 10));
    jumbled_curve *bare = finish_curve(random_series(of, false, 10));
    uint64_t out = UNTOUCHED;
    CHECK_ERROR(jumbled_curve_lengths_with_sum(curve, 2, 0, &out, &out), ARGUMENT, "`side` is 2");
    CHECK_ERROR(jumbled_curve_lengths_with_mean(curve, 256, 0, 1, &out, &out), ARGUMENT, "`side`");
    CHECK_ERROR(jumbled_curve_lengths_with_mean(curve, 0, 0, 0, &out, &out), ARGUMENT,
                "`denominator`");
    CHECK_ERROR(jumbled_curve_next_matches(curve, 0, 0, 0, 0, &out, &out), ARGUMENT, "length");
    CHECK_ERROR(jumbled_curve_next_matches(curve, 1, 8, 7, 0, &out, &out), ARGUMENT, "8");
    CHECK_STATUS(jumbled_curve_next_matches(curve, 1, INT64_MIN, INT64_MAX, UINT64_MAX, &out, &out),
                 JUMBLED_NOT_FOUND);
    CHECK_ERROR(jumbled_curve_lengths_with_sum(curve, JUMBLED_GREATEST, 0, &out, &out), ARGUMENT,
                "`side`");
    CHECK_ERROR(jumbled_curve_witnesses_many(bare, NULL, 0, NULL, NULL), NO_WITNESSES, "witnesses");
    CHECK_ERROR(jumbled_curve_witnesses(bare, 1, &out, &out), NO_WITNESSES, "witnesses");
    CHECK_ERROR(jumbled_curve_next_matches(bare, 1, 0, 0, 0, &out, &out), NO_WITNESSES,
                "witnesses");
    CHECK_EQUAL(out, UNTOUCHED);
    jumbled_curve_free(bare);
    jumbled_curve_free(curve);
}

static void bad_lists(kind of) {
    CASE("lists of %s", kind_names[of]);
    jumbled_curve *curve = finish_curve(random_series(of, true, 10));
    uint64_t out = UNTOUCHED;
    int64_t sum = 77;
    size_t count = 77, needed;
    const uint32_t unknown[] = {JUMBLED_AT_LEAST, JUMBLED_AT_MOST, 4, 256 + JUMBLED_LEAST};
    for (size_t i = 0; i < COUNT(unknown); i++) {
        CHECK_ERROR(jumbled_curve_top_windows(curve, unknown[i], 1, 0, 9, &out, &sum, 1, &count),
                    ARGUMENT, "`extreme`");
        CHECK_ERROR(jumbled_curve_breakpoints(curve, unknown[i], &out, &sum, 1, &count), ARGUMENT,
                    "`extreme`");
    }
    CHECK_ERROR(jumbled_curve_top_windows(curve, JUMBLED_LEAST, 0, 0, 9, &out, &sum, 1, &count),
                ARGUMENT, "length");
    CHECK_ERROR(jumbled_curve_top_windows(curve, JUMBLED_LEAST, 1, 0, 9, &out, &sum, 0, &count),
                ARGUMENT, "is 0");
    CHECK_STATUS(jumbled_curve_top_windows(curve, JUMBLED_LEAST, 1, 3, 2, &out, &sum, 1, &count),
                 JUMBLED_NOT_FOUND);
    CHECK_STATUS(jumbled_curve_top_windows(curve, JUMBLED_LEAST, 2, UINT64_MAX - 1, UINT64_MAX,
                                           &out, &sum, 1, &count),
                 JUMBLED_NOT_FOUND);
    CHECK_STATUS(jumbled_curve_top_windows(curve, JUMBLED_LEAST, UINT64_MAX, 2, UINT64_MAX, &out,
                                           &sum, 1, &count),
                 JUMBLED_NOT_FOUND);
    CHECK_EQUAL(count, 77);

    /* A short buffer still gets the number. */
    CHECK_OK(jumbled_curve_breakpoints(curve, JUMBLED_LEAST, NULL, NULL, 0, &needed));
    const size_t capacities[] = {0, needed - 1};
    for (size_t i = 0; i < COUNT(capacities); i++) {
        count = 0;
        CHECK_ERROR(
            jumbled_curve_breakpoints(curve, JUMBLED_LEAST, &out, &sum, capacities[i], &count),
            ARGUMENT, "points, and");
        CHECK_EQUAL(count, needed);
    }
    CHECK(out == UNTOUCHED && sum == 77);
    jumbled_curve_free(curve);
}

int main(void) {
    gap_bytes();
    values_at_the_limit();
    runs_at_the_limit();
    doubles_round_to_even();
    bad_doubles();
    events_at_the_limit();
    FOR_EACH_KIND(of) {
        FOR_EACH_KIND(other) if (other != of) kinds_do_not_mix(of, other);
        an_index_takes_only_symbols(of);
        settings_that_conflict(of);
        bad_questions(of);
        bad_lists(of);
    }
    return 0;
}
