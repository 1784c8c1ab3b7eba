/* What the readers of the kinds of file share. */

#ifndef BENCH_READER_H
#define BENCH_READER_H

#include "input.h"
#include "system.h"

#define SPACE " \t\r\n"
#define SEPARATORS SPACE ",;"

struct reader {
    const char *path;
    FILE *stream;
    char *buffer;
    size_t capacity, line;

    struct stretch *intervals;
    size_t count;
};

/* Ends the run, with the line's number and the text at fault. */
_Noreturn void refuse(const struct reader *reader, const char *cause, const char *text);

/* The next line that is neither blank nor a comment, or NULL. */
const char *next_line(struct reader *reader);

typedef void read_kind(struct reader *reader, struct input *input);

read_kind read_fasta, read_positions, read_bed, read_events, read_runs; /* strings.c */
read_kind read_values, read_amounts;                                    /* series.c */

#endif
