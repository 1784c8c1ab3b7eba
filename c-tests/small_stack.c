/* Every kind of call works on a thread of 64 KiB, and leaves the host a part of it. The inputs are
   large and varied enough to send the searches down all their paths. */

#include "fixtures.h"
#include <pthread.h>

/* The promise is the release build's. */
#ifdef DEBUG_LIBRARY
#define STACK (1 << 20)
#else
#define STACK (64 << 10)
#endif

/* What the host's own frames may take. */
#ifndef HOSTS_SHARE
#define HOSTS_SHARE (8 << 10)
#endif

#define ITEMS 40000

static uint64_t numbers[ITEMS], others[ITEMS];
static bool found[ITEMS];

typedef enum { SHORT_RUNS, LONG_RUNS, PERIODIC, JITTERED, TWO_SLOPES, RARE_ONES, FAMILIES } family;

static uint64_t run_length(family kind, uint64_t *state, size_t at, size_t count) {
    switch (kind) {
    case SHORT_RUNS:
        return 1 + random_below(state, 16);
    case LONG_RUNS:
        return 1 + random_below(state, 300);
    case PERIODIC:
        return 3 + at % 10 * 7 % 23;
    case JITTERED:
        return 60 + at % 2 * 30 + random_below(state, 2);
    case TWO_SLOPES:
        return (1 + random_below(state, 3)) * (at % 2 == (at < count / 2) ? 9 : 1);
    default:
        return at % 2 ? 1 : 1 + random_below(state, 200);
    }
}

static int32_t go_on(double fraction, void *user_data) {
    (void)fraction, (void)user_data;
    return 0;
}

static jumbled_builder *builder_of(uint32_t algorithm, family kind, size_t count) {
    jumbled_builder *builder = new_builder(algorithm, keeps_witnesses(algorithm), "");
    uint64_t state = count;
    for (size_t i = 0; i < count; i++) numbers[i] = run_length(kind, &state, i, count);
    CHECK_OK(jumbled_builder_append_runs(builder, 0, numbers, count));
    CHECK_OK(jumbled_builder_set_threads(builder, 1 + kind % 2));
    CHECK_OK(jumbled_builder_set_progress(builder, go_on, NULL));
    return builder;
}

static void use_index(const jumbled_index *index) {
    uint64_t length = jumbled_index_length(index) / 3, low, high, start, end;
    size_t count;
    CHECK_OK(jumbled_index_ones_range(index, length, &low, &high));
    CHECK(jumbled_index_contains(index, length - high, high));
    CHECK_OK(jumbled_index_length_range(index, 1, high, &start, &end));
    CHECK_OK(jumbled_index_ones_table(index, 0, 100, numbers, others));
    CHECK_OK(jumbled_index_contains_many(index, numbers, others, ITEMS, found));
    CHECK_OK(jumbled_index_circular_ones_range(index, length, &start, &end));
    CHECK_OK(jumbled_index_longest_common(index, index, &start, &end));
    CHECK_OK(jumbled_index_normal_form(index, 1, NULL, 0, &count));
    if (jumbled_index_has_witnesses(index)) {
        uint64_t ones = (low + high) / 2, zeros = length - ones;
        CHECK_OK(jumbled_index_witness(index, zeros, ones, &start));
        CHECK_OK(jumbled_index_circular_witness(index, zeros, ones, &start));
        CHECK_OK(jumbled_index_next_matches(index, zeros, ones, 0, &start, &end));
    }
    CHECK_OK(jumbled_index_save(index, "index"));
    CHECK(file_holds("index", index));
}

static void appends(void) {
    jumbled_builder *builder = new_builder(JUMBLED_ALGORITHM_AUTO, true, PAPER_EXAMPLE);
    uint64_t state = 1;
    for (size_t i = 0; i < ITEMS; i++) others[i] = 2 + (numbers[i] = random_below(&state, 300000));
    CHECK_OK(jumbled_builder_append_positions(builder, numbers, ITEMS, 300000));
    CHECK_OK(jumbled_builder_append_intervals(builder, numbers, others, ITEMS, 300002));
    CHECK_OK(jumbled_builder_append_bits(builder, (uint8_t *)numbers, 3, ITEMS));
    CHECK_OK(jumbled_builder_append_bytes(builder, (uint8_t *)numbers, ITEMS));
    CHECK_ERROR(jumbled_builder_append_text(builder, "01x", 3), INPUT, "offset 2");
    CHECK_OK(jumbled_builder_set_alphabet(builder, "AT", "GC", "\n"));
    CHECK_OK(jumbled_builder_append_text(builder, "GATTACA\n", 8));
    jumbled_builder_free(builder);
}

static void calls(void) {
    appends();
    for (uint32_t algorithm = 0; algorithm < ALGORITHMS; algorithm++) {
        bool quadratic = algorithm != JUMBLED_ALGORITHM_AUTO && algorithm < JUMBLED_ALGORITHM_DENSE;
        for (family kind = 0; kind < FAMILIES; kind++) {
            CASE("algorithm %u, family %d", algorithm, kind);
            size_t count = quadratic ? 300 : kind == JITTERED ? 2000 : ITEMS / 2;
            jumbled_builder *builder = builder_of(algorithm, kind, count);
            jumbled_index *index = build(builder);
            use_index(index);
            jumbled_index_free(index);
            jumbled_builder_free(builder);
        }
    }
}

/* Some systems have no stack as small as STACK, so the host takes the difference too. */
static size_t stack = STACK;

static void *host(void *unused) {
    volatile char frames[stack - STACK + HOSTS_SHARE];
    for (size_t at = sizeof frames; at > 0; at--) frames[at - 1] = 0;
    /* Through a pointer, so that the calls stay below this frame. */
    void (*volatile below)(void) = calls;
    below();
    return frames[0] ? unused : NULL;
}

int main(void) {
    pthread_attr_t attributes;
    pthread_t thread;
    CHECK(pthread_attr_init(&attributes) == 0);
    while (pthread_attr_setstacksize(&attributes, stack) != 0) CHECK((stack *= 2) < 8 * STACK);
    CHECK(pthread_create(&thread, &attributes, host, NULL) == 0 && pthread_join(thread, NULL) == 0);
    CHECK(pthread_attr_destroy(&attributes) == 0);
    return 0;
}
