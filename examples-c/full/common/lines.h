/* The lines of a text file, however it was saved: gzipped or not, in UTF-16 or in any encoding that
 * extends ASCII, with or without a byte-order mark, and with LF, CRLF or CR line ends. */

#ifndef LINES_H
#define LINES_H

#include "program.h"
#include <stdio.h>
#include <sys/types.h>

enum { LONGEST_LINE = 16 << 20 }; /* in bytes */

typedef struct {
    const char *name; /* of the file, for messages */
    uint64_t number;  /* of the current line, from 1 */
    char *text;       /* the current line without its end. UTF-16 arrives as UTF-8. */
    size_t size, capacity;
    const char *unlimited; /* if set, a line of only these bytes may pass LONGEST_LINE */

    FILE *file;
    pid_t feeder, gzip; /* 0 unless the file is gzipped */
    int head[2];        /* the first bytes, which were read to recognise the file */
    int head_used;
    enum { BYTES, UTF16_LITTLE, UTF16_BIG } encoding;
    bool after_cr;
} lines;

/* The path "-" is standard input. */
lines lines_open(const char *path);

/* Moves to the next line. At the end it checks that the file was whole, frees everything and
 * returns false. */
bool lines_next(lines *in);

/* Fails with a message that names the file and the line. */
void lines_fail(lines *in, uint64_t line, const char *format, ...) PRINTS(3) EXITS;

#endif
