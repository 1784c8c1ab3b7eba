/* Many threads query one index and one curve at once, each with its own messages and its own
 * builder. */

#include "curve_fixtures.h"
#include "oracle.h"
#include <pthread.h>

#define THREADS 16

static char text[ORACLE_LONGEST + 1];
static oracle truth;
static jumbled_index *shared;
static jumbled_curve *shared_curve;
static uint32_t shared_algorithm;

/* Held until every thread exists, so that they overlap. */
static pthread_mutex_t gate = PTHREAD_MUTEX_INITIALIZER;

static void query(uint64_t length) {
    range expected = oracle_ones_range(&truth, false, length);
    uint64_t ones = (expected.low + expected.high) / 2, zeros = length - ones, low, high;
    bool found;
    CHECK_OK(jumbled_index_ones_range(shared, length, &low, &high));
    CHECK(low == expected.low && high == expected.high);
    CHECK(jumbled_index_contains(shared, zeros, ones));
    CHECK_OK(jumbled_index_contains_many(shared, &zeros, &ones, 1, &found));
    CHECK(found);
    CHECK_OK(jumbled_index_witness(shared, zeros, ones, &low));
    CHECK(oracle_matches(&truth, false, low, zeros, ones));
    CHECK_OK(jumbled_index_circular_witness(shared, zeros, ones, &low));
    CHECK(oracle_matches(&truth, true, low, zeros, ones));
    CHECK_OK(jumbled_index_next_matches(shared, zeros, ones, 0, &low, &high));
    CHECK(oracle_matches(&truth, false, high - 1, zeros, ones));
}

static void query_curve(uint64_t length) {
    range expected = oracle_ones_range(&truth, false, length);
    uint64_t first, end;
    int64_t least, greatest;
    CHECK_OK(jumbled_curve_sum_range(shared_curve, length, &least, &greatest));
    CHECK((uint64_t)least == expected.low && (uint64_t)greatest == expected.high);
    CHECK_OK(jumbled_curve_witnesses(shared_curve, length, &first, &end));
    CHECK(oracle_matches(&truth, false, first, length - expected.low, expected.low));
    CHECK_OK(jumbled_curve_next_matches(shared_curve, length, greatest, greatest, 0, &first, &end));
    CHECK(oracle_matches(&truth, false, end - 1, length - expected.high, expected.high));
}

static void *work(void *number) {
    uint8_t bad_bit = *(uint8_t *)number;
    uint64_t state = bad_bit, out;
    char words[20];
    snprintf(words, sizeof words, "`bit` is %d,", bad_bit);
    CHECK(pthread_mutex_lock(&gate) == 0 && pthread_mutex_unlock(&gate) == 0);

    CHECK_ERROR(jumbled_index_length_range(shared, bad_bit, 0, &out, &out), ARGUMENT, words);
    for (int i = 0; i < 2000; i++) query(random_below(&state, ORACLE_LONGEST + 1));
    for (int i = 0; i < 500; i++) query_curve(1 + random_below(&state, ORACLE_LONGEST));
    CHECK(is_curve(finish_curve(new_builder(shared_algorithm, true, text)), shared_curve));
    jumbled_index *own = index_of(shared_algorithm, text);
    CHECK(same_index(own, shared));
    CHECK_OK(jumbled_index_save(shared, "one path for all"));
    CHECK(file_holds("one path for all", own));
    CHECK(strstr(jumbled_last_error(), words));
    return own;
}

int main(void) {
    uint64_t state = 1;
    random_text(&state, text, ORACLE_LONGEST, 6);
    oracle_init(&truth, text);
    FOR_EACH_LAYOUT(algorithm) {
        CASE("algorithm %u", algorithm);
        shared = index_of(shared_algorithm = algorithm, text);
        shared_curve = finish_curve(new_builder(algorithm, true, text));
        pthread_t threads[THREADS];
        uint8_t numbers[THREADS];
        CHECK(pthread_mutex_lock(&gate) == 0);
        for (uint8_t i = 0; i < THREADS; i++) {
            numbers[i] = 2 + i;
            CHECK(pthread_create(&threads[i], NULL, work, &numbers[i]) == 0);
        }
        CHECK(pthread_mutex_unlock(&gate) == 0);
        for (size_t i = 0; i < THREADS; i++) {
            /* An index outlives the thread that built it. */
            void *own;
            CHECK(pthread_join(threads[i], &own) == 0);
            jumbled_index_free(own);
        }
        jumbled_curve_free(shared_curve);
        jumbled_index_free(shared);
    }
    return 0;
}
