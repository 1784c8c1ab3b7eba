/* The clock, memory and child processes. */

#ifndef BENCH_SYSTEM_H
#define BENCH_SYSTEM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <sys/types.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))

/* Prints the message and ends the run. */
_Noreturn void fail(const char *format, ...) PRINTF_LIKE(1, 2);

/* The value of a setting, such as "1e7", which must lie in [least, most]. */
double parse_number(const char *setting, const char *text, double least, double most);

/* Seconds on a steady clock. */
double now(void);

/* Seconds that all the threads of this process have run. Other programs do not lengthen them. */
double cpu_time(void);

/* The most bytes that this process has had resident. */
double peak_memory(void);

/* Lowers that mark to what is resident now. Only Linux can; a child starts afresh anyway. */
void reset_peak_memory(void);

/* The bytes that malloc has handed out and not got back. It is NaN where the C library does not
 * say. */
double heap_in_use(void);

/*
 * Zeroed memory straight from the system. Pages that malloc had kept would serve a later build
 * without raising its resident size, and so hide its peak.
 */
void *allocate(size_t count, size_t size);
void release(void *memory);

/* Returns `items`, moved if need be, with room for at least `count` of them. NULL has no room. */
void *reserve(void *items, size_t count, size_t size);

/*
 * Runs `work` in a child process, and brings back the `size` bytes that it left in `state`.
 *
 * The library picks its instruction level once in a process, and a process has one high-water mark
 * of memory. So the parent of a benchmark never builds an index.
 */
void in_child(void (*work)(void *state), void *state, size_t size);

/* A program whose output is being read. */
struct program {
    const char *name;
    FILE *output;
    pid_t id;
};

/* Starts a program, with no shell between. It reads from `input` unless that is NULL. */
struct program program_start(const char *const arguments[], FILE *input);

/* Waits for the program, and says whether it succeeded. */
bool program_finish(struct program program);

#endif
