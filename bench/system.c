#include "system.h"

#include <errno.h>
#include <math.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#if defined(__APPLE__)
#include <malloc/malloc.h>
#elif defined(__GLIBC__)
#include <malloc.h>
#endif

/* An allocation keeps its size in front of it, in a whole cache line so that it stays aligned. */
enum { FRONT = 64 };

void fail(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fflush(stdout);
    fputs("bench: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    _exit(EXIT_FAILURE);
}

double parse_number(const char *setting, const char *text, double least, double most) {
    char *end;
    double value = strtod(text, &end);
    if (end == text || *end || !(least <= value && value <= most))
        fail("%s must be a number from %g to %g, not \"%s\"", setting, least, most, text);
    return value;
}

double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    /* Counting from the first call keeps the nanoseconds on a machine that has been up long. */
    static time_t first;
    if (!first) first = time.tv_sec;
    return (double)(time.tv_sec - first) + 1e-9 * time.tv_nsec;
}

double cpu_time(void) {
    struct timespec time;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &time);
    return (double)time.tv_sec + 1e-9 * time.tv_nsec;
}

double peak_memory(void) {
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
#ifdef __APPLE__
    return usage.ru_maxrss;
#else
    return 1024.0 * usage.ru_maxrss;
#endif
}

void reset_peak_memory(void) {
#ifdef __GLIBC__
    /* Freed pages that are still resident would serve a small build without raising the peak. */
    malloc_trim(0);
#endif
    FILE *file = fopen("/proc/self/clear_refs", "w");
    if (!file) return;
    fputs("5", file);
    fclose(file);
}

double heap_in_use(void) {
#if defined(__APPLE__)
    return mstats().bytes_used;
#elif defined(__GLIBC__) && __GLIBC__ * 100 + __GLIBC_MINOR__ >= 233
    struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
#else
    return NAN;
#endif
}

static void *map(size_t bytes, int sharing) {
    void *memory = mmap(NULL, bytes, PROT_READ | PROT_WRITE, sharing | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED) fail("cannot allocate %zu bytes: %s", bytes, strerror(errno));
    return memory;
}

static size_t *front_of(void *memory) { return (size_t *)((char *)memory - FRONT); }

void *allocate(size_t count, size_t size) {
    if (count > (SIZE_MAX - FRONT) / size) fail("cannot allocate %zu items", count);
    void *memory = (char *)map(FRONT + count * size, MAP_PRIVATE) + FRONT;
    *front_of(memory) = count * size;
    return memory;
}

void release(void *memory) {
    if (memory) munmap(front_of(memory), FRONT + *front_of(memory));
}

void *reserve(void *items, size_t count, size_t size) {
    if (items && count <= *front_of(items) / size) return items;
    void *larger = allocate(2 * count, size);
    if (items) memcpy(larger, items, *front_of(items));
    release(items);
    return larger;
}

static pid_t start_child(void) {
    fflush(stdout);
    pid_t id = fork();
    if (id < 0) fail("cannot fork: %s", strerror(errno));
    return id;
}

static bool succeeds(pid_t id, const char *name) {
    int status;
    if (waitpid(id, &status, 0) < 0) fail("cannot wait for %s: %s", name, strerror(errno));
    if (WIFSIGNALED(status)) fail("%s ended with: %s", name, strsignal(WTERMSIG(status)));
    return WEXITSTATUS(status) == 0;
}

void in_child(void (*work)(void *state), void *state, size_t size) {
    void *shared = map(size, MAP_SHARED);
    pid_t id = start_child();
    if (id == 0) {
        work(state);
        memcpy(shared, state, size);
        _exit(EXIT_SUCCESS);
    }
    /* A child that fails has said why. */
    if (!succeeds(id, "a measurement")) exit(EXIT_FAILURE);
    memcpy(state, shared, size);
    munmap(shared, size);
}

struct program program_start(const char *const arguments[], FILE *input) {
    int ends[2];
    if (pipe(ends) != 0) fail("cannot make a pipe: %s", strerror(errno));
    pid_t id = start_child();
    if (id == 0) {
        if (input) dup2(fileno(input), STDIN_FILENO);
        dup2(ends[1], STDOUT_FILENO);
        close(ends[0]);
        close(ends[1]);
        execvp(arguments[0], (char *const *)arguments);
        fail("cannot run %s: %s", arguments[0], strerror(errno));
    }
    close(ends[1]);
    FILE *output = fdopen(ends[0], "r");
    if (!output) fail("cannot read from %s: %s", arguments[0], strerror(errno));
    return (struct program){arguments[0], output, id};
}

bool program_finish(struct program program) {
    fclose(program.output);
    return succeeds(program.id, program.name);
}
