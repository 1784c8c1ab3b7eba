#include "program.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *program_name = "";

/* Takes "--name=value" or "--name value", and returns the last argument that it used. */
static char **parse_option(char **argument, const option *options) {
    size_t size = strcspn(*argument, "=");
    for (; options->name; options++) {
        if (strlen(options->name) != size || strncmp(options->name, *argument, size) != 0) continue;
        *options->value = (*argument)[size] ? *argument + size + 1 : *++argument;
        if (!*options->value) fail_usage("%s needs a value", options->name);
        return argument;
    }
    fail_usage("unknown option '%s'", *argument);
}

size_t parse_arguments(char **argv, const char *name, const char *help, const option *options) {
    size_t count = 0;
    bool options_ended = false;
    program_name = name;
    for (char **argument = argv + 1; *argument; argument++) {
        if (options_ended || **argument != '-' || strcmp(*argument, "-") == 0) {
            argv[count++] = *argument;
        } else if (strcmp(*argument, "--") == 0) {
            options_ended = true;
        } else if (strcmp(*argument, "--help") == 0 || strcmp(*argument, "-h") == 0) {
            fputs(help, stdout);
            flush_output();
            exit(0);
        } else {
            argument = parse_option(argument, options);
        }
    }
    if (count == 0) fail_usage("no file given");
    return count;
}

#define SAY(format)                                                                                \
    do {                                                                                           \
        va_list values;                                                                            \
        va_start(values, format);                                                                  \
        fprintf(stderr, "%s: ", program_name);                                                     \
        vfprintf(stderr, format, values);                                                          \
        fputc('\n', stderr);                                                                       \
        va_end(values);                                                                            \
    } while (0)

void note(const char *format, ...) { SAY(format); }

void fail(const char *format, ...) {
    SAY(format);
    exit(1);
}

void fail_usage(const char *format, ...) {
    SAY(format);
    fprintf(stderr, "Try '%s --help'.\n", program_name);
    exit(2);
}

void make_printable(char *text) {
    for (; *text; text++)
        if ((unsigned char)*text < ' ') *text = *text == '\t' ? ' ' : '?';
}

void check(jumbled_status status) {
    if (status != JUMBLED_OK)
        fail("%s", status < 0 ? jumbled_last_error() : jumbled_status_name(status));
}

void flush_output(void) {
    if (fflush(stdout) != 0 || ferror(stdout)) fail("cannot write the output: %s", strerror(errno));
}

void *allocate(size_t count, size_t size) {
    void *items = calloc(count ? count : 1, size);
    if (!items) fail("out of memory");
    return items;
}

void *reserve(void *items, size_t *capacity, size_t count, size_t size) {
    if (count <= *capacity) return items;
    if (count > SIZE_MAX / 2 / size) fail("out of memory");
    *capacity = count + count / 2;
    items = realloc(items, *capacity * size);
    if (!items) fail("out of memory");
    return items;
}

char *copy_text(const char *text) { return strcpy(allocate(strlen(text) + 1, 1), text); }

size_t spread(uint64_t first, uint64_t last, uint64_t values[MAX_SPREAD]) {
    size_t count = 0;
    for (uint64_t value = 1, power = 10; value < last;) {
        if (value >= first) values[count++] = value;
        if (value == 10 * power) power = value;
        value = value < 10 ? value + 1 : value == 2 * power ? 5 * power : 2 * value;
    }
    values[count++] = last ? last : 1;
    return count;
}
