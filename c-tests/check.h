/* Checks that end the program with their place. A program that passes prints nothing. */

#ifndef CHECK_H
#define CHECK_H

#include <inttypes.h>
#include <jumbled.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

/* What an output holds before a call that must not write to it. */
#define UNTOUCHED UINT64_C(0xa5a5a5a5a5a5a5a5)

/* The case at hand, for a failure inside a loop. */
static char check_case[200];
#define CASE(...) snprintf(check_case, sizeof check_case, __VA_ARGS__)

#define PLACE(code) __FILE__, __LINE__, code
#define CHECK(condition) ((condition) ? (void)0 : fail(PLACE(#condition), "is false"))
#define CHECK_EQUAL(actual, expected) check_equal(PLACE(#actual), actual, expected)
#define CHECK_STATUS(call, expected) check_status(PLACE(#call), call, expected, NULL)
#define CHECK_OK(call) CHECK_STATUS(call, JUMBLED_OK)
/* The call gives JUMBLED_ERROR_<name>, and its message has `words` in it. */
#define CHECK_ERROR(call, name, words) check_status(PLACE(#call), call, JUMBLED_ERROR_##name, words)

__attribute__((noreturn)) static inline void fail(const char *file, int line, const char *code,
                                                  const char *complaint) {
    fprintf(stderr, "%s:%d: %s %s\n%s\n", file, line, code, complaint, check_case);
    _exit(1);
}

static inline void check_equal(const char *file, int line, const char *code, uint64_t actual,
                               uint64_t expected) {
    char complaint[64];
    if (actual == expected) return;
    snprintf(complaint, sizeof complaint, "is %" PRIu64 ", not %" PRIu64, actual, expected);
    fail(file, line, code, complaint);
}

static inline void check_status(const char *file, int line, const char *code, jumbled_status actual,
                                jumbled_status expected, const char *words) {
    char complaint[2048];
    if (actual == expected && (!words || strstr(jumbled_last_error(), words))) return;
    snprintf(complaint, sizeof complaint, "gives %s \"%s\", not %s \"%s\"",
             jumbled_status_name(actual), jumbled_last_error(), jumbled_status_name(expected),
             words ? words : "");
    fail(file, line, code, complaint);
}

static inline void *allocate(size_t size) {
    void *memory = malloc(size ? size : 1);
    CHECK(memory);
    return memory;
}

#endif
