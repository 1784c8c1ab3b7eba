/* Bad input gets its status and a message with value and place, and changes nothing. */

#include "fixtures.h"
#include <pthread.h>

/* The numbers are written out because compiled programs hold them. */
#define CHECK_NAMED(status, number)                                                                \
    CHECK(status == number && strcmp(jumbled_status_name(number), #status) == 0)

static void constants(void) {
    CHECK_NAMED(JUMBLED_OK, 0);
    CHECK_NAMED(JUMBLED_NOT_FOUND, 1);
    CHECK_NAMED(JUMBLED_ERROR_ARGUMENT, -1);
    CHECK_NAMED(JUMBLED_ERROR_INPUT, -2);
    CHECK_NAMED(JUMBLED_ERROR_LIMIT, -3);
    CHECK_NAMED(JUMBLED_ERROR_MEMORY, -4);
    CHECK_NAMED(JUMBLED_ERROR_CANCELLED, -5);
    CHECK_NAMED(JUMBLED_ERROR_NO_WITNESSES, -6);
    CHECK_NAMED(JUMBLED_ERROR_FORMAT, -7);
    CHECK_NAMED(JUMBLED_ERROR_IO, -8);
    CHECK_NAMED(JUMBLED_ERROR_INTERNAL, -9);
    const jumbled_status unknown[] = {2, -10, INT32_MAX, INT32_MIN};
    for (size_t i = 0; i < COUNT(unknown); i++)
        CHECK(strcmp(jumbled_status_name(unknown[i]), "unknown status") == 0);

    char version[40];
    snprintf(version, sizeof version, "%d.%d.%d", JUMBLED_VERSION_MAJOR, JUMBLED_VERSION_MINOR,
             JUMBLED_VERSION_PATCH);
    CHECK(strcmp(jumbled_version(), version) == 0);
}

static void unknown_constants(jumbled_builder *builder) {
    const uint64_t runs[] = {1};
    CHECK_ERROR(jumbled_builder_set_algorithm(builder, 5), ARGUMENT, "`algorithm` is 5");
    CHECK_ERROR(jumbled_builder_set_algorithm(builder, 256), ARGUMENT, "is 256");
    CHECK_ERROR(jumbled_builder_set_algorithm(builder, UINT32_MAX), ARGUMENT, "is 4294967295");
    CHECK_ERROR(jumbled_builder_append_run(builder, 2, 1), ARGUMENT, "`bit` is 2");
    CHECK_ERROR(jumbled_builder_append_run(builder, '1', 0), ARGUMENT, "`bit` is 49");
    CHECK_ERROR(jumbled_builder_append_runs(builder, 255, runs, 1), ARGUMENT, "`first_bit` is 255");
}

/* Each fails after items that are good, and must take those back. */
static void bad_input(jumbled_builder *builder) {
    char text[1000];
    memset(text, '1', sizeof text);
    text[777] = 'N';
    CHECK_ERROR(jumbled_builder_append_text(builder, text, sizeof text), INPUT,
                "0x4e ('N') at offset 777");
    CHECK_ERROR(jumbled_builder_append_text(builder, "0 1\0", 4), INPUT,
                "0x00 ('\\x00') at offset 3");
    CHECK_ERROR(jumbled_builder_append_text(builder, "1\xff", 2), INPUT,
                "0xff ('\\xff') at offset 1");

    const uint64_t starts[] = {0, 4, 9}, ends[] = {2, 7, 8};
    CHECK_ERROR(jumbled_builder_append_intervals(builder, starts, ends, 3, 10), INPUT,
                "interval 2 is reversed: it starts at 9 and ends at 8");
    CHECK_ERROR(jumbled_builder_append_intervals(builder, starts, ends, 2, 6), INPUT,
                "interval 1, from 4 to 7, ends past the length 6");
    CHECK_ERROR(jumbled_builder_append_positions(builder, starts, 3, 9), INPUT,
                "position 9 (item 2) is not below the length 9");

    const uint64_t runs[] = {500, 3, JUMBLED_MAX_LENGTH};
    CHECK_ERROR(jumbled_builder_append_runs(builder, 1, runs, 3), LIMIT,
                "run 2, of 4611686018427387904 symbols after 509");

    CHECK_ERROR(jumbled_builder_set_alphabet(builder, "AT", "GT", NULL), ARGUMENT,
                "('T') is in both `zeros` and `ones`");
    CHECK_ERROR(jumbled_builder_set_alphabet(builder, NULL, "GC", "C"), ARGUMENT,
                "('C') is in both `ones` and `skip`");
}

static void a_failure_leaves_the_builder(uint32_t algorithm) {
    jumbled_builder *builder = new_builder(algorithm, keeps_witnesses(algorithm), "010101");
    unknown_constants(builder);
    bad_input(builder);
    CHECK_OK(jumbled_builder_append_text(builder, "110011", 6));
    CHECK(holds(builder, algorithm, PAPER_EXAMPLE));
    jumbled_builder_free(builder);
}

static void a_failure_leaves_the_outputs(uint32_t algorithm) {
    jumbled_index *index = finish(new_builder(algorithm, false, PAPER_EXAMPLE));
    uint64_t out = UNTOUCHED;
    size_t count = 77;
    CHECK_ERROR(jumbled_index_length_range(index, 2, 1, &out, &out), ARGUMENT, "`bit` is 2");
    CHECK_ERROR(jumbled_index_normal_form(index, 2, &out, 1, &count), ARGUMENT, "`bit` is 2");
    /* The empty window, one that occurs, and one that does not. */
    for (uint64_t n = 0; n <= 10; n += 5) {
        CHECK_ERROR(jumbled_index_witness(index, n, n, &out), NO_WITNESSES, "without witnesses");
        CHECK_ERROR(jumbled_index_circular_witness(index, n, n, &out), NO_WITNESSES, "without");
        CHECK_ERROR(jumbled_index_next_matches(index, n, n, 0, &out, &out), NO_WITNESSES,
                    "without");
    }
    CHECK(out == UNTOUCHED && count == 77);
    jumbled_index_free(index);
}

static void conflicting_settings(void) {
    jumbled_builder *builder = new_builder(JUMBLED_ALGORITHM_RUN_PAIRS_COMPACT, true, "011");
    jumbled_index *index = stale_index();
    CHECK_ERROR(jumbled_builder_build(builder, &index), ARGUMENT, "keeps no witnesses");
    CHECK(index == NULL);
    CHECK_OK(jumbled_builder_set_witnesses(builder, false));
    CHECK(holds(builder, JUMBLED_ALGORITHM_RUN_PAIRS_COMPACT, "011"));
    jumbled_builder_free(builder);
}

static void *fail_on_another_thread(void *builder) {
    CHECK(strcmp(jumbled_last_error(), "") == 0);
    CHECK_ERROR(jumbled_builder_set_algorithm(builder, 222), ARGUMENT, "222");
    return NULL;
}

static void a_message_lasts_until_its_threads_next_failure(void) {
    jumbled_builder *builder = jumbled_builder_new();
    CHECK_ERROR(jumbled_builder_set_algorithm(builder, 111), ARGUMENT, "111");
    const char *message = jumbled_last_error();

    pthread_t thread;
    CHECK(pthread_create(&thread, NULL, fail_on_another_thread, builder) == 0);
    CHECK(pthread_join(thread, NULL) == 0);
    jumbled_index *index = finish(builder);
    uint64_t fewest, most;
    CHECK_STATUS(jumbled_index_ones_range(index, 1, &fewest, &most), JUMBLED_NOT_FOUND);
    jumbled_index_free(index);
    CHECK(strstr(message, "111") && strstr(jumbled_last_error(), "111"));
}

int main(void) {
    CHECK(strcmp(jumbled_last_error(), "") == 0);
    constants();
    conflicting_settings();
    a_message_lasts_until_its_threads_next_failure();
    for (uint32_t algorithm = 0; algorithm < ALGORITHMS; algorithm++) {
        CASE("algorithm %u", algorithm);
        a_failure_leaves_the_builder(algorithm);
        a_failure_leaves_the_outputs(algorithm);
    }
    return 0;
}
