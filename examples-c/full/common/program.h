/* What every example needs and none is about: arguments, messages, memory and output. */

#ifndef PROGRAM_H
#define PROGRAM_H

#include <jumbled.h>

#ifdef __GNUC__
#define PRINTS(text) __attribute__((format(printf, text, text + 1)))
#define EXITS __attribute__((noreturn))
#else
#define PRINTS(text)
#define EXITS
#endif

typedef struct {
    const char *name;
    const char **value;
} option;

/* Handles --help and `options`, which end with a NULL name. Moves the other arguments to the front
 * of `argv` and returns their number. There is at least one: the file. */
size_t parse_arguments(char **argv, const char *name, const char *help, const option *options);

/* These write a line to standard error. `fail` then exits with 1, and `fail_usage` with 2. */
void note(const char *format, ...) PRINTS(1);
void fail(const char *format, ...) PRINTS(1) EXITS;
void fail_usage(const char *format, ...) PRINTS(1) EXITS;

/* Replaces the control characters in text from a file, before a message shows it. */
void make_printable(char *text);

/* Fails with the library's message unless the status is JUMBLED_OK. */
void check(jumbled_status status);

/* Fails if anything written to standard output was lost. */
void flush_output(void);

/* These fail if memory runs out. `reserve` grows an array until it has room for `count` items. */
void *allocate(size_t count, size_t size);
void *reserve(void *items, size_t *capacity, size_t count, size_t size);
char *copy_text(const char *text);

/* Writes those of 1, 2, 3, ..., 10, 20, 50, 100, 200, 500, ... that are at least `first` and below
 * `last`, then `last`, or 1 if that is 0. Returns how many. */
enum { MAX_SPREAD = 64 };
size_t spread(uint64_t first, uint64_t last, uint64_t values[MAX_SPREAD]);

#endif
