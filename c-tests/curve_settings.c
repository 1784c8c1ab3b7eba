/* Threads, progress, the memory limit and the choice of lengths, for curves of every kind. */

#include "curve_fixtures.h"
#include "watcher.h"

/* A builder of the longest `chosen` lengths up to 64, or with 0 of every length. */
static jumbled_builder *input(kind of, size_t chosen, size_t count) {
    uint64_t lengths[64];
    for (size_t i = 0; i < chosen; i++) lengths[i] = 64 - i;
    jumbled_builder *builder = random_series(of, true, count);
    CHECK_OK(jumbled_builder_set_lengths(builder, lengths, chosen));
    return builder;
}

static watcher watched_build(jumbled_builder *builder, unsigned call, double fraction) {
    watcher it;
    jumbled_curve *curve = stale_curve();
    start_watching(&it, builder, call, fraction);
    stop_watching(&it, builder, jumbled_builder_build_curve(builder, &curve));
    CHECK(it.cancelled == (curve == NULL));
    jumbled_curve_free(curve);
    return it;
}

static void short_builds(kind of, size_t chosen) {
    jumbled_builder *builder = input(of, chosen, 20);
    jumbled_curve *expected = build_curve(builder);
    for (unsigned call = 0; call <= 2; call++) watched_build(builder, call, NEVER);
    CHECK(watched_build(builder, 0, 1).cancelled);
    CHECK(is_curve(finish_curve(builder), expected));
    jumbled_curve_free(expected);
}

/* The first calls on the way come by a count of work, so this input has them on any machine. */
static void long_build(kind of, size_t chosen) {
    jumbled_builder *builder = input(of, chosen, 1 << 18);
    CHECK(watched_build(builder, 2, NEVER).last < 1);
    jumbled_builder_free(builder);
}

static void threads_give_the_same_curve(kind of, size_t chosen) {
    jumbled_builder *builder = input(of, chosen, RUNS_FOR_THREADS);
    jumbled_curve *expected = build_curve(builder);
    CHECK_OK(jumbled_builder_set_threads(builder, 3));
    CHECK(is_curve(finish_curve(builder), expected));
    jumbled_curve_free(expected);
}

/* Raises the limit until the build fits, so that it fails at many places on the way. */
static void builds_past_the_limit(kind of, size_t chosen) {
    jumbled_builder *builder = input(of, chosen, 1000);
    jumbled_curve *expected = build_curve(builder), *curve = NULL;
    const uint64_t size = jumbled_curve_memory(expected);
    for (uint64_t limit = size / 2; !curve; limit += limit / 4) {
        CHECK(limit < 10000 * size);
        CHECK_OK(jumbled_builder_set_memory_limit(builder, limit));
        curve = stale_curve();
        jumbled_status status = jumbled_builder_build_curve(builder, &curve);
        if (curve) {
            CHECK_OK(status);
            CHECK(jumbled_curve_memory(curve) <= limit);
        } else {
            CHECK_ERROR(status, MEMORY, "the memory limit is");
        }
    }
    CHECK(is_curve(curve, expected));
    jumbled_curve_free(expected);
    jumbled_builder_free(builder);
}

static void appends_past_the_limit(kind of) {
    enum { ITEMS = 20000 };
    static char text[ITEMS];
    static int64_t values[ITEMS];
    static uint64_t positions[ITEMS];
    for (size_t i = 0; i < ITEMS; i++) {
        text[i] = "1N0"[i % 3];
        values[i] = (int64_t)(i * i);
        positions[i] = 1000 * i;
    }
    jumbled_builder *it = random_series(of, true, 10);
    jumbled_curve *before = build_curve(it);
    CHECK_OK(jumbled_builder_set_gap_bytes(it, "N"));
    CHECK_OK(jumbled_builder_set_memory_limit(it, 10000));
    jumbled_status status =
        of == SYMBOLS  ? jumbled_builder_append_text(it, text, ITEMS)
        : of == VALUES ? jumbled_builder_append_values(it, values, ITEMS)
                       : jumbled_builder_append_events(it, positions, NULL, ITEMS, 1000 * ITEMS);
    const char *const words = "the memory limit is 10000 bytes";
    CHECK_ERROR(status, MEMORY, words);
    if (of == VALUES) {
        static double doubles[ITEMS];
        for (size_t i = 0; i < ITEMS; i++) doubles[i] = (double)i;
        CHECK_ERROR(jumbled_builder_append_doubles(it, doubles, ITEMS, 1), MEMORY, words);
        CHECK_ERROR(jumbled_builder_append_value_runs(it, values, positions, ITEMS / 10), MEMORY,
                    words);
    }
    CHECK_OK(jumbled_builder_set_memory_limit(it, 0));
    CHECK(is_curve(finish_curve(it), before));
    jumbled_curve_free(before);
}

static void a_longest_window_saves_memory(kind of) {
    jumbled_builder *builder = random_series(of, false, 5000);
    jumbled_curve *whole = build_curve(builder);
    CHECK_OK(jumbled_builder_set_longest_window(builder, 50));
    jumbled_curve *part = finish_curve(builder);
    CHECK(4 * jumbled_curve_memory(part) < jumbled_curve_memory(whole));
    jumbled_curve_free(part);
    jumbled_curve_free(whole);
}

static void chosen_lengths_are_a_setting(void) {
    const int64_t values[] = {3, -1, 4};
    uint64_t length = 2;
    jumbled_builder *builder = jumbled_builder_new();
    CHECK_OK(jumbled_builder_set_lengths(builder, &length, 1));
    length = 1; /* The builder has a copy. */
    CHECK_OK(jumbled_builder_clear(builder));
    CHECK_OK(jumbled_builder_append_values(builder, values, 3));
    jumbled_curve *chosen = build_curve(builder);
    CHECK_OK(jumbled_builder_set_lengths(builder, &length, 0));
    jumbled_curve *every = finish_curve(builder);
    CHECK(jumbled_curve_longest_window(chosen) == 2 && jumbled_curve_longest_window(every) == 3);
    jumbled_curve_free(chosen);
    jumbled_curve_free(every);
}

int main(void) {
    chosen_lengths_are_a_setting();
    FOR_EACH_KIND(of) {
        for (size_t chosen = 0; chosen <= 64; chosen += 64) {
            CASE("kind %u, %u chosen lengths", (unsigned)of, (unsigned)chosen);
            short_builds(of, chosen);
            long_build(of, chosen);
            threads_give_the_same_curve(of, chosen);
            builds_past_the_limit(of, chosen);
        }
        appends_past_the_limit(of);
        a_longest_window_saves_memory(of);
    }
    return 0;
}
