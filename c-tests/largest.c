/* The largest values in every count, and the longest string. */

#include "fixtures.h"

#define LONGEST JUMBLED_MAX_LENGTH
#define NOT_FOUND(call) CHECK_STATUS(call, JUMBLED_NOT_FOUND)

/* The arrays are far shorter than their counts say, so the library must refuse before it reads. */
static void largest_appends(uint32_t algorithm) {
    const uint8_t bytes[] = {1};
    const uint64_t zero[] = {0}, largest[] = {UINT64_MAX}, wrapping[] = {2, UINT64_MAX};
    jumbled_builder *it = new_builder(algorithm, true, "01");
    CHECK_ERROR(jumbled_builder_append_bits(it, bytes, 0, UINT64_MAX), LIMIT,
                "18446744073709551615 more symbols after 2");
    CHECK_ERROR(jumbled_builder_append_bits(it, bytes, UINT64_MAX, 1), ARGUMENT,
                "from bit 18446744073709551615");
    CHECK_OK(jumbled_builder_append_bits(it, bytes, UINT64_MAX, 0));
    if (SIZE_MAX > LONGEST) {
        CHECK_ERROR(jumbled_builder_append_bytes(it, bytes, SIZE_MAX), LIMIT, "2^62");
        CHECK_ERROR(jumbled_builder_append_text(it, "1", SIZE_MAX), LIMIT, "2^62");
    }
    CHECK_ERROR(jumbled_builder_append_run(it, 1, UINT64_MAX), LIMIT, "2^62");
    CHECK_ERROR(jumbled_builder_append_run(it, 1, LONGEST - 1), LIMIT, "2^62");
    CHECK_ERROR(jumbled_builder_append_runs(it, 1, wrapping, 2), LIMIT, "run 1");
    CHECK_ERROR(jumbled_builder_append_intervals(it, zero, zero, 1, UINT64_MAX), LIMIT, "2^62");
    CHECK_ERROR(jumbled_builder_append_positions(it, zero, 1, UINT64_MAX), LIMIT, "2^62");
    CHECK_ERROR(jumbled_builder_append_intervals(it, zero, largest, 1, 9), INPUT, "ends past");
    CHECK_ERROR(jumbled_builder_append_intervals(it, largest, zero, 1, 9), INPUT, "reversed");
    CHECK_ERROR(jumbled_builder_append_positions(it, largest, 1, 9), INPUT, "not below");

    /* The second count has a size in bytes that wraps to 0. */
    const size_t counts[] = {SIZE_MAX, SIZE_MAX / 8 + 1};
    for (size_t i = 0; i < COUNT(counts); i++) {
        size_t count = counts[i];
        CHECK_ERROR(jumbled_builder_append_runs(it, 1, zero, count), ARGUMENT, "`lengths`");
        CHECK_ERROR(jumbled_builder_append_intervals(it, zero, zero, count, 9), ARGUMENT, "starts");
        CHECK_ERROR(jumbled_builder_append_positions(it, zero, count, 9), ARGUMENT, "`positions`");
    }

    CHECK_OK(jumbled_builder_set_threads(it, UINT32_MAX));
    CHECK_OK(jumbled_builder_set_memory_limit(it, UINT64_MAX));
    CHECK(holds(it, algorithm, "01"));
    jumbled_builder_free(it);
}

/* No window of the index has `huge` copies of a bit. */
static void largest_queries(const jumbled_index *index, uint64_t huge) {
    /* Some of the sums wrap to a small length. */
    const uint64_t zeros[] = {huge, 0, huge, huge, 2 - huge}, ones[] = {0, huge, huge, 2, huge};
    bool found[COUNT(zeros)];
    uint64_t out = UNTOUCHED;
    CHECK_OK(jumbled_index_contains_many(index, zeros, ones, COUNT(zeros), found));
    for (size_t i = 0; i < COUNT(zeros); i++) {
        CHECK(!found[i] && !jumbled_index_contains(index, zeros[i], ones[i]));
        NOT_FOUND(jumbled_index_witness(index, zeros[i], ones[i], &out));
        NOT_FOUND(jumbled_index_circular_witness(index, zeros[i], ones[i], &out));
        NOT_FOUND(jumbled_index_next_matches(index, zeros[i], ones[i], 0, &out, &out));
    }
    NOT_FOUND(jumbled_index_next_matches(index, 1, 1, huge, &out, &out));
    NOT_FOUND(jumbled_index_next_matches(index, 0, 0, huge, &out, &out));
    NOT_FOUND(jumbled_index_ones_range(index, huge, &out, &out));
    NOT_FOUND(jumbled_index_circular_ones_range(index, huge, &out, &out));
    NOT_FOUND(jumbled_index_length_range(index, 0, huge, &out, &out));
    NOT_FOUND(jumbled_index_length_range(index, 1, huge, &out, &out));
    NOT_FOUND(jumbled_index_ones_table(index, huge, 1, &out, &out));
    NOT_FOUND(jumbled_index_ones_table(index, huge, SIZE_MAX, &out, &out));
    NOT_FOUND(jumbled_index_ones_table(index, jumbled_index_length(index), SIZE_MAX, &out, &out));
    CHECK_ERROR(jumbled_index_contains_many(index, zeros, ones, SIZE_MAX, found), ARGUMENT,
                "`zeros` cannot have");
    CHECK_EQUAL(out, UNTOUCHED);
}

/* A capacity only has to be enough. */
static void largest_capacities(const jumbled_index *index) {
    uint64_t runs[12];
    size_t size, count, expected_count;
    uint8_t *expected = bytes_of(index, &size), *bytes = allocate(size);
    CHECK_OK(jumbled_index_serialize(index, bytes, SIZE_MAX));
    CHECK(memcmp(bytes, expected, size) == 0);
    CHECK_OK(jumbled_index_normal_form(index, 1, NULL, 0, &expected_count));
    CHECK_OK(jumbled_index_normal_form(index, 1, runs, SIZE_MAX, &count));
    CHECK_EQUAL(count, expected_count);

    jumbled_index *copy = stale_index();
    CHECK_ERROR(jumbled_index_deserialize(bytes, SIZE_MAX, &copy), ARGUMENT, "`buffer`");
    CHECK(copy == NULL);
    free(bytes);
    free(expected);
}

static void check_largest(jumbled_index *index) {
    largest_queries(index, UINT64_MAX);
    largest_queries(index, UINT64_C(1) << 63);
    largest_queries(index, LONGEST + 1);
    largest_capacities(index);
    jumbled_index_free(index);
}

/* A quarter of 1s, a half of 0s, and a quarter of 1s. Work in proportion to it would never end. */
static void the_longest_string(uint32_t algorithm) {
    const uint64_t q = LONGEST / 4, starts[] = {3 * q, 0}, ends[] = {4 * q, q};
    jumbled_builder *builder = new_builder(algorithm, true, "");
    CHECK_OK(jumbled_builder_append_intervals(builder, starts, ends, 2, LONGEST));
    CHECK_ERROR(jumbled_builder_append_text(builder, " 1", 2), LIMIT, "after 4611686018427387904");
    CHECK_OK(jumbled_builder_append_text(builder, " \n", 2));
    CHECK_OK(jumbled_builder_append_run(builder, 0, 0));
    jumbled_index *index = finish(builder);
    CHECK(jumbled_index_length(index) == LONGEST && jumbled_index_ones(index) == 2 * q);
    CHECK(jumbled_index_memory(index) < 4096);

    uint64_t low, high, runs[3];
    size_t count;
    CHECK(jumbled_index_contains(index, 2 * q, 2 * q) && !jumbled_index_contains(index, 0, q + 1));
    CHECK_OK(jumbled_index_ones_table(index, LONGEST, 1, &low, &high));
    CHECK(low == 2 * q && high == 2 * q);
    CHECK_OK(jumbled_index_ones_range(index, 2 * q + 1, &low, &high));
    CHECK(low == 1 && high == q);
    CHECK_OK(jumbled_index_circular_ones_range(index, 2 * q + 1, &low, &high));
    CHECK(low == 1 && high == 2 * q);
    CHECK_OK(jumbled_index_length_range(index, 1, q + 1, &low, &high));
    CHECK(low == 3 * q + 1 && high == 3 * q + 1);
    CHECK_OK(jumbled_index_witness(index, 2 * q, 0, &low));
    CHECK_EQUAL(low, q);
    CHECK_OK(jumbled_index_circular_witness(index, 0, 2 * q, &low));
    CHECK_EQUAL(low, 3 * q);
    CHECK_OK(jumbled_index_next_matches(index, 0, 5, q, &low, &high));
    CHECK(low == 3 * q && high == LONGEST - 4);
    CHECK_OK(jumbled_index_normal_form(index, 1, runs, 3, &count));
    CHECK(count == 3 && runs[0] == q && runs[1] == 2 * q && runs[2] == q);
    CHECK_OK(jumbled_index_longest_common(index, index, &low, &high));
    CHECK(low == 2 * q && high == 2 * q);
    CHECK_OK(jumbled_index_save(index, "longest"));
    CHECK(file_holds("longest", index));
    check_largest(index);
}

int main(void) {
    FOR_EACH_LAYOUT(algorithm) {
        CASE("algorithm %u", algorithm);
        largest_appends(algorithm);
        check_largest(index_of(algorithm, PAPER_EXAMPLE));
    }
    the_longest_string(JUMBLED_ALGORITHM_SPARSE);
    the_longest_string(JUMBLED_ALGORITHM_AUTO);
    return 0;
}
