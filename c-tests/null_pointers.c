/* NULL in every pointer argument. The message names it, and the other outputs stay as they were. */

#include "fixtures.h"

#define REFUSES(call, name) CHECK_ERROR(call, ARGUMENT, "`" name "` is NULL")

static const uint64_t numbers[] = {1};
static const uint8_t bytes[] = {1};

static void null_builder(void) {
    jumbled_index *index = stale_index();
    jumbled_builder_free(NULL);
    REFUSES(jumbled_builder_clear(NULL), "builder");
    REFUSES(jumbled_builder_append_bits(NULL, bytes, 0, 1), "builder");
    REFUSES(jumbled_builder_append_bytes(NULL, bytes, 1), "builder");
    REFUSES(jumbled_builder_append_text(NULL, "1", 1), "builder");
    REFUSES(jumbled_builder_set_alphabet(NULL, "a", "b", "c"), "builder");
    REFUSES(jumbled_builder_append_run(NULL, 1, 1), "builder");
    REFUSES(jumbled_builder_append_runs(NULL, 1, numbers, 1), "builder");
    REFUSES(jumbled_builder_append_intervals(NULL, numbers, numbers, 1, 2), "builder");
    REFUSES(jumbled_builder_append_positions(NULL, numbers, 1, 2), "builder");
    REFUSES(jumbled_builder_set_algorithm(NULL, JUMBLED_ALGORITHM_AUTO), "builder");
    REFUSES(jumbled_builder_set_witnesses(NULL, true), "builder");
    REFUSES(jumbled_builder_set_threads(NULL, 1), "builder");
    REFUSES(jumbled_builder_set_memory_limit(NULL, 0), "builder");
    REFUSES(jumbled_builder_set_progress(NULL, NULL, NULL), "builder");
    REFUSES(jumbled_builder_build(NULL, &index), "builder");
    CHECK(index == NULL);

    char letter = 'x';
    CHECK(jumbled_builder_last_error(NULL, &letter, 1) == 0 && letter == 'x');
}

static void null_input(uint32_t algorithm) {
    jumbled_builder *builder = new_builder(algorithm, true, "1");
    REFUSES(jumbled_builder_append_bits(builder, NULL, 0, 1), "bits");
    REFUSES(jumbled_builder_append_bytes(builder, NULL, 1), "values");
    REFUSES(jumbled_builder_append_text(builder, NULL, 1), "text");
    REFUSES(jumbled_builder_set_alphabet(builder, "a", NULL, "c"), "ones");
    REFUSES(jumbled_builder_append_runs(builder, 1, NULL, 1), "lengths");
    REFUSES(jumbled_builder_append_intervals(builder, NULL, numbers, 1, 2), "starts");
    REFUSES(jumbled_builder_append_intervals(builder, numbers, NULL, 1, 2), "ends");
    REFUSES(jumbled_builder_append_positions(builder, NULL, 1, 2), "positions");
    REFUSES(jumbled_builder_build(builder, NULL), "index");
    CHECK(holds(builder, algorithm, "1"));

    /* An array of count 0 may be NULL. */
    CHECK_OK(jumbled_builder_append_bits(builder, NULL, 99, 0));
    CHECK_OK(jumbled_builder_append_bytes(builder, NULL, 0));
    CHECK_OK(jumbled_builder_append_text(builder, NULL, 0));
    CHECK_OK(jumbled_builder_append_runs(builder, 1, NULL, 0));
    CHECK_OK(jumbled_builder_append_intervals(builder, NULL, NULL, 0, 2));
    CHECK_OK(jumbled_builder_append_positions(builder, NULL, 0, 3));
    CHECK_OK(jumbled_builder_set_progress(builder, NULL, NULL));
    CHECK(holds(builder, algorithm, "100000"));
    jumbled_builder_free(builder);
}

static void null_index(void) {
    uint64_t out = UNTOUCHED;
    size_t count = 77;
    bool found = true;
    uint8_t byte = 77;
    jumbled_index_free(NULL);
    CHECK_EQUAL(jumbled_index_length(NULL), 0);
    CHECK_EQUAL(jumbled_index_ones(NULL), 0);
    CHECK_EQUAL(jumbled_index_memory(NULL), 0);
    CHECK_EQUAL(jumbled_index_serialized_size(NULL), 0);
    CHECK(!jumbled_index_has_witnesses(NULL));
    CHECK(!jumbled_index_contains(NULL, 0, 0));
    REFUSES(jumbled_index_contains_many(NULL, numbers, numbers, 1, &found), "index");
    REFUSES(jumbled_index_contains_many(NULL, NULL, NULL, 0, NULL), "index");
    REFUSES(jumbled_index_ones_range(NULL, 1, &out, &out), "index");
    REFUSES(jumbled_index_ones_table(NULL, 1, 1, &out, &out), "index");
    REFUSES(jumbled_index_length_range(NULL, 1, 1, &out, &out), "index");
    REFUSES(jumbled_index_witness(NULL, 1, 1, &out), "index");
    REFUSES(jumbled_index_next_matches(NULL, 1, 1, 0, &out, &out), "index");
    REFUSES(jumbled_index_circular_ones_range(NULL, 1, &out, &out), "index");
    REFUSES(jumbled_index_circular_witness(NULL, 1, 1, &out), "index");
    REFUSES(jumbled_index_normal_form(NULL, 1, &out, 1, &count), "index");
    REFUSES(jumbled_index_serialize(NULL, &byte, 1), "index");
    REFUSES(jumbled_index_save(NULL, "unsaved"), "index");
    CHECK(out == UNTOUCHED && count == 77 && found && byte == 77);
    CHECK(access("unsaved", F_OK) != 0);
}

/* With `n` too large there is no such window, and NULL is an error all the same. */
static void null_outputs(const jumbled_index *index, uint64_t n) {
    uint64_t out = UNTOUCHED;
    size_t count = 77;
    bool found = false;
    REFUSES(jumbled_index_contains_many(index, NULL, &n, 1, &found), "zeros");
    REFUSES(jumbled_index_contains_many(index, &n, NULL, 1, &found), "ones");
    REFUSES(jumbled_index_contains_many(index, &n, &n, 1, NULL), "found");
    REFUSES(jumbled_index_ones_range(index, n, NULL, &out), "fewest");
    REFUSES(jumbled_index_ones_range(index, n, &out, NULL), "most");
    REFUSES(jumbled_index_ones_table(index, n, 1, NULL, &out), "fewest");
    REFUSES(jumbled_index_ones_table(index, n, 1, &out, NULL), "most");
    REFUSES(jumbled_index_length_range(index, 1, n, NULL, &out), "shortest");
    REFUSES(jumbled_index_length_range(index, 1, n, &out, NULL), "longest");
    REFUSES(jumbled_index_witness(index, n, n, NULL), "start");
    REFUSES(jumbled_index_next_matches(index, n, n, 0, NULL, &out), "first");
    REFUSES(jumbled_index_next_matches(index, n, n, 0, &out, NULL), "end");
    REFUSES(jumbled_index_circular_ones_range(index, n, NULL, &out), "fewest");
    REFUSES(jumbled_index_circular_ones_range(index, n, &out, NULL), "most");
    REFUSES(jumbled_index_circular_witness(index, n, n, NULL), "start");
    REFUSES(jumbled_index_normal_form(index, 1, NULL, n, &count), "lengths");
    REFUSES(jumbled_index_normal_form(index, 1, &out, 1, NULL), "count");
    REFUSES(jumbled_index_longest_common(NULL, index, &out, &out), "a");
    REFUSES(jumbled_index_longest_common(index, NULL, &out, &out), "b");
    REFUSES(jumbled_index_longest_common(index, index, NULL, &out), "zeros");
    REFUSES(jumbled_index_longest_common(index, index, &out, NULL), "ones");
    REFUSES(jumbled_index_serialize(index, NULL, n), "buffer");
    REFUSES(jumbled_index_save(index, NULL), "path");
    CHECK(out == UNTOUCHED && count == 77 && !found);

    CHECK_OK(jumbled_index_contains_many(index, NULL, NULL, 0, NULL));
    CHECK_OK(jumbled_index_ones_table(index, n, 0, NULL, NULL));
    CHECK_ERROR(jumbled_index_serialize(index, NULL, 0), ARGUMENT, "room for 0 bytes");
}

static void null_storage(void) {
    jumbled_index *indexes[] = {stale_index(), stale_index(), stale_index()};
    REFUSES(jumbled_index_deserialize(NULL, 1, &indexes[0]), "buffer");
    REFUSES(jumbled_index_deserialize(bytes, 1, NULL), "index");
    REFUSES(jumbled_index_load(NULL, &indexes[1]), "path");
    REFUSES(jumbled_index_load("missing", NULL), "index");
    CHECK_ERROR(jumbled_index_deserialize(NULL, 0, &indexes[2]), FORMAT, "truncated");
    CHECK(!indexes[0] && !indexes[1] && !indexes[2]);
}

int main(void) {
    null_builder();
    null_index();
    null_storage();
    FOR_EACH_LAYOUT(algorithm) {
        CASE("algorithm %u", algorithm);
        null_input(algorithm);
        jumbled_index *index = index_of(algorithm, PAPER_EXAMPLE);
        null_outputs(index, 1);
        null_outputs(index, 100);
        jumbled_index_free(index);
    }
    return 0;
}
