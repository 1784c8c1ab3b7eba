/* The message that a builder keeps, whichever thread made the call that failed. */

#include "curve_fixtures.h"
#include <pthread.h>

#define BAD_BYTE "byte 0x78 ('x') at offset 2 is not in the alphabet"

static bool says(const jumbled_builder *builder, const char *expected) {
    char message[200];
    size_t length = jumbled_builder_last_error(builder, message, sizeof message);
    return length == strlen(expected) && strcmp(message, expected) == 0;
}

static void it_copies_as_snprintf_does(const jumbled_builder *builder, const char *message) {
    char actual[100], expected[100];
    CHECK_EQUAL(jumbled_builder_last_error(builder, NULL, 0), strlen(message));
    for (size_t capacity = 0; capacity <= sizeof actual; capacity++) {
        memset(actual, '?', sizeof actual);
        memset(expected, '?', sizeof expected);
        CHECK_EQUAL(jumbled_builder_last_error(builder, actual, capacity),
                    snprintf(expected, capacity, "%s", message));
        CHECK(memcmp(actual, expected, sizeof actual) == 0);
    }
    CHECK_EQUAL(jumbled_builder_last_error(builder, actual, SIZE_MAX), strlen(message));
    CHECK(strcmp(actual, message) == 0);
}

static void it_lasts_until_the_builders_next_failure(void) {
    jumbled_builder *builder = jumbled_builder_new(), *other = jumbled_builder_new();
    it_copies_as_snprintf_does(builder, "");
    CHECK_ERROR(jumbled_builder_append_text(builder, "01x", 3), INPUT, BAD_BYTE);
    it_copies_as_snprintf_does(builder, BAD_BYTE);
    CHECK(says(other, ""));

    CHECK_ERROR(jumbled_builder_append_run(other, 7, 1), ARGUMENT, "`bit` is 7");
    CHECK_OK(jumbled_builder_append_text(builder, "01", 2));
    jumbled_index_free(build(builder));
    CHECK_OK(jumbled_builder_clear(builder));
    CHECK_EQUAL(jumbled_builder_last_error(builder, NULL, 5), 0);
    CHECK(says(builder, BAD_BYTE) && says(other, "`bit` is 7, not 0 or 1"));
    jumbled_builder_free(other);
    jumbled_builder_free(builder);
}

/* Its own failure must not be taken for that of the build. */
static int32_t fail_and_cancel(double fraction, void *user_data) {
    (void)fraction, (void)user_data;
    return jumbled_builder_clear(NULL);
}

#define KEPT(call, name, words)                                                                    \
    (CHECK_ERROR(call, name, words), CHECK(says(it, jumbled_last_error())))

static void every_kind_of_call_leaves_its_message(void) {
    jumbled_builder *it = new_builder(JUMBLED_ALGORITHM_AUTO, true, PAPER_EXAMPLE);
    jumbled_index *index;
    jumbled_curve *curve;
    KEPT(jumbled_builder_set_algorithm(it, 99), ARGUMENT, "99");
    KEPT(jumbled_builder_append_gap(it, UINT64_MAX), LIMIT, "2^62");
    KEPT(jumbled_builder_append_values(it, NULL, 1), ARGUMENT, "`values`");
    KEPT(jumbled_builder_build(it, NULL), ARGUMENT, "`index`");
    KEPT(jumbled_builder_build_curve(it, NULL), ARGUMENT, "`curve`");
    CHECK_OK(jumbled_builder_set_memory_limit(it, 1));
    KEPT(jumbled_builder_build(it, &index), MEMORY, "limit");
    CHECK_OK(jumbled_builder_set_progress(it, fail_and_cancel, NULL));
    KEPT(jumbled_builder_build_curve(it, &curve), CANCELLED, "cancelled");
    KEPT(jumbled_builder_append_summary(it, NULL), ARGUMENT, "`summary`");
    KEPT(jumbled_builder_fold(it), CANCELLED, "cancelled");
    jumbled_builder_free(it);
}

static void *append_a_bad_byte(void *builder) {
    CHECK_ERROR(jumbled_builder_append_text(builder, "01x", 3), INPUT, BAD_BYTE);
    return NULL;
}

static void it_outlives_the_thread(void) {
    jumbled_builder *builder = jumbled_builder_new();
    pthread_t thread;
    CHECK_ERROR(jumbled_builder_append_run(builder, 7, 1), ARGUMENT, "`bit` is 7");
    CHECK(pthread_create(&thread, NULL, append_a_bad_byte, builder) == 0);
    CHECK(pthread_join(thread, NULL) == 0);
    CHECK(says(builder, BAD_BYTE) && strstr(jumbled_last_error(), "`bit` is 7"));
    jumbled_builder_free(builder);
}

/* The builder holds a gap, which an index cannot. Whichever failure was last, it is read whole. */
static void *fail_to_build(void *builder) {
    char long_message[200], message[200];
    jumbled_index *index;
    CHECK_ERROR(jumbled_builder_build(builder, &index), ARGUMENT, "build a curve");
    strcpy(long_message, jumbled_last_error());
    for (int i = 0; i < 2000; i++) {
        CHECK(jumbled_builder_build(builder, i % 2 ? &index : NULL) == JUMBLED_ERROR_ARGUMENT);
        size_t length = jumbled_builder_last_error(builder, message, sizeof message);
        CHECK_EQUAL(length, strlen(message));
        CHECK(!strcmp(message, long_message) || !strcmp(message, "`index` is NULL"));
    }
    return NULL;
}

static void builds_fail_on_several_threads_at_once(void) {
    jumbled_builder *builder = jumbled_builder_new();
    pthread_t threads[4];
    CHECK_OK(jumbled_builder_append_gap(builder, 1));
    for (size_t i = 0; i < COUNT(threads); i++)
        CHECK(pthread_create(&threads[i], NULL, fail_to_build, builder) == 0);
    for (size_t i = 0; i < COUNT(threads); i++) CHECK(pthread_join(threads[i], NULL) == 0);
    jumbled_builder_free(builder);
}

int main(void) {
    it_lasts_until_the_builders_next_failure();
    every_kind_of_call_leaves_its_message();
    it_outlives_the_thread();
    builds_fail_on_several_threads_at_once();
    return 0;
}
