/* The memory limit, and forced algorithms whose tables cannot fit. */

#include "fixtures.h"

#define ITEMS 20000

static void appends_past_the_limit(void) {
    static char text[8 * ITEMS];
    static uint64_t numbers[ITEMS];
    const uint8_t *bytes = memset(text, '1', sizeof text);
    for (size_t i = 0; i < ITEMS; i++) numbers[i] = 1000 * i;
    const uint64_t length = 1000 * ITEMS;
    const char *words = "the memory limit is 10000 bytes";

    jumbled_builder *it = new_builder(JUMBLED_ALGORITHM_AUTO, true, "010101");
    CHECK_OK(jumbled_builder_set_memory_limit(it, 10000));
    CHECK_ERROR(jumbled_builder_append_text(it, text, sizeof text), MEMORY, words);
    CHECK_ERROR(jumbled_builder_append_bytes(it, bytes, sizeof text), MEMORY, words);
    CHECK_ERROR(jumbled_builder_append_bits(it, bytes, 0, sizeof text), MEMORY, words);
    CHECK_ERROR(jumbled_builder_append_runs(it, 0, numbers, ITEMS), MEMORY, words);
    CHECK_ERROR(jumbled_builder_append_positions(it, numbers, ITEMS, length), MEMORY, words);
    CHECK_ERROR(jumbled_builder_append_intervals(it, numbers, numbers + 1, ITEMS - 1, length),
                MEMORY, words);
    CHECK_OK(jumbled_builder_append_text(it, "110011", 6));
    CHECK_OK(jumbled_builder_set_memory_limit(it, 0));
    CHECK(holds(it, JUMBLED_ALGORITHM_AUTO, PAPER_EXAMPLE));

    /* The limit outlasts a clear, and counts all appends together: 16 bytes for each run. */
    CHECK_OK(jumbled_builder_set_memory_limit(it, 10000));
    CHECK_OK(jumbled_builder_clear(it));
    size_t runs = 0;
    while (runs < ITEMS && jumbled_builder_append_run(it, runs % 2, length) == JUMBLED_OK) runs++;
    CHECK(strstr(jumbled_last_error(), words));
    CHECK_EQUAL(runs, 10000 / 16);
    jumbled_builder_free(it);
}

/* Raises the limit until the build fits, so that it fails at many places on the way. */
static void builds_past_the_limit(uint32_t algorithm, uint32_t threads, size_t runs) {
    jumbled_builder *builder = random_builder(algorithm, keeps_witnesses(algorithm), runs);
    jumbled_index *expected = build(builder), *index = NULL;
    uint64_t size = jumbled_index_memory(expected);
    CHECK_OK(jumbled_builder_set_threads(builder, threads));
    for (uint64_t limit = size / 2; !index; limit += limit / 4) {
        CASE("algorithm %u, threads %u, limit %" PRIu64, algorithm, threads, limit);
        CHECK(limit < 1000 * size);
        CHECK_OK(jumbled_builder_set_memory_limit(builder, limit));
        index = stale_index();
        jumbled_status status = jumbled_builder_build(builder, &index);
        if (index) {
            CHECK_OK(status);
            CHECK(jumbled_index_memory(index) <= limit && same_index(index, expected));
        } else {
            CHECK_ERROR(status, MEMORY, "the memory limit is");
        }
    }
    jumbled_index_free(index);
    jumbled_index_free(expected);
    jumbled_builder_free(builder);
}

/* The gaps are distinct squares, which gives far more corners than runs. */
static void corners_past_the_limit(void) {
    jumbled_builder *builder = new_builder(JUMBLED_ALGORITHM_SPARSE, false, "");
    jumbled_index *index;
    for (uint64_t i = 1; i <= 300; i++) {
        CHECK_OK(jumbled_builder_append_run(builder, 1, 1000000 + i * i));
        CHECK_OK(jumbled_builder_append_run(builder, 0, 1000000 + i * i));
    }
    CHECK_OK(jumbled_builder_set_memory_limit(builder, 300000));
    CHECK_ERROR(jumbled_builder_build(builder, &index), MEMORY, "limit is 300000 bytes");
    CHECK_OK(jumbled_builder_set_memory_limit(builder, 0));
    index = finish(builder);
    CHECK(jumbled_index_memory(index) > 300000);
    jumbled_index_free(index);
}

static int32_t expect_no_work(double fraction, void *user_data) {
    (void)user_data;
    CHECK(fraction == 0);
    return 0;
}

static void tables_that_cannot_fit(uint32_t algorithm, uint64_t length, uint64_t limit,
                                   const char *words) {
    CASE("algorithm %u, length %" PRIu64 ", limit %" PRIu64, algorithm, length, limit);
    jumbled_builder *builder = new_builder(algorithm, false, "10");
    jumbled_index *index = stale_index();
    CHECK_OK(jumbled_builder_append_run(builder, 1, length - 2));
    CHECK_OK(jumbled_builder_set_memory_limit(builder, limit));
    CHECK_OK(jumbled_builder_set_progress(builder, expect_no_work, NULL));
    CHECK_ERROR(jumbled_builder_build(builder, &index), MEMORY, words);
    CHECK(index == NULL);

    CHECK_OK(jumbled_builder_set_progress(builder, NULL, NULL));
    CHECK_OK(jumbled_builder_set_algorithm(builder, JUMBLED_ALGORITHM_AUTO));
    index = finish(builder);
    CHECK_EQUAL(jumbled_index_ones(index), length - 1);
    jumbled_index_free(index);
}

int main(void) {
    appends_past_the_limit();
    corners_past_the_limit();
    for (uint32_t algorithm = 0; algorithm < ALGORITHMS; algorithm++) {
        builds_past_the_limit(algorithm, 1, 2000);
        if (algorithm == JUMBLED_ALGORITHM_AUTO || algorithm == JUMBLED_ALGORITHM_SPARSE) continue;
        tables_that_cannot_fit(algorithm, 1000000000, 1000000, "the memory limit is 1000000");
        tables_that_cannot_fit(algorithm, UINT64_C(1) << 50, 0, "bytes are needed, and the");
        tables_that_cannot_fit(algorithm, JUMBLED_MAX_LENGTH, 0, "bytes are needed, and the");
        tables_that_cannot_fit(algorithm, JUMBLED_MAX_LENGTH, UINT64_MAX, "out of memory");
    }
    FOR_EACH_LAYOUT(algorithm) builds_past_the_limit(algorithm, 3, RUNS_FOR_THREADS);
    return 0;
}
