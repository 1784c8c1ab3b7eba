/* Curves as bytes and as files. */

#include "curve_fixtures.h"

/* In UTF-8, which is what Windows takes. */
#define PATH "d\xc3\xa9j\xc3\xa0 \xe2\x82\xac.curve"

static void refused(const uint8_t *bytes, size_t size, const char *words) {
    jumbled_curve *curve = stale_curve();
    CHECK_ERROR(jumbled_curve_deserialize(bytes, size, &curve), FORMAT, words);
    CHECK(curve == NULL);
}

static void as_bytes(const jumbled_curve *curve) {
    /* At an odd address, and with a byte to spare. */
    const size_t size = (size_t)jumbled_curve_serialized_size(curve);
    uint8_t *block = memset(allocate(size + 2), 77, size + 2), *bytes = block + 1;
    CHECK_ERROR(jumbled_curve_serialize(curve, bytes, size - 1), ARGUMENT, "are needed");
    CHECK_EQUAL(bytes[0], 77);
    CHECK_OK(jumbled_curve_serialize(curve, bytes, size + 1));
    CHECK_EQUAL(bytes[size], 77);

    jumbled_curve *copy;
    int64_t sums[4];
    CHECK_OK(jumbled_curve_deserialize(bytes, size, &copy));
    CHECK(jumbled_curve_has_witnesses(copy) == jumbled_curve_has_witnesses(curve));
    CHECK_OK(jumbled_curve_sum_range(curve, 3, &sums[0], &sums[1]));
    CHECK_OK(jumbled_curve_sum_range(copy, 3, &sums[2], &sums[3]));
    CHECK(sums[0] == sums[2] && sums[1] == sums[3] && is_curve(copy, curve));

    refused(bytes, size + 1, "extended");
    for (size_t at = 0; at < size; at++) {
        refused(bytes, at, "truncated");
        bytes[at] ^= (uint8_t)(1 << at % 8);
        refused(bytes, size, "");
        bytes[at] ^= (uint8_t)(1 << at % 8);
    }
    free(block);
}

static void as_a_file(const jumbled_curve *curve) {
    jumbled_curve *copy = stale_curve();
    CHECK_ERROR(jumbled_curve_save(curve, "no/such"), IO, "no/such");
    CHECK_ERROR(jumbled_curve_load("no/such", &copy), IO, "no/such");
    CHECK(copy == NULL);
    CHECK_OK(jumbled_curve_save(curve, PATH));
    CHECK_OK(jumbled_curve_load(PATH, &copy));
    CHECK(is_curve(copy, curve));
}

static void neither_is_read_as_the_other(void) {
    jumbled_index *index = index_of(JUMBLED_ALGORITHM_AUTO, PAPER_EXAMPLE);
    jumbled_curve *curve = finish_curve(new_builder(JUMBLED_ALGORITHM_AUTO, true, PAPER_EXAMPLE));
    CHECK_OK(jumbled_index_save(index, "first"));
    CHECK_OK(jumbled_curve_save(curve, "second"));
    jumbled_index_free(index);
    jumbled_curve_free(curve);
    CHECK_ERROR(jumbled_curve_load("first", &curve), FORMAT, "index");
    CHECK_ERROR(jumbled_index_load("second", &index), FORMAT, "curve");
    CHECK(!index && !curve);
}

/* Checks both ways of storing the curve of a builder, which stays as it is. */
static void check_storage(const jumbled_builder *builder) {
    jumbled_curve *curve = build_curve(builder);
    as_bytes(curve);
    as_a_file(curve);
    jumbled_curve_free(curve);
}

int main(void) {
    const uint64_t lengths[] = {3, 1, 1000000000};
    neither_is_read_as_the_other();
    FOR_EACH_KIND(of) {
        for (int witnesses = 0; witnesses <= 1; witnesses++) {
            for (size_t chosen = 0; chosen <= COUNT(lengths); chosen += COUNT(lengths)) {
                CASE("kind %u, witnesses %d, chosen %u", (unsigned)of, witnesses, (unsigned)chosen);
                jumbled_builder *builder = random_series(of, witnesses, 8);
                CHECK_OK(jumbled_builder_set_lengths(builder, lengths, chosen));
                check_storage(builder);
                CHECK_OK(jumbled_builder_fold(builder));
                check_storage(builder);
                jumbled_builder_free(builder);
            }
        }
    }
    return 0;
}
