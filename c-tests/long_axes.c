/* Chosen lengths, top windows, breakpoints and summaries on axes far too long to visit.

   Each position of a short series becomes UNIT positions, so its oracle still gives the answers at
   lengths that are whole units. */

#include "curve_oracle.h"

#define UNIT INT64_C(10000000000)
#define ITEMS 60

/* A symbol or a value fills its unit. An event stands at its start. */
static void append_unit(jumbled_builder *builder, kind of, int64_t value) {
    const uint64_t length = UNIT, position = 0, amount = (uint64_t)(value * UNIT);
    CHECK_OK(of == VALUES ? jumbled_builder_append_value_runs(builder, &value, &length, 1)
             : of == SYMBOLS
                 ? jumbled_builder_append_run(builder, (uint8_t)value, length)
                 : jumbled_builder_append_events(builder, &position, &amount, 1, length));
}

static void append_units(uint64_t *state, kind of, jumbled_builder *builder, series *it,
                         uint64_t count) {
    while (count-- > 0) {
        const int64_t value =
            (int64_t)random_below(state, of == SYMBOLS ? 2 : 5) - 2 * (of == VALUES);
        const uint64_t gap = random_below(state, 50);
        if (gap <= 1) CHECK_OK(jumbled_builder_append_gap(builder, gap * UNIT));
        if (gap == 0) it->cut[it->length] = true;
        if (gap == 1) series_push(it, JUMBLED_MISSING);
        append_unit(builder, of, value);
        series_push(it, value);
    }
}

/* A window gains an event as soon as it starts past the one before, which is almost a unit early.
 */
static uint64_t long_start(kind of, const series *it, uint64_t start) {
    const bool early = of == EVENTS && it->stretch_before[start + 1] > 1;
    return start * UNIT - (early ? UNIT - 1 : 0);
}

static void check_length(const jumbled_curve *curve, kind of, const series *it, uint64_t length) {
    window least, greatest;
    uint64_t low, high;
    check_unknown_length(curve, length * UNIT + 1);
    if (!series_best(it, JUMBLED_LEAST, length, 0, UINT64_MAX, NULL, &least) ||
        !series_best(it, JUMBLED_GREATEST, length, 0, UINT64_MAX, NULL, &greatest)) {
        check_unknown_length(curve, length * UNIT);
        return;
    }
    check_sum_range(curve, length * UNIT, least.sum * UNIT, greatest.sum * UNIT);
    CHECK_OK(jumbled_curve_witnesses(curve, length * UNIT, &low, &high));
    CHECK_EQUAL(low, long_start(of, it, least.start));
    CHECK_EQUAL(high, long_start(of, it, greatest.start));
}

static void check_first_top_window(const jumbled_curve *curve, kind of, const series *it,
                                   uint32_t extreme, uint64_t length) {
    uint64_t starts[2 * ITEMS];
    int64_t sums[2 * ITEMS];
    size_t count;
    window best;
    if (!series_best(it, extreme, length, 0, UINT64_MAX, NULL, &best)) return;
    CHECK_OK(jumbled_curve_top_windows(curve, extreme, length * UNIT, 0, UINT64_MAX, starts, sums,
                                       COUNT(starts), &count));
    CHECK(starts[0] == long_start(of, it, best.start) && sums[0] == best.sum * UNIT);
    CHECK(count <= it->length / length);
}

static void chosen_lengths(kind of, uint64_t seed) {
    static series it;
    const uint64_t units[] = {1, 2, 7, 30};
    uint64_t state = seed, lengths[COUNT(units)];
    for (size_t i = 0; i < COUNT(units); i++) lengths[i] = units[i] * UNIT;
    jumbled_builder *builder = new_builder(JUMBLED_ALGORITHM_AUTO, true, "");
    CHECK_OK(jumbled_builder_set_lengths(builder, lengths, COUNT(lengths)));
    CHECK_OK(jumbled_builder_set_memory_limit(builder, 1 << 20));
    series_clear(&it);
    append_units(&state, of, builder, &it, ITEMS);
    jumbled_curve *curve = stored_and_read(finish_curve(builder));
    for (size_t i = 0; i < COUNT(units); i++) {
        check_length(curve, of, &it, units[i]);
        FOR_EACH_EXTREME(extreme) check_first_top_window(curve, of, &it, extreme, units[i]);
    }
    jumbled_curve_free(curve);
}

/* The parts take turns in being folded and in being joined. Runs of values need chosen lengths. */
static void summaries(kind of, uint64_t seed) {
    static series it;
    const settings set = {
        true, 9 * UNIT, of == VALUES || seed % 2 ? 3 : 0, {UNIT, 4 * UNIT, 9 * UNIT}};
    uint64_t state = seed;
    jumbled_builder *builder = builder_with(&set);
    CHECK_OK(jumbled_builder_set_memory_limit(builder, 1 << 20));
    series_clear(&it);
    while (it.length < ITEMS) {
        jumbled_builder *part = builder_with(&set);
        append_units(&state, of, builder, &it, random_below(&state, 12));
        CHECK_OK(jumbled_builder_fold(builder));
        append_units(&state, of, part, &it, random_below(&state, 12));
        CHECK_OK(jumbled_builder_fold(part));
        jumbled_curve *summary = stored_and_read(finish_curve(part));
        CHECK_OK(jumbled_builder_append_summary(builder, summary));
        jumbled_curve_free(summary);
    }
    jumbled_curve *curve = finish_curve(builder);
    for (uint64_t length = 1; length <= 9; length++) {
        window least, greatest;
        if (set.chosen) {
            if (is_wanted(&set, length * UNIT)) check_length(curve, of, &it, length);
        } else if (series_best(&it, JUMBLED_LEAST, length, 0, UINT64_MAX, NULL, &least) &&
                   series_best(&it, JUMBLED_GREATEST, length, 0, UINT64_MAX, NULL, &greatest)) {
            check_sum_range(curve, length * UNIT, least.sum * UNIT, greatest.sum * UNIT);
        }
    }
    jumbled_curve_free(curve);
}

/* The greatest sum steps up by 5 where a window first holds both events. */
static void breakpoints_of_two_events(void) {
    const uint64_t positions[] = {0, UNIT}, amounts[] = {7, 5};
    const uint64_t expected_lengths[] = {1, UNIT, UNIT + 1, 3 * UNIT};
    const int64_t expected_sums[] = {7, 7, 12, 12};
    uint64_t lengths[4];
    int64_t sums[4];
    size_t count;
    jumbled_builder *builder = jumbled_builder_new();
    CHECK_OK(jumbled_builder_append_events(builder, positions, amounts, 2, 3 * UNIT));
    jumbled_curve *curve = finish_curve(builder);
    CHECK_OK(jumbled_curve_breakpoints(curve, JUMBLED_GREATEST, lengths, sums, SIZE_MAX, &count));
    CHECK(count == 4 && !memcmp(lengths, expected_lengths, sizeof lengths));
    CHECK(!memcmp(sums, expected_sums, sizeof sums));
    jumbled_curve_free(curve);
}

static void every_length_of_long_runs_cannot_fit(void) {
    jumbled_builder *builder = jumbled_builder_new();
    jumbled_curve *curve;
    for (int i = 0; i < 1000; i++) append_unit(builder, VALUES, i % 7);
    CHECK_ERROR(jumbled_builder_build_curve(builder, &curve), MEMORY,
                "jumbled_builder_set_lengths");
    jumbled_builder_free(builder);
}

int main(void) {
    breakpoints_of_two_events();
    every_length_of_long_runs_cannot_fit();
    FOR_EACH_KIND(of) {
        for (uint64_t seed = 0; seed < 200; seed++) {
            CASE("kind %u, seed %" PRIu64, (unsigned)of, seed);
            chosen_lengths(of, seed);
            summaries(of, seed);
        }
    }
    return 0;
}
