/* Builders and indexes that several programs need. */

#ifndef FIXTURES_H
#define FIXTURES_H

#include "check.h"

#define PAPER_EXAMPLE "010101110011"

/* The algorithms are numbered from 0. */
#define ALGORITHMS (JUMBLED_ALGORITHM_SPARSE + 1)

/* The band searches: one algorithm for each layout. */
#define FOR_EACH_LAYOUT(algorithm)                                                                 \
    for (uint32_t algorithm = JUMBLED_ALGORITHM_DENSE; algorithm < ALGORITHMS; algorithm++)

static inline bool keeps_witnesses(uint32_t algorithm) {
    return algorithm != JUMBLED_ALGORITHM_RUN_PAIRS_COMPACT;
}

/* The high half of a linear congruential generator, with the constants of Knuth's MMIX. */
static inline uint64_t random_below(uint64_t *state, uint32_t bound) {
    *state = *state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (*state >> 32) * bound >> 32;
}

/* Fills `text` with `length` symbols in runs of up to `longest`, and a NUL. */
static inline void random_text(uint64_t *state, char *text, size_t length, uint32_t longest) {
    uint64_t bit = random_below(state, 2), left = 0;
    for (size_t at = 0; at < length; at++, left--) {
        if (left == 0) bit ^= 1, left = 1 + random_below(state, longest);
        text[at] = (char)('0' + bit);
    }
    text[length] = '\0';
}

static inline jumbled_builder *new_builder(uint32_t algorithm, bool witnesses, const char *text) {
    jumbled_builder *builder = jumbled_builder_new();
    CHECK(builder);
    CHECK_OK(jumbled_builder_set_algorithm(builder, algorithm));
    CHECK_OK(jumbled_builder_set_witnesses(builder, witnesses));
    CHECK_OK(jumbled_builder_append_text(builder, text, strlen(text)));
    return builder;
}

/* A builder with `count` random runs, of lengths that suit the algorithm. */
static inline jumbled_builder *random_builder(uint32_t algorithm, bool witnesses, size_t count) {
    jumbled_builder *builder = new_builder(algorithm, witnesses, "");
    uint32_t longest = algorithm == JUMBLED_ALGORITHM_SPARSE ? 100000 : 16;
    uint64_t state = count, *runs = allocate(count * sizeof *runs);
    for (size_t i = 0; i < count; i++) runs[i] = 1 + random_below(&state, longest);
    CHECK_OK(jumbled_builder_append_runs(builder, 0, runs, count));
    free(runs);
    return builder;
}

/* Enough runs that a band search starts threads. */
#define RUNS_FOR_THREADS 40000

static inline jumbled_index *build(const jumbled_builder *builder) {
    jumbled_index *index;
    CHECK_OK(jumbled_builder_build(builder, &index));
    return index;
}

/* Builds, and frees the builder. */
static inline jumbled_index *finish(jumbled_builder *builder) {
    jumbled_index *index = build(builder);
    jumbled_builder_free(builder);
    return index;
}

/* With witnesses, where the algorithm keeps them. */
static inline jumbled_index *index_of(uint32_t algorithm, const char *text) {
    return finish(new_builder(algorithm, keeps_witnesses(algorithm), text));
}

/* Not NULL, to show that a failed call sets its index output. */
static inline jumbled_index *stale_index(void) { return (jumbled_index *)check_case; }

static inline uint8_t *bytes_of(const jumbled_index *index, size_t *size) {
    *size = (size_t)jumbled_index_serialized_size(index);
    uint8_t *bytes = allocate(*size);
    CHECK_OK(jumbled_index_serialize(index, bytes, *size));
    return bytes;
}

/* An index with witnesses holds its string, so for those this compares the strings too. */
static inline bool same_index(const jumbled_index *a, const jumbled_index *b) {
    size_t a_size, b_size;
    uint8_t *a_bytes = bytes_of(a, &a_size), *b_bytes = bytes_of(b, &b_size);
    bool same = a_size == b_size && memcmp(a_bytes, b_bytes, a_size) == 0;
    free(a_bytes);
    free(b_bytes);
    return same;
}

static inline bool builds(const jumbled_builder *builder, const jumbled_index *expected) {
    jumbled_index *index = build(builder);
    bool same = same_index(index, expected);
    jumbled_index_free(index);
    return same;
}

/* Whether a builder with this algorithm and witnesses holds `text`. */
static inline bool holds(const jumbled_builder *builder, uint32_t algorithm, const char *text) {
    jumbled_index *expected = index_of(algorithm, text);
    bool same = builds(builder, expected);
    jumbled_index_free(expected);
    return same;
}

static inline bool file_holds(const char *path, const jumbled_index *expected) {
    jumbled_index *index;
    CHECK_OK(jumbled_index_load(path, &index));
    bool same = same_index(index, expected);
    jumbled_index_free(index);
    return same;
}

#endif
