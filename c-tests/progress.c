/* Progress and cancelling, for every algorithm and thread count. */

#include "fixtures.h"
#include <pthread.h>

typedef struct {
    /* Cancels at this call, counted from 1, or at this fraction. */
    unsigned cancel_at_call;
    double cancel_at_fraction;
    pthread_t caller;
    unsigned calls;
    double last;
    bool cancelled;
} watcher;

#define NEVER 2.0

static int32_t watch(double fraction, void *user_data) {
    watcher *it = user_data;
    CHECK(pthread_equal(pthread_self(), it->caller) && !it->cancelled);
    CHECK(it->calls == 0 ? fraction == 0 : it->last <= fraction && fraction <= 1);
    it->last = fraction;
    it->cancelled = ++it->calls == it->cancel_at_call || fraction >= it->cancel_at_fraction;
    /* Any value but 0 cancels. */
    return !it->cancelled ? 0 : it->calls == 1 ? INT32_MIN : 256;
}

static watcher watched_build(jumbled_builder *builder, unsigned call, double fraction) {
    watcher it = {call, fraction, pthread_self(), 0, 0, false};
    jumbled_index *index = stale_index();
    CHECK_OK(jumbled_builder_set_progress(builder, watch, &it));
    jumbled_status status = jumbled_builder_build(builder, &index);
    if (it.cancelled) {
        CHECK_ERROR(status, CANCELLED, "cancelled");
        CHECK(index == NULL);
    } else {
        CHECK_OK(status);
        CHECK(it.last == 1);
    }
    jumbled_index_free(index);
    CHECK_OK(jumbled_builder_set_progress(builder, NULL, NULL));
    return it;
}

static void short_builds(uint32_t algorithm, uint32_t threads, const char *text) {
    jumbled_builder *builder = new_builder(algorithm, keeps_witnesses(algorithm), text);
    CHECK_OK(jumbled_builder_set_threads(builder, threads));
    CHECK(watched_build(builder, 0, NEVER).calls >= 2);
    CHECK(watched_build(builder, 1, NEVER).cancelled);
    CHECK(watched_build(builder, 0, 1).cancelled);
    CHECK(holds(builder, algorithm, text));
    jumbled_builder_free(builder);
}

/* Calls come by the clock, so `*runs` grows until a build is cancelled at its third call, part of
   the way through. No speed makes this fail: only a build that never reports. */
static void long_build(uint32_t algorithm, uint32_t threads, size_t *runs) {
    for (;; *runs *= 2) {
        CHECK(*runs < 100000000);
        jumbled_builder *builder = random_builder(algorithm, false, *runs);
        CHECK_OK(jumbled_builder_set_threads(builder, threads));
        watcher it = watched_build(builder, 3, NEVER);
        jumbled_builder_free(builder);
        if (it.last < 1) return;
    }
}

/* A callback may use the library, its own builder aside. */
static int32_t build_another(double fraction, void *user_data) {
    CHECK(user_data == NULL);
    jumbled_index *index = index_of(JUMBLED_ALGORITHM_AUTO, "011");
    CHECK_EQUAL(jumbled_index_ones(index), 2);
    jumbled_index_free(index);
    return fraction == 1;
}

static void the_callback_is_a_setting(void) {
    jumbled_builder *builder = jumbled_builder_new();
    jumbled_index *index;
    CHECK_OK(jumbled_builder_set_progress(builder, build_another, NULL));
    CHECK_OK(jumbled_builder_clear(builder));
    CHECK_ERROR(jumbled_builder_build(builder, &index), CANCELLED, "cancelled");
    jumbled_builder_free(builder);
}

int main(void) {
    const uint32_t threads[] = {1, 0, 3};
    the_callback_is_a_setting();
    for (uint32_t algorithm = 0; algorithm < ALGORITHMS; algorithm++) {
        size_t runs = 4000;
        for (size_t i = 0; i < COUNT(threads); i++) {
            CASE("algorithm %u, threads %u", algorithm, threads[i]);
            short_builds(algorithm, threads[i], "");
            short_builds(algorithm, threads[i], PAPER_EXAMPLE);
            long_build(algorithm, threads[i], &runs);
        }
    }
    return 0;
}
