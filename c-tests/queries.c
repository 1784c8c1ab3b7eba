/* Every query against the oracle, for every algorithm, with and without witnesses. */

#include "fixtures.h"
#include "oracle.h"

static jumbled_status found_if(bool found) { return found ? JUMBLED_OK : JUMBLED_NOT_FOUND; }

static void check_range(uint64_t low, uint64_t high, range expected) {
    CHECK_EQUAL(low, expected.low);
    CHECK_EQUAL(high, expected.high);
}

static void check_ones_ranges(const jumbled_index *index, const oracle *truth) {
    uint64_t n = truth->length, fewest[ORACLE_LONGEST + 2], most[ORACLE_LONGEST + 2], low, high;
    CHECK_OK(jumbled_index_ones_table(index, 0, n / 2, fewest, most));
    CHECK_OK(jumbled_index_ones_table(index, n / 2, n + 1 - n / 2, fewest + n / 2, most + n / 2));
    for (uint64_t length = 0; length <= n; length++) {
        check_range(fewest[length], most[length], oracle_ones_range(truth, false, length));
        CHECK_OK(jumbled_index_ones_range(index, length, &low, &high));
        check_range(low, high, oracle_ones_range(truth, false, length));
        CHECK_OK(jumbled_index_circular_ones_range(index, length, &low, &high));
        check_range(low, high, oracle_ones_range(truth, true, length));
    }
    CHECK_STATUS(jumbled_index_ones_table(index, 0, n + 2, fewest, most), JUMBLED_NOT_FOUND);
    CHECK_STATUS(jumbled_index_ones_range(index, n + 1, &low, &high), JUMBLED_NOT_FOUND);
    CHECK_STATUS(jumbled_index_circular_ones_range(index, n + 1, &low, &high), JUMBLED_NOT_FOUND);
}

static void check_length_range(const jumbled_index *index, const oracle *truth, uint8_t bit,
                               uint64_t count) {
    range expected = oracle_length_range(truth, bit, count);
    uint64_t shortest = UINT64_MAX, longest = 0;
    CHECK_STATUS(jumbled_index_length_range(index, bit, count, &shortest, &longest),
                 found_if(expected.low <= expected.high));
    check_range(shortest, longest, expected);
}

static void check_windows(const jumbled_index *index, const oracle *truth, uint64_t zeros,
                          uint64_t ones) {
    uint64_t start, first, end, from = 0;
    bool straight = oracle_contains(truth, false, zeros, ones);
    bool circular = oracle_contains(truth, true, zeros, ones);
    CHECK_STATUS(jumbled_index_witness(index, zeros, ones, &start), found_if(straight));
    CHECK(!straight || oracle_matches(truth, false, start, zeros, ones));
    CHECK(zeros + ones > 0 || start == 0);
    CHECK_STATUS(jumbled_index_circular_witness(index, zeros, ones, &start), found_if(circular));
    CHECK(!circular || oracle_matches(truth, true, start, zeros, ones));

    for (start = 0; start <= truth->length; start++) {
        if (!oracle_matches(truth, false, start, zeros, ones)) continue;
        CHECK_OK(jumbled_index_next_matches(index, zeros, ones, from, &first, &end));
        CHECK_EQUAL(first, start);
        while (oracle_matches(truth, false, start, zeros, ones)) start++;
        CHECK_EQUAL(end, start);
        from = end;
    }
    CHECK_STATUS(jumbled_index_next_matches(index, zeros, ones, from, &first, &end),
                 JUMBLED_NOT_FOUND);
}

/* Every count of 1s, with this count of 0s. */
static void check_counts(const jumbled_index *index, const oracle *truth, uint64_t count) {
    uint64_t zeros[ORACLE_LONGEST + 2], ones[ORACLE_LONGEST + 2];
    bool found[ORACLE_LONGEST + 2];
    size_t pairs = truth->length + 2;
    for (size_t i = 0; i < pairs; i++) zeros[i] = count, ones[i] = i;
    CHECK_OK(jumbled_index_contains_many(index, zeros, ones, pairs, found));
    for (size_t i = 0; i < pairs; i++) {
        CHECK_EQUAL(found[i], oracle_contains(truth, false, count, i));
        CHECK_EQUAL(jumbled_index_contains(index, count, i), found[i]);
        if (jumbled_index_has_witnesses(index)) check_windows(index, truth, count, i);
    }
}

static void check_normal_form(const jumbled_index *index, const oracle *truth, uint8_t bit) {
    uint64_t runs[ORACLE_LONGEST + 1], length = 0, copies = 0;
    size_t count;
    CHECK_OK(jumbled_index_normal_form(index, bit, runs, COUNT(runs), &count));
    CHECK(truth->length > 0 || count == 0);
    for (size_t i = 0; i < count; i++) {
        CHECK(runs[i] > 0 || (i == 0 && count == 2));
        for (uint64_t left = runs[i]; left > 0; left--) {
            copies += i % 2 == 0;
            CHECK(++length <= truth->length);
            CHECK_EQUAL(copies, oracle_most(truth, bit, length));
        }
    }
    CHECK_EQUAL(length, truth->length);
}

static void check_longest_common(const jumbled_index *index, const oracle *truth) {
    const char *text = "1110000101100111111010";
    oracle other_truth;
    oracle_init(&other_truth, text);
    uint64_t best_length = 0, best_ones = 0, zeros, ones;
    for (uint64_t length = 1; length <= other_truth.length; length++)
        for (ones = 0; ones <= length && best_length < length; ones++)
            if (oracle_contains(truth, false, length - ones, ones) &&
                oracle_contains(&other_truth, false, length - ones, ones))
                best_length = length, best_ones = ones;
    FOR_EACH_LAYOUT(algorithm) {
        jumbled_index *other = index_of(algorithm, text);
        CHECK_OK(jumbled_index_longest_common(index, other, &zeros, &ones));
        CHECK(zeros + ones == best_length && ones == best_ones);
        CHECK_OK(jumbled_index_longest_common(other, index, &zeros, &ones));
        CHECK(zeros + ones == best_length && ones == best_ones);
        jumbled_index_free(other);
    }
}

static void check_index(const char *text, uint32_t algorithm, bool witnesses) {
    CASE("algorithm %u, witnesses %d, \"%.130s\"", algorithm, witnesses, text);
    oracle truth;
    oracle_init(&truth, text);
    jumbled_index *index = finish(new_builder(algorithm, witnesses, text));
    CHECK_EQUAL(jumbled_index_length(index), truth.length);
    CHECK_EQUAL(jumbled_index_ones(index), truth.before[truth.length]);
    CHECK_EQUAL(jumbled_index_has_witnesses(index), witnesses);
    CHECK(jumbled_index_memory(index) > 0);
    check_ones_ranges(index, &truth);
    for (uint64_t count = 0; count <= truth.length + 1; count += 1 + truth.length / 16) {
        check_counts(index, &truth, count);
        check_length_range(index, &truth, 0, count);
        check_length_range(index, &truth, 1, count);
    }
    check_normal_form(index, &truth, 0);
    check_normal_form(index, &truth, 1);
    check_longest_common(index, &truth);
    jumbled_index_free(index);
}

static void check_text(const char *text) {
    for (uint32_t algorithm = 0; algorithm < ALGORITHMS; algorithm++) {
        check_index(text, algorithm, false);
        if (keeps_witnesses(algorithm)) check_index(text, algorithm, true);
    }
}

int main(void) {
    const char *texts[] = {"", "0", "1", "01", "10", "0000000", "1111111", PAPER_EXAMPLE};
    for (size_t i = 0; i < COUNT(texts); i++) check_text(texts[i]);

    const size_t lengths[] = {15, 63, 64, 65, 128, ORACLE_LONGEST};
    uint64_t state = 1;
    char text[ORACLE_LONGEST + 1];
    for (size_t i = 0; i < COUNT(lengths); i++) {
        random_text(&state, text, lengths[i], i % 2 ? 3 : 12);
        check_text(text);
    }
    return 0;
}
