/* Threads, progress, the memory limit and the longest window, for curves of every kind. */

#include "curve_oracle.h"

typedef struct {
    /* Counted from 1. With 0 it never cancels. */
    unsigned cancel_at_call, calls;
    double last;
} watcher;

static int32_t watch(double fraction, void *user_data) {
    watcher *it = user_data;
    CHECK(it->calls == 0 ? fraction == 0 : it->last <= fraction && fraction <= 1);
    CHECK(!it->cancel_at_call || it->calls < it->cancel_at_call);
    it->last = fraction;
    return ++it->calls == it->cancel_at_call;
}

/* Returns the last fraction. */
static double watched_build(jumbled_builder *builder, unsigned cancel_at_call) {
    watcher it = {cancel_at_call, 0, 0};
    jumbled_curve *curve = stale_curve();
    CHECK_OK(jumbled_builder_set_progress(builder, watch, &it));
    jumbled_status status = jumbled_builder_build_curve(builder, &curve);
    if (it.calls == cancel_at_call) {
        CHECK_ERROR(status, CANCELLED, "cancelled");
        CHECK(curve == NULL);
    } else {
        CHECK_OK(status);
        CHECK(it.last == 1);
    }
    jumbled_curve_free(curve);
    CHECK_OK(jumbled_builder_set_progress(builder, NULL, NULL));
    return it.last;
}

static void short_builds(kind of) {
    jumbled_builder *builder = random_series(of, true, 20);
    jumbled_curve *expected = build_curve(builder);
    for (unsigned call = 0; call <= 2; call++) watched_build(builder, call);
    CHECK(is_curve(finish_curve(builder), expected));
    jumbled_curve_free(expected);
}

/* Calls come by the clock, so the input grows until a build is cancelled part of the way through.
   No speed makes this fail: only a build that never reports. */
static void long_build(kind of) {
    double last = 1;
    for (size_t count = 4000; last == 1; count *= 3) {
        CHECK(count < 100000000);
        jumbled_builder *builder = random_series(of, false, count);
        last = watched_build(builder, 2);
        jumbled_builder_free(builder);
    }
}

static void threads_give_the_same_curve(kind of) {
    jumbled_builder *builder = random_series(of, true, RUNS_FOR_THREADS);
    jumbled_curve *expected = build_curve(builder);
    CHECK_OK(jumbled_builder_set_threads(builder, 3));
    CHECK(is_curve(finish_curve(builder), expected));
    jumbled_curve_free(expected);
}

/* Raises the limit until the build fits, so that it fails at many places on the way. */
static void builds_past_the_limit(kind of) {
    jumbled_builder *builder = random_series(of, true, 1000);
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
    CHECK_ERROR(status, MEMORY, "the memory limit is 10000 bytes");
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

int main(void) {
    FOR_EACH_KIND(of) {
        CASE("kind %u", (unsigned)of);
        short_builds(of);
        long_build(of);
        threads_give_the_same_curve(of);
        builds_past_the_limit(of);
        appends_past_the_limit(of);
        a_longest_window_saves_memory(of);
    }
    return 0;
}
