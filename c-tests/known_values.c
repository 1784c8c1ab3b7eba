/* Values that others have published, for every algorithm. */

#include "fixtures.h"

static void check_table(jumbled_index *index, size_t count, const uint64_t *fewest,
                        const uint64_t *most) {
    uint64_t low[12], high[12];
    CHECK_OK(jumbled_index_ones_table(index, 1, count, low, high));
    for (size_t i = 0; i < count; i++) {
        CHECK_EQUAL(low[i], fewest[i]);
        if (most) CHECK_EQUAL(high[i], most[i]);
    }
    jumbled_index_free(index);
}

/* Cunha et al., CPM 2017. */
static void the_papers_example(uint32_t algorithm) {
    const uint64_t fewest[] = {0, 0, 1, 2, 2, 3, 4, 4, 5, 5, 6, 7};
    const uint64_t most[] = {1, 2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7};
    check_table(index_of(algorithm, PAPER_EXAMPLE), 12, fewest, most);
}

/* Go's internal/trace/gc_test.go: the least utilisation is 0, 1/2, 1/3, 1/2 and 3/5. */
static void mutator_utilisation(uint32_t algorithm) {
    const uint64_t fewest[] = {0, 1, 1, 2, 3};
    check_table(index_of(algorithm, "10101"), 5, fewest, NULL);
}

/* OEIS A194850: the number of different tables of the most 1s among all strings of a length. */
static void prefix_normal_words(uint32_t algorithm) {
    const uint64_t tables[] = {2, 3, 5, 8, 14, 23, 41, 70};
    for (size_t length = 1; length <= COUNT(tables); length++) {
        bool seen[256] = {false};
        uint64_t different = 0, fewest[9], most[9];
        for (unsigned string = 0; string < 1u << length; string++) {
            uint8_t bits = (uint8_t)string, steps = 0;
            jumbled_builder *builder = new_builder(algorithm, false, "");
            CHECK_OK(jumbled_builder_append_bits(builder, &bits, 0, length));
            jumbled_index *index = finish(builder);
            CHECK_OK(jumbled_index_ones_table(index, 0, length + 1, fewest, most));
            for (size_t i = 0; i < length; i++) steps |= (uint8_t)((most[i + 1] - most[i]) << i);
            different += !seen[steps];
            seen[steps] = true;
            jumbled_index_free(index);
        }
        CHECK_EQUAL(different, tables[length - 1]);
    }
}

/* `expected` has a digit for each length from 1: how many different counts its windows have. */
static void check_abelian_complexity(uint32_t algorithm, const char *text, const char *expected) {
    jumbled_index *index = index_of(algorithm, text);
    for (uint64_t length = 1, fewest, most; length <= strlen(expected); length++) {
        CHECK_OK(jumbled_index_ones_range(index, length, &fewest, &most));
        CHECK_EQUAL(most - fewest + 1, (uint64_t)(expected[length - 1] - '0'));
    }
    jumbled_index_free(index);
}

/* OEIS A214613. */
static void paperfolding(uint32_t algorithm) {
    char text[1024] = {0};
    for (unsigned i = 1; i < sizeof text; i++) text[i - 1] = i / (i & -i) % 4 == 1 ? '1' : '0';
    check_abelian_complexity(algorithm, text, "23434543456545434565676565656543");
}

/* SageMath's finite_word.py. */
static void fibonacci_and_thue_morse(uint32_t algorithm) {
    char fibonacci[102] = "01", thue_morse[101] = "0";
    for (size_t read = 1, written = 2; written < 100; read++) {
        fibonacci[written++] = '0';
        if (fibonacci[read] == '0') fibonacci[written++] = '1';
    }
    fibonacci[100] = '\0';
    for (size_t i = 1; i < 100; i++) thue_morse[i] = (char)(thue_morse[i / 2] ^ (char)(i % 2));
    check_abelian_complexity(algorithm, fibonacci, "2222222222222222222");
    check_abelian_complexity(algorithm, thue_morse, "2323232323232323232");
}

/* LiME (lime-rtw): the spans of 2, 3 and 4 of the events at 1, 4, 8, 9, 10 and 16. */
static void arrival_curve(uint32_t algorithm) {
    const uint64_t since_first[] = {0, 3, 7, 8, 9, 15};
    const uint64_t shortest_span[] = {1, 2, 6}, longest_span[] = {6, 7, 8};
    jumbled_builder *builder = new_builder(algorithm, false, "");
    CHECK_OK(jumbled_builder_append_positions(builder, since_first, COUNT(since_first), 16));
    jumbled_index *index = finish(builder);
    for (uint64_t events = 2, shortest, longest; events <= 4; events++) {
        CHECK_OK(jumbled_index_length_range(index, 1, events, &shortest, &longest));
        CHECK_EQUAL(shortest - 1, shortest_span[events - 2]);
        /* The longest span is the longest window strictly between its first and last event. */
        CHECK_OK(jumbled_index_length_range(index, 1, events - 2, &shortest, &longest));
        CHECK_EQUAL(longest + 1, longest_span[events - 2]);
    }
    jumbled_index_free(index);
}

/* ablondin/prefix-normal-words: the form of 1101011011 for 1 is 1101101011. */
static void normal_form(uint32_t algorithm) {
    const uint64_t expected[] = {2, 1, 2, 1, 1, 1, 2};
    uint64_t runs[COUNT(expected)];
    size_t count;
    jumbled_index *index = index_of(algorithm, "1101011011");
    CHECK_OK(jumbled_index_normal_form(index, 1, runs, COUNT(runs), &count));
    CHECK(count == COUNT(expected) && memcmp(runs, expected, sizeof runs) == 0);
    jumbled_index_free(index);
}

int main(void) {
    for (uint32_t algorithm = 0; algorithm < ALGORITHMS; algorithm++) {
        CASE("algorithm %u", algorithm);
        the_papers_example(algorithm);
        mutator_utilisation(algorithm);
        prefix_normal_words(algorithm);
        paperfolding(algorithm);
        fibonacci_and_thue_morse(algorithm);
        arrival_curve(algorithm);
        normal_form(algorithm);
    }
    return 0;
}
