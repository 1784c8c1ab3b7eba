/* Arrays at odd addresses, against pages that cannot be touched, and too short. */

#include "curve_fixtures.h"
#ifdef _WIN32
#include <windows.h>
#else
#include <sys/mman.h>
#endif

#define LONGEST 200

/* Pages that may be used, each between two that may not. */
static uint8_t *pages[3];
static size_t page_size;

/* Where arrays lie: this far from the start of their page, or from its end. */
static size_t margin;
static bool at_end;

static void map_pages(void) {
    for (size_t i = 0; i < COUNT(pages); i++) {
#ifdef _WIN32
        page_size = 4096;
        uint8_t *three = VirtualAlloc(NULL, 3 * page_size, MEM_RESERVE, PAGE_NOACCESS);
        CHECK(three && VirtualAlloc(three + page_size, page_size, MEM_COMMIT, PAGE_READWRITE));
#else
        page_size = (size_t)sysconf(_SC_PAGESIZE);
        uint8_t *three = mmap(NULL, 3 * page_size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
        CHECK(three != MAP_FAILED);
        CHECK(mprotect(three + page_size, page_size, PROT_READ | PROT_WRITE) == 0);
#endif
        pages[i] = three + page_size;
    }
}

static void *room(size_t page, size_t size) {
    CHECK(size + margin <= page_size);
    memset(pages[page], 0xa5, page_size);
    return pages[page] + (at_end ? page_size - margin - size : margin);
}

static void *copy(size_t page, const void *items, size_t size) {
    return memcpy(room(page, size), items, size);
}

static void inputs(uint32_t algorithm, const char *text, size_t size) {
    uint8_t values[LONGEST] = {0}, bits[LONGEST] = {0};
    uint64_t starts[LONGEST] = {0}, ends[LONGEST] = {0}, runs[LONGEST + 1] = {0};
    size_t ones = 0, last = 0, first = size % 11;
    for (size_t i = 0; i < size; i++) {
        values[i] = text[i] == '1';
        bits[(first + i) / 8] |= (uint8_t)(values[i] << (first + i) % 8);
        if (values[i]) starts[ones] = i, ends[ones++] = i + 1;
        if (values[i] != last % 2) last++;
        runs[last]++;
    }
    jumbled_builder *it = new_builder(algorithm, true, "");
    CHECK_OK(jumbled_builder_set_alphabet(it, copy(0, "0", 2), copy(1, "1", 2), copy(2, "", 1)));
    CHECK_OK(jumbled_builder_append_text(it, copy(0, text, size), size));
    CHECK_OK(jumbled_builder_append_bytes(it, copy(0, values, size), size));
    CHECK_OK(jumbled_builder_append_bits(it, copy(0, bits, (first + size + 7) / 8), first, size));
    CHECK_OK(jumbled_builder_append_runs(it, 0, copy(0, runs, 8 * (last + 1)), last + 1));
    CHECK_OK(jumbled_builder_append_positions(it, copy(0, starts, 8 * ones), ones, size));
    CHECK_OK(jumbled_builder_append_intervals(it, copy(0, starts, 8 * ones),
                                              copy(1, ends, 8 * ones), ones, size));
    char six_times[6 * LONGEST + 1] = "";
    for (int i = 0; i < 6; i++) strcat(six_times, text);
    CHECK(holds(it, algorithm, six_times));
    jumbled_builder_free(it);
}

static void outputs(const jumbled_index *index, size_t count) {
    uint64_t fewest[LONGEST + 1], most[LONGEST + 1];
    void *low = room(0, 8 * count), *high = room(1, 8 * count);
    CHECK_OK(jumbled_index_ones_table(index, 1, count, fewest, most));
    CHECK_OK(jumbled_index_ones_table(index, 1, count, low, high));
    CHECK(memcmp(low, fewest, 8 * count) == 0 && memcmp(high, most, 8 * count) == 0);

    bool *found = room(2, count);
    CHECK_OK(jumbled_index_contains_many(index, low, high, count, found));
    for (size_t i = 0; i < count; i++)
        CHECK_EQUAL(found[i], jumbled_index_contains(index, fewest[i], most[i]));

    low = room(0, 8), high = room(1, 8);
    CHECK_OK(jumbled_index_ones_range(index, count, low, high));
    CHECK(memcmp(low, &fewest[count - 1], 8) == 0 && memcmp(high, &most[count - 1], 8) == 0);

    size_t runs;
    CHECK_OK(jumbled_index_normal_form(index, 1, most, COUNT(most), &runs));
    low = room(0, 8 * runs), high = room(1, sizeof runs);
    CHECK_OK(jumbled_index_normal_form(index, 1, low, runs, high));
    CHECK(memcmp(low, most, 8 * runs) == 0 && memcmp(high, &runs, sizeof runs) == 0);
}

/* Gives a builder the same values in each of their forms, from arrays where `place` puts them. */
static jumbled_curve *curve_from(void *(*place)(size_t, const void *, size_t), size_t count) {
    int64_t values[LONGEST] = {0};
    uint64_t lengths[LONGEST] = {0};
    double doubles[LONGEST] = {0};
    for (size_t i = 0; i < count; i++) doubles[i] = values[i] = i * i % 23, lengths[i] = 1 + i;
    jumbled_builder *it = new_builder(JUMBLED_ALGORITHM_AUTO, true, "");
    CHECK_OK(jumbled_builder_set_lengths(it, place(0, lengths, 8 * count), count));
    CHECK_OK(jumbled_builder_append_values(it, place(0, values, 8 * count), count));
    CHECK_OK(jumbled_builder_append_doubles(it, place(0, doubles, 8 * count), count, 1));
    CHECK_OK(jumbled_builder_append_value_runs(it, place(0, values, 8 * count),
                                               place(1, lengths, 8 * count), count));
    return finish_curve(it);
}

static void *in_place(size_t page, const void *items, size_t size) {
    (void)page, (void)size;
    return (void *)items;
}

static void curve_arrays(const jumbled_curve *curve, size_t count) {
    const size_t size = 8 * count;
    uint64_t places[LONGEST], others[LONGEST];
    int64_t sums[LONGEST];
    size_t written;
    CHECK(is_curve(curve_from(copy, count), curve));

    void *a = room(0, size), *b = room(1, size), *c = room(2, sizeof written);
    CHECK_OK(jumbled_curve_top_windows(curve, JUMBLED_LEAST, 1, 0, UINT64_MAX, places, sums, count,
                                       &written));
    CHECK_OK(jumbled_curve_top_windows(curve, JUMBLED_LEAST, 1, 0, UINT64_MAX, a, b, count, c));
    CHECK(!memcmp(a, places, size) && !memcmp(b, sums, size) && !memcmp(c, &count, sizeof count));

    CHECK_OK(jumbled_curve_breakpoints(curve, JUMBLED_GREATEST, places, sums, count, &written));
    CHECK_OK(jumbled_curve_breakpoints(curve, JUMBLED_GREATEST, a, b, count, c));
    CHECK(!memcmp(a, places, size) && !memcmp(b, sums, size) && !memcmp(c, &count, sizeof count));

    c = copy(2, places, size);
    CHECK_OK(jumbled_curve_witnesses_many(curve, c, count, a, b));
    CHECK_OK(jumbled_curve_witnesses_many(curve, c, count, places, others));
    CHECK(!memcmp(a, places, size) && !memcmp(b, others, size));
}

static void stored(const jumbled_index *index) {
    size_t size = (size_t)jumbled_index_serialized_size(index);
    jumbled_index *loaded;
    void *bytes = room(0, size), *output = room(1, sizeof loaded);
    CHECK_OK(jumbled_index_serialize(index, bytes, size));
    CHECK_OK(jumbled_index_deserialize(bytes, size, output));
    memcpy(&loaded, output, sizeof loaded);
    memset(bytes, 0, size);
    CHECK(same_index(loaded, index));
    jumbled_index_free(loaded);
}

static bool is_untouched(const void *memory, size_t size) {
    const uint8_t *bytes = memory;
    while (size > 0 && bytes[size - 1] == 0xa5) size--;
    return size == 0;
}

static void short_and_long_buffers(const jumbled_index *index) {
    char words[80];
    size_t size = (size_t)jumbled_index_serialized_size(index), needed, count;
    uint8_t *bytes = room(0, size + 8);
    snprintf(words, sizeof words, "room for %zu bytes, and %zu are needed", size - 1, size);
    CHECK_ERROR(jumbled_index_serialize(index, bytes, size - 1), ARGUMENT, words);
    CHECK(is_untouched(bytes, size + 8));
    CHECK_OK(jumbled_index_serialize(index, bytes, size + 8));
    CHECK(is_untouched(bytes + size, 8));

    CHECK_OK(jumbled_index_normal_form(index, 0, NULL, 0, &needed));
    uint64_t *runs = room(0, 8 * (needed + 1));
    for (size_t capacity = 0; capacity < needed; capacity++) {
        snprintf(words, sizeof words, "room for %zu runs, and %zu are needed", capacity, needed);
        count = 0;
        CHECK_ERROR(jumbled_index_normal_form(index, 0, runs, capacity, &count), ARGUMENT, words);
        CHECK(count == needed && is_untouched(runs, 8 * (needed + 1)));
    }
    CHECK_OK(jumbled_index_normal_form(index, 0, runs, needed + 1, &count));
    CHECK(count == needed && is_untouched(runs + needed, 8));
}

int main(void) {
    const size_t sizes[] = {1, 7, 8, 9, 31, 63, 64, 65, 127, 128, 129, LONGEST};
    uint64_t state = 1;
    char text[LONGEST + 1];
    map_pages();
    FOR_EACH_LAYOUT(algorithm) {
        for (size_t i = 0; i < COUNT(sizes); i++) {
            random_text(&state, text, sizes[i], 9);
            jumbled_index *index = index_of(algorithm, text);
            for (size_t way = 0; way < 16; way++) {
                CASE("algorithm %u, size %zu, way %zu", algorithm, sizes[i], way);
                margin = way / 2, at_end = way % 2;
                inputs(algorithm, text, sizes[i]);
                outputs(index, sizes[i]);
                stored(index);
            }
            margin = 0;
            short_and_long_buffers(index);
            jumbled_index_free(index);
        }
    }
    for (size_t i = 0; i < COUNT(sizes); i++) {
        jumbled_curve *curve = curve_from(in_place, sizes[i]);
        for (size_t way = 0; way < 4; way++) {
            CASE("a curve, size %zu, way %zu", sizes[i], way);
            margin = way / 2, at_end = way % 2;
            curve_arrays(curve, sizes[i]);
        }
        jumbled_curve_free(curve);
    }
    return 0;
}
