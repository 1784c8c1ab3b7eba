/* The kinds of file that give a binary string. */

#include "reader.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* Reads a number, and passes the separators after it. */
static uint64_t next_number(const struct reader *reader, const char **text) {
    size_t size = strcspn(*text, SEPARATORS);
    if (size == 0 || strspn(*text, "0123456789") != size)
        refuse(reader, "expected a whole number", *text);
    uint64_t number = strtoull(*text, NULL, 10);
    if (number >= UINT64_C(1) << 62) refuse(reader, "the number is not below 2^62", *text);
    *text += size + strspn(*text + size, SEPARATORS);
    return number;
}

static void keep(struct reader *reader, uint64_t start, uint64_t end) {
    reader->intervals = reserve(reader->intervals, reader->count + 1, sizeof *reader->intervals);
    reader->intervals[reader->count++] = (struct stretch){start, end};
}

static int by_start(const void *a, const void *b) {
    const struct stretch *left = a, *right = b;
    return (left->start > right->start) - (left->start < right->start);
}

static void sort(struct reader *reader) {
    if (reader->count) qsort(reader->intervals, reader->count, sizeof(struct stretch), by_start);
}

/* Keeps every number of the file, in order, as an interval of one. */
static void read_numbers(struct reader *reader, bool one_a_line) {
    for (const char *text; (text = next_line(reader));) {
        do {
            uint64_t number = next_number(reader, &text);
            keep(reader, number, number + 1);
            if (one_a_line && *text) refuse(reader, "expected one time a line, and found", text);
        } while (*text);
    }
    sort(reader);
}

void read_fasta(struct reader *reader, struct input *input) {
    bool in_record = false;
    uint64_t start = 0; /* of the stretch */
    for (const char *text; (text = next_line(reader));) {
        if (*text == '>') {
            in_record = true;
            input_end_stretch(input, start);
            start = input->length;
        }
        if (*text == '>' || *text == ';') continue;
        if (!in_record) refuse(reader, "expected a line that starts with >", text);
        for (; *text; text++) {
            int base = toupper((unsigned char)*text);
            if (isspace(base)) continue;
            if (!isalpha(base) && base != '-' && base != '*')
                refuse(reader, "expected a base", text);
            bool one = (base == 'G') | (base == 'C');
            if (!(one | (base == 'A') | (base == 'T') | (base == 'U'))) {
                input_end_stretch(input, start);
                start = input->length + 1;
            }
            input_add_bits(input, one, 1);
        }
    }
    input_end_stretch(input, start);
}

void read_positions(struct reader *reader, struct input *input) {
    read_numbers(reader, false);
    if (reader->count && reader->intervals[reader->count - 1].start >> 36)
        fail("%s: a position past 2^36 is too far for a bitmap; are these events?", reader->path);
    for (size_t i = 0; i < reader->count; i++) {
        uint64_t position = reader->intervals[i].start;
        if (position < input->length) continue;
        while (position - input->length >= 64) input_add_bits(input, 0, 64);
        unsigned zeros = position - input->length;
        input_add_bits(input, UINT64_C(1) << zeros, zeros + 1);
    }
}

/* Adds one chromosome, up to the end of its last interval. */
static void add_intervals(struct reader *reader, struct input *input) {
    sort(reader);
    uint64_t covered = 0;
    for (size_t i = 0; i < reader->count; i++) {
        struct stretch next = reader->intervals[i];
        if (next.end <= covered) continue;
        if (next.start < covered) next.start = covered;
        input_add_run(input, 0, next.start - covered);
        input_add_run(input, 1, next.end - next.start);
        covered = next.end;
    }
    reader->count = 0;
}

void read_bed(struct reader *reader, struct input *input) {
    /* Every chromosome so far, each between line ends, which no name holds. */
    char *seen = reserve(NULL, 2, 1), name[256], last[256] = "";
    strcpy(seen, "\n");
    for (const char *text; (text = next_line(reader));) {
        const char *line = text;
        int size = strcspn(text, SEPARATORS);
        if (size > 250) refuse(reader, "the chromosome's name is too long", line);
        snprintf(name, sizeof name, "\n%.*s\n", size, text);
        if (strcmp(name, "\ntrack\n") == 0 || strcmp(name, "\nbrowser\n") == 0) continue;
        if (strcmp(name, last) != 0) {
            if (strstr(seen, name)) refuse(reader, "sort the file by chromosome", line);
            seen = reserve(seen, strlen(seen) + sizeof name, 1);
            strcat(seen, strcpy(last, name) + 1);
            add_intervals(reader, input);
        }
        text += size + strspn(text + size, SEPARATORS);
        uint64_t start = next_number(reader, &text), end = next_number(reader, &text);
        if (end < start) refuse(reader, "the interval is reversed", line);
        keep(reader, start, end);
    }
    add_intervals(reader, input);
    release(seen);
}

void read_events(struct reader *reader, struct input *input) {
    read_numbers(reader, true);
    for (size_t i = 0; i < reader->count; i++) {
        const struct stretch *event = &reader->intervals[i];
        if (i > 0) input_add_run(input, 0, event->start - event[-1].start);
        input_add_run(input, 1, 1);
    }
}

void read_runs(struct reader *reader, struct input *input) {
    bool bit = 0;
    for (const char *text; (text = next_line(reader));)
        for (; *text; bit = !bit) input_add_run(input, bit, next_number(reader, &text));
}
