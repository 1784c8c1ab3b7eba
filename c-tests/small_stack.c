/* Every kind of call works on a thread of 64 KiB, and leaves the host a part of it. */

#include "families.h"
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

static int32_t go_on(double fraction, void *user_data) {
    (void)fraction, (void)user_data;
    return 0;
}

static jumbled_builder *watched(jumbled_builder *builder, uint32_t threads) {
    CHECK_OK(jumbled_builder_set_threads(builder, threads));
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

static void use_curve(const jumbled_curve *curve) {
    uint64_t length = jumbled_curve_longest_window(curve), first, end;
    int64_t least, greatest;
    size_t count;
    CHECK_OK(jumbled_curve_sum_range(curve, length, &least, &greatest));
    CHECK_OK(jumbled_curve_sum_range_many(curve, &length, 1, &least, &greatest));
    CHECK_OK(jumbled_curve_lengths_with_sum(curve, JUMBLED_AT_LEAST, greatest, &first, &end));
    CHECK_OK(jumbled_curve_lengths_with_mean(curve, JUMBLED_AT_MOST, least, length, &first, &end));
    CHECK_OK(jumbled_curve_breakpoints(curve, JUMBLED_LEAST, NULL, NULL, 0, &count));
    if (jumbled_curve_has_witnesses(curve)) {
        CHECK_OK(jumbled_curve_witnesses(curve, length, &first, &end));
        CHECK_OK(jumbled_curve_witnesses_many(curve, &length, 1, &first, &end));
    }
    if (jumbled_curve_has_witnesses(curve) && !jumbled_curve_is_summary(curve)) {
        CHECK_OK(jumbled_curve_top_windows(curve, JUMBLED_LEAST, length, 0, UINT64_MAX, numbers,
                                           (int64_t *)others, 100, &count));
        CHECK_OK(jumbled_curve_next_matches(curve, length, greatest, greatest, 0, &first, &end));
    }
    jumbled_curve *loaded;
    CHECK_OK(jumbled_curve_save(curve, "curve"));
    CHECK_OK(jumbled_curve_load("curve", &loaded));
    size_t size = (size_t)jumbled_curve_serialized_size(loaded);
    uint8_t *bytes = allocate(size);
    CHECK_OK(jumbled_curve_serialize(loaded, bytes, size));
    jumbled_curve_free(loaded);
    CHECK_OK(jumbled_curve_deserialize(bytes, size, &loaded));
    jumbled_curve_free(loaded);
    free(bytes);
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
    CHECK_OK(jumbled_builder_set_gap_bytes(builder, "N"));
    CHECK_OK(jumbled_builder_append_text(builder, "GANNA", 5));
    jumbled_builder_clear(builder);
    CHECK_OK(jumbled_builder_append_events(builder, numbers, others, ITEMS, 300000));
    jumbled_builder_clear(builder);
    CHECK_OK(jumbled_builder_append_values(builder, (int64_t *)numbers, ITEMS));
    CHECK_OK(jumbled_builder_append_value_runs(builder, (int64_t *)numbers, others, ITEMS));
    CHECK_OK(jumbled_builder_append_doubles(builder, (double[]){0.25, 7}, 2, 10));
    CHECK_OK(jumbled_builder_set_lengths(builder, numbers, ITEMS));
    jumbled_builder_free(builder);
}

static void indexes(void) {
    for (uint32_t algorithm = 0; algorithm < ALGORITHMS; algorithm++) {
        for (string_family family = 0; family < strings_for(algorithm); family++) {
            CASE("algorithm %u, family %d", algorithm, family);
            jumbled_builder *builder =
                string_builder(family, algorithm, keeps_witnesses(algorithm));
            jumbled_index *index = finish(watched(builder, 1 + family % 2));
            use_index(index);
            jumbled_index_free(index);
        }
    }
}

static void build_and_use_curve(const jumbled_builder *builder) {
    jumbled_curve *curve;
    CHECK_OK(jumbled_builder_build_curve(builder, &curve));
    use_curve(curve);
    jumbled_curve_free(curve);
}

/* Folds much, and then little, and joins the summary to itself. */
static void fold_and_use_summary(jumbled_builder *builder, series_family family) {
    jumbled_curve *summary;
    uint64_t state = 1;
    CHECK_OK(jumbled_builder_fold(builder));
    append_item(builder, family, &state, 1);
    CHECK_OK(jumbled_builder_build_curve(builder, &summary));
    CHECK_OK(jumbled_builder_append_summary(builder, summary));
    jumbled_curve_free(summary);
    build_and_use_curve(builder);
}

static void curves(void) {
    const uint64_t lengths[] = {1, 9, 70, 3000};
    for (series_family family = 0; family < SERIES; family++) {
        for (int limited = 0; limited < 2; limited++) {
            CASE("family %d, limited %d", family, limited);
            jumbled_builder *builder = watched(series_builder(family, !limited), 1 + limited);
            CHECK_OK(jumbled_builder_set_longest_window(builder, limited ? 5000 : 0));
            build_and_use_curve(builder);
            if (!limited) {
                CHECK_OK(jumbled_builder_set_lengths(builder, lengths, COUNT(lengths)));
                build_and_use_curve(builder);
            }
            fold_and_use_summary(builder, family);
            jumbled_builder_free(builder);
        }
    }
}

static void calls(void) {
    appends();
    indexes();
    curves();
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
