/* Every kind of append gives the string that the same text does. */

#include "fixtures.h"

#define LENGTH 700

/* Each of these appends `size` symbols of `text`, from memory that is gone after the call. */
typedef void append_fn(jumbled_builder *builder, const char *text, size_t size);

static void as_text(jumbled_builder *builder, const char *text, size_t size) {
    char spaced[2 * LENGTH] = {0};
    for (size_t i = 0; i < size; i++) {
        spaced[2 * i] = text[i];
        spaced[2 * i + 1] = " \t\n\v\f\r"[i % 6];
    }
    CHECK_OK(jumbled_builder_append_text(builder, spaced, 2 * size));
}

static void as_bits(jumbled_builder *builder, const char *text, size_t size) {
    uint8_t bits[LENGTH];
    size_t first = size % 77;
    memset(bits, 0xff, sizeof bits);
    for (size_t at = first; at < first + size; at++)
        if (text[at - first] == '0') bits[at / 8] ^= (uint8_t)(1 << at % 8);
    CHECK_OK(jumbled_builder_append_bits(builder, bits, first, size));
}

static void as_bytes(jumbled_builder *builder, const char *text, size_t size) {
    uint8_t values[LENGTH] = {0};
    for (size_t i = 0; i < size; i++) values[i] = text[i] == '1' ? (uint8_t)(1 + i % 255) : 0;
    CHECK_OK(jumbled_builder_append_bytes(builder, values, size));
}

static void as_single_runs(jumbled_builder *builder, const char *text, size_t size) {
    for (size_t start = 0, end = 0; start < size; start = end) {
        while (end < size && text[end] == text[start]) end++;
        CHECK_OK(jumbled_builder_append_run(builder, text[start] == '1', end - start));
        CHECK_OK(jumbled_builder_append_run(builder, text[start] == '0', 0));
    }
}

static void as_runs(jumbled_builder *builder, const char *text, size_t size) {
    uint64_t runs[3 * LENGTH + 1] = {0};
    uint8_t first_bit = size % 2;
    size_t last = 0;
    for (size_t i = 0; i < size; i++) {
        if (i % 50 == 7) last += 2; /* An empty run in the middle of another. */
        if ((text[i] == '1') != (first_bit + last) % 2) last++;
        runs[last]++;
    }
    CHECK_OK(jumbled_builder_append_runs(builder, first_bit, runs, last + 1));
}

/* Backwards: touching or overlapping intervals on the 1s, and empty ones on the 0s. */
static void as_intervals(jumbled_builder *builder, const char *text, size_t size) {
    uint64_t starts[LENGTH] = {0}, ends[LENGTH] = {0};
    for (size_t i = 0; i < size; i++) {
        size_t at = size - 1 - i;
        starts[i] = ends[i] = at;
        while (ends[i] < size && ends[i] <= at + i % 3 && text[ends[i]] == '1') ends[i]++;
    }
    CHECK_OK(jumbled_builder_append_intervals(builder, starts, ends, size, size));
}

/* Backwards, and then all again forwards. */
static void as_positions(jumbled_builder *builder, const char *text, size_t size) {
    uint64_t positions[2 * LENGTH] = {0};
    size_t count = 0;
    for (size_t i = 0; i < 2 * size; i++) {
        size_t at = i < size ? size - 1 - i : i - size;
        if (text[at] == '1') positions[count++] = at;
    }
    CHECK_OK(jumbled_builder_append_positions(builder, positions, count, size));
}

static void appends_agree(uint32_t algorithm, uint32_t longest_run) {
    append_fn *const kinds[] = {as_text, as_bits,      as_bytes,    as_single_runs,
                                as_runs, as_intervals, as_positions};
    uint64_t state = longest_run;
    char text[LENGTH + 1];
    random_text(&state, text, LENGTH, longest_run);
    jumbled_builder *builder = new_builder(algorithm, keeps_witnesses(algorithm), "");
    /* Each kind alone, and then mixtures, cut anywhere. */
    for (size_t round = 0; round < 2 * COUNT(kinds); round++) {
        CASE("algorithm %u, runs up to %u, round %zu", algorithm, longest_run, round);
        for (size_t at = 0, size; at < LENGTH; at += size) {
            size_t kind = round < COUNT(kinds) ? round : random_below(&state, COUNT(kinds));
            size = random_below(&state, (uint32_t)(LENGTH - at + 1));
            kinds[kind](builder, text + at, size);
        }
        CHECK(holds(builder, algorithm, text));
        CHECK_OK(jumbled_builder_clear(builder));
    }
    jumbled_builder_free(builder);
}

static void check_alphabet(const char *zeros, const char *ones, const char *skip, const char *text,
                           const char *expected) {
    CASE("\"%s\"", text);
    jumbled_builder *builder = new_builder(JUMBLED_ALGORITHM_AUTO, true, "1");
    CHECK_OK(jumbled_builder_set_alphabet(builder, zeros, ones, skip));
    CHECK_OK(jumbled_builder_clear(builder));
    jumbled_status status = jumbled_builder_append_text(builder, text, strlen(text));
    CHECK_STATUS(status, expected ? JUMBLED_OK : JUMBLED_ERROR_INPUT);
    CHECK(holds(builder, JUMBLED_ALGORITHM_AUTO, expected ? expected : ""));
    jumbled_builder_free(builder);
}

static void alphabets(void) {
    check_alphabet("AT", "GCgc", NULL, "GATt", NULL);
    check_alphabet("AT", "GCgc", NULL, "GA\r\nTc g", "10011");
    check_alphabet("AT", "GC", NULL, "01", NULL);
    check_alphabet("AT", "GC", "N", "GNNA", "10");
    check_alphabet("AT", "GC", "N", "G A", NULL);
    check_alphabet(NULL, "GC", NULL, "GN\xff C\n", "1001");
    check_alphabet(NULL, "GC", "-", "G- C", "101");
    check_alphabet(NULL, "\xff", "", "\xff\n", "10");
    check_alphabet(" ", "\t", NULL, " \t\n\t", "011");
    check_alphabet(NULL, "", NULL, "01", "00");
}

static void a_builder_goes_on_after_a_build(uint32_t algorithm) {
    CASE("algorithm %u", algorithm);
    jumbled_builder *builder = new_builder(algorithm, keeps_witnesses(algorithm), "0101");
    jumbled_index *early = build(builder), *expected = index_of(algorithm, "0101");
    CHECK_OK(jumbled_builder_append_text(builder, "01110011", 8));
    CHECK(holds(builder, algorithm, PAPER_EXAMPLE));
    jumbled_builder_free(builder);
    CHECK(same_index(early, expected));
    jumbled_index_free(early);
    jumbled_index_free(expected);
}

static void a_new_builder_is_empty_and_keeps_no_witnesses(void) {
    jumbled_index *index = finish(jumbled_builder_new());
    CHECK_EQUAL(jumbled_index_length(index), 0);
    CHECK(!jumbled_index_has_witnesses(index));
    jumbled_index_free(index);
}

int main(void) {
    for (uint32_t algorithm = 0; algorithm < ALGORITHMS; algorithm++) {
        appends_agree(algorithm, 9);
        appends_agree(algorithm, 300);
        a_builder_goes_on_after_a_build(algorithm);
    }
    alphabets();
    a_new_builder_is_empty_and_keeps_no_witnesses();
    return 0;
}
