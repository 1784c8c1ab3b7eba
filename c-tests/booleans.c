/* A `bool` for callers that take it for a whole integer, as JNA does. The program calls the
   functions as they do, through pointers whose type has an integer in place of each `bool`. */

#include "curve_fixtures.h"

typedef uintptr_t index_flag_fn(const jumbled_index *);
typedef uintptr_t curve_flag_fn(const jumbled_curve *);
typedef uintptr_t contains_fn(const jumbled_index *, uint64_t, uint64_t);
typedef jumbled_status set_flag_fn(jumbled_builder *, uintptr_t);

typedef void any_fn(void);

/* The compiler cannot see through the variable, and so cannot object to the call. */
static any_fn *disguise(any_fn *volatile function) { return function; }

#define AS(type, function) ((type *)disguise((any_fn *)function))

static void results_fill_their_register(uint32_t algorithm) {
    jumbled_index *index = finish(random_builder(algorithm, false, 300));
    uint64_t state = 1, fewest, most;
    for (int i = 0; i < 2000; i++) {
        uint64_t length = random_below(&state, (uint32_t)jumbled_index_length(index));
        CHECK_OK(jumbled_index_ones_range(index, length, &fewest, &most));
        /* At each end of the range, and just outside it. */
        const uint64_t counts[] = {fewest - 1, fewest, most, most + 1}, ones = counts[i % 4];
        CHECK_EQUAL(AS(contains_fn, jumbled_index_contains)(index, length - ones, ones),
                    fewest <= ones && ones <= most);
    }
    jumbled_index_free(index);
}

static void the_low_byte_decides(uintptr_t argument) {
    const bool keep = (argument & 0xff) != 0;
    jumbled_builder *builder = new_builder(JUMBLED_ALGORITHM_AUTO, keep, "01101");
    jumbled_index *index = build(builder);
    jumbled_curve *curve = build_curve(builder);
    CHECK_EQUAL(AS(index_flag_fn, jumbled_index_has_witnesses)(index), keep);
    CHECK_EQUAL(AS(curve_flag_fn, jumbled_curve_has_witnesses)(curve), keep);

    CHECK_OK(jumbled_builder_set_witnesses(builder, !keep));
    CHECK_OK(AS(set_flag_fn, jumbled_builder_set_witnesses)(builder, argument));
    CHECK(builds(builder, index));
    CHECK(is_curve(build_curve(builder), curve));

    CHECK_OK(jumbled_builder_fold(builder));
    jumbled_curve *summary = finish_curve(builder);
    CHECK_EQUAL(AS(curve_flag_fn, jumbled_curve_is_summary)(curve), 0);
    CHECK_EQUAL(AS(curve_flag_fn, jumbled_curve_is_summary)(summary), 1);
    jumbled_curve_free(summary);
    jumbled_curve_free(curve);
    jumbled_index_free(index);
}

int main(void) {
    FOR_EACH_LAYOUT(algorithm) results_fill_their_register(algorithm);
    for (uintptr_t byte = 0; byte <= 0xff; byte++) {
        CASE("byte %u", (unsigned)byte);
        the_low_byte_decides(byte);
        the_low_byte_decides(byte | ~(uintptr_t)0xff);
    }
    CHECK_EQUAL(AS(contains_fn, jumbled_index_contains)(NULL, UINT64_MAX, UINT64_MAX), 0);
    CHECK_EQUAL(AS(index_flag_fn, jumbled_index_has_witnesses)(NULL), 0);
    CHECK_EQUAL(AS(curve_flag_fn, jumbled_curve_has_witnesses)(NULL), 0);
    return 0;
}
