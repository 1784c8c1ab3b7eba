/* Progress and cancelling, for every algorithm and thread count. */

#include "fixtures.h"
#include "watcher.h"

static watcher watched_build(jumbled_builder *builder, unsigned call, double fraction) {
    watcher it;
    jumbled_index *index = stale_index();
    start_watching(&it, builder, call, fraction);
    stop_watching(&it, builder, jumbled_builder_build(builder, &index));
    CHECK(it.cancelled == (index == NULL));
    jumbled_index_free(index);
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

/* The first calls on the way come by a count of work, so this input has them on any machine. A
   third call shows that the second was not the last. How far several threads are by then is chance.
 */
static void long_build(uint32_t algorithm, uint32_t threads) {
    jumbled_builder *builder = random_builder(algorithm, false, 1 << 17);
    CHECK_OK(jumbled_builder_set_threads(builder, threads));
    const watcher it = watched_build(builder, 3, NEVER);
    CHECK(it.cancelled && (threads != 1 || it.last < 1));
    jumbled_builder_free(builder);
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
        for (size_t i = 0; i < COUNT(threads); i++) {
            CASE("algorithm %u, threads %u", algorithm, threads[i]);
            short_builds(algorithm, threads[i], "");
            short_builds(algorithm, threads[i], PAPER_EXAMPLE);
            long_build(algorithm, threads[i]);
        }
    }
    return 0;
}
