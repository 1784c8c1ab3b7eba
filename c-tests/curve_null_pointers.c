/* NULL in every pointer argument of curves. The message names it, and outputs stay as they were. */

#include "curve_fixtures.h"

#define REFUSES(call, name) CHECK_ERROR(call, ARGUMENT, "`" name "` is NULL")

static const uint64_t numbers[] = {1};
static const int64_t values[] = {1};
static const double doubles[] = {1};

static void null_input(void) {
    jumbled_curve *curve = stale_curve();
    REFUSES(jumbled_builder_append_gap(NULL, 1), "builder");
    REFUSES(jumbled_builder_set_gap_bytes(NULL, "N"), "builder");
    REFUSES(jumbled_builder_append_values(NULL, values, 1), "builder");
    REFUSES(jumbled_builder_append_events(NULL, numbers, numbers, 1, 2), "builder");
    REFUSES(jumbled_builder_append_value_runs(NULL, values, numbers, 1), "builder");
    REFUSES(jumbled_builder_append_doubles(NULL, doubles, 1, 1), "builder");
    REFUSES(jumbled_builder_set_lengths(NULL, numbers, 1), "builder");
    REFUSES(jumbled_builder_set_longest_window(NULL, 1), "builder");
    REFUSES(jumbled_builder_build_curve(NULL, &curve), "builder");
    CHECK(curve == NULL);

    jumbled_builder *builder = jumbled_builder_new();
    REFUSES(jumbled_builder_append_values(builder, NULL, 1), "values");
    REFUSES(jumbled_builder_append_events(builder, NULL, numbers, 1, 2), "positions");
    REFUSES(jumbled_builder_append_value_runs(builder, NULL, numbers, 1), "values");
    REFUSES(jumbled_builder_append_value_runs(builder, values, NULL, 1), "lengths");
    REFUSES(jumbled_builder_append_doubles(builder, NULL, 1, 1), "values");
    REFUSES(jumbled_builder_set_lengths(builder, NULL, 1), "lengths");
    REFUSES(jumbled_builder_build_curve(builder, NULL), "curve");
    /* An array of count 0 may be NULL. */
    CHECK_OK(jumbled_builder_append_values(builder, NULL, 0));
    CHECK_OK(jumbled_builder_append_value_runs(builder, NULL, NULL, 0));
    CHECK_OK(jumbled_builder_append_doubles(builder, NULL, 0, 1));
    CHECK_OK(jumbled_builder_set_lengths(builder, NULL, 0));
    CHECK_OK(jumbled_builder_append_events(builder, NULL, NULL, 0, 3));
    curve = finish_curve(builder);
    CHECK_EQUAL(jumbled_curve_length(curve), 3);
    jumbled_curve_free(curve);
}

static void null_curve(void) {
    uint64_t out = UNTOUCHED;
    int64_t sum = 77;
    size_t count = 77;
    uint8_t byte = 77;
    jumbled_curve_free(NULL);
    CHECK_EQUAL(jumbled_curve_length(NULL), 0);
    CHECK_EQUAL(jumbled_curve_longest_window(NULL), 0);
    CHECK_EQUAL(jumbled_curve_longest_stretch(NULL), 0);
    CHECK_EQUAL(jumbled_curve_memory(NULL), 0);
    CHECK_EQUAL(jumbled_curve_serialized_size(NULL), 0);
    CHECK(!jumbled_curve_has_witnesses(NULL));
    REFUSES(jumbled_curve_sum_range(NULL, 1, &sum, &sum), "curve");
    REFUSES(jumbled_curve_sum_range_many(NULL, numbers, 1, &sum, &sum), "curve");
    REFUSES(jumbled_curve_lengths_with_sum(NULL, 0, 0, &out, &out), "curve");
    REFUSES(jumbled_curve_lengths_with_mean(NULL, 0, 0, 1, &out, &out), "curve");
    REFUSES(jumbled_curve_witnesses(NULL, 1, &out, &out), "curve");
    REFUSES(jumbled_curve_next_matches(NULL, 1, 0, 0, 0, &out, &out), "curve");
    REFUSES(jumbled_curve_witnesses_many(NULL, numbers, 1, &out, &out), "curve");
    REFUSES(jumbled_curve_top_windows(NULL, JUMBLED_LEAST, 1, 0, 9, &out, &sum, 1, &count),
            "curve");
    REFUSES(jumbled_curve_breakpoints(NULL, JUMBLED_LEAST, &out, &sum, 1, &count), "curve");
    REFUSES(jumbled_curve_serialize(NULL, &byte, 1), "curve");
    REFUSES(jumbled_curve_save(NULL, "unsaved"), "curve");
    CHECK(out == UNTOUCHED && sum == 77 && count == 77 && byte == 77 && !fopen("unsaved", "rb"));
}

/* With `n` too large there is no such window, and NULL is an error all the same. */
static void null_outputs(const jumbled_curve *curve, uint32_t n) {
    const uint64_t length = n;
    uint64_t out = UNTOUCHED;
    int64_t sum = 77;
    size_t count = 77;
    REFUSES(jumbled_curve_sum_range(curve, n, NULL, &sum), "least");
    REFUSES(jumbled_curve_sum_range(curve, n, &sum, NULL), "greatest");
    REFUSES(jumbled_curve_sum_range_many(curve, NULL, 1, &sum, &sum), "lengths");
    REFUSES(jumbled_curve_sum_range_many(curve, &length, 1, NULL, &sum), "least");
    REFUSES(jumbled_curve_sum_range_many(curve, &length, 1, &sum, NULL), "greatest");
    REFUSES(jumbled_curve_lengths_with_sum(curve, 0, n, NULL, &out), "shortest");
    REFUSES(jumbled_curve_lengths_with_sum(curve, 0, n, &out, NULL), "longest");
    REFUSES(jumbled_curve_lengths_with_mean(curve, 0, n, 1, NULL, &out), "shortest");
    REFUSES(jumbled_curve_lengths_with_mean(curve, 0, n, 1, &out, NULL), "longest");
    REFUSES(jumbled_curve_witnesses(curve, n, NULL, &out), "least_start");
    REFUSES(jumbled_curve_witnesses(curve, n, &out, NULL), "greatest_start");
    REFUSES(jumbled_curve_next_matches(curve, n, 0, n, 0, NULL, &out), "first");
    REFUSES(jumbled_curve_next_matches(curve, n, 0, n, 0, &out, NULL), "end");
    REFUSES(jumbled_curve_witnesses_many(curve, NULL, 1, &out, &out), "lengths");
    REFUSES(jumbled_curve_witnesses_many(curve, &length, 1, NULL, &out), "least_starts");
    REFUSES(jumbled_curve_witnesses_many(curve, &length, 1, &out, NULL), "greatest_starts");
    REFUSES(jumbled_curve_top_windows(curve, JUMBLED_LEAST, n, 0, 9, NULL, &sum, 1, &count),
            "starts");
    REFUSES(jumbled_curve_top_windows(curve, JUMBLED_LEAST, n, 0, 9, &out, NULL, 1, &count),
            "sums");
    REFUSES(jumbled_curve_top_windows(curve, JUMBLED_LEAST, n, 0, 9, &out, &sum, 1, NULL), "count");
    REFUSES(jumbled_curve_breakpoints(curve, JUMBLED_LEAST, NULL, NULL, n, &count), "lengths");
    REFUSES(jumbled_curve_breakpoints(curve, JUMBLED_LEAST, &out, NULL, 1, &count), "sums");
    REFUSES(jumbled_curve_breakpoints(curve, JUMBLED_LEAST, NULL, NULL, 0, NULL), "count");
    REFUSES(jumbled_curve_serialize(curve, NULL, n), "buffer");
    REFUSES(jumbled_curve_save(curve, NULL), "path");
    CHECK(out == UNTOUCHED && sum == 77 && count == 77);
    CHECK_OK(jumbled_curve_sum_range_many(curve, NULL, 0, NULL, NULL));
    CHECK_OK(jumbled_curve_witnesses_many(curve, NULL, 0, NULL, NULL));
}

static void null_summaries(const jumbled_curve *curve) {
    jumbled_builder *builder = jumbled_builder_new();
    REFUSES(jumbled_builder_fold(NULL), "builder");
    REFUSES(jumbled_builder_append_summary(NULL, curve), "builder");
    REFUSES(jumbled_builder_append_summary(builder, NULL), "summary");
    CHECK(!jumbled_curve_is_summary(NULL));
    jumbled_builder_free(builder);
}

static void null_storage(void) {
    const uint8_t byte = 1;
    jumbled_curve *curves[] = {stale_curve(), stale_curve(), stale_curve()};
    REFUSES(jumbled_curve_deserialize(NULL, 1, &curves[0]), "buffer");
    REFUSES(jumbled_curve_deserialize(&byte, 1, NULL), "curve");
    REFUSES(jumbled_curve_load(NULL, &curves[1]), "path");
    REFUSES(jumbled_curve_load("missing", NULL), "curve");
    CHECK_ERROR(jumbled_curve_deserialize(NULL, 0, &curves[2]), FORMAT, "truncated");
    CHECK(!curves[0] && !curves[1] && !curves[2]);
}

int main(void) {
    null_input();
    null_curve();
    null_storage();
    jumbled_curve *curve = finish_curve(random_series(SYMBOLS, true, 10));
    null_summaries(curve);
    null_outputs(curve, 1);
    null_outputs(curve, 1000);
    jumbled_curve_free(curve);
    return 0;
}
