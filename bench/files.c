#include "files.h"

#include "system.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

static const char SPACE[] = " \t\r\n", SEPARATORS[] = " \t\r\n,;";

struct interval {
    uint64_t start, end;
};

struct reader {
    const char *path;
    FILE *stream;
    char *buffer;
    size_t capacity, line;

    struct interval *intervals;
    size_t count;
};

static _Noreturn void refuse(const struct reader *reader, const char *cause, const char *text) {
    int shown = strcspn(text, "\r\n");
    fail("%s, line %zu: %s: \"%.*s\"", reader->path, reader->line, cause, shown < 40 ? shown : 40,
         text);
}

static bool skip_prefix(const char **text, const char *prefix) {
    if (strncmp(*text, prefix, strlen(prefix)) != 0) return false;
    *text += strlen(prefix);
    return true;
}

/* The next line that is neither blank nor a comment, or NULL. */
static const char *next_line(struct reader *reader) {
    for (ssize_t size; (size = getline(&reader->buffer, &reader->capacity, reader->stream)) >= 0;) {
        const char *text = reader->buffer;
        if (reader->line++ == 0) skip_prefix(&text, "\xef\xbb\xbf");
        if (strlen(reader->buffer) != (size_t)size) refuse(reader, "a NUL byte after", text);
        text += strspn(text, SPACE);
        if (*text && *text != '#') return text;
    }
    if (ferror(reader->stream)) fail("cannot read %s: %s", reader->path, strerror(errno));
    return NULL;
}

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
    reader->intervals[reader->count++] = (struct interval){start, end};
}

static int by_start(const void *a, const void *b) {
    const struct interval *left = a, *right = b;
    return (left->start > right->start) - (left->start < right->start);
}

static void sort(struct reader *reader) {
    if (reader->count) qsort(reader->intervals, reader->count, sizeof(struct interval), by_start);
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

static void read_fasta(struct reader *reader, struct input *input) {
    bool in_record = false;
    for (const char *text; (text = next_line(reader));) {
        in_record |= *text == '>';
        if (*text == '>' || *text == ';') continue;
        if (!in_record) refuse(reader, "expected a line that starts with >", text);
        for (; *text; text++) {
            int base = toupper((unsigned char)*text);
            if (isalpha(base) || base == '-' || base == '*')
                input_add_bits(input, base == 'G' || base == 'C', 1);
            else if (!isspace(base))
                refuse(reader, "expected a base", text);
        }
    }
}

static void read_positions(struct reader *reader, struct input *input) {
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
        struct interval next = reader->intervals[i];
        if (next.end <= covered) continue;
        if (next.start < covered) next.start = covered;
        input_add_run(input, 0, next.start - covered);
        input_add_run(input, 1, next.end - next.start);
        covered = next.end;
    }
    reader->count = 0;
}

static void read_bed(struct reader *reader, struct input *input) {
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

static void read_events(struct reader *reader, struct input *input) {
    read_numbers(reader, true);
    for (size_t i = 0; i < reader->count; i++) {
        const struct interval *event = &reader->intervals[i];
        if (i > 0) input_add_run(input, 0, event->start - event[-1].start);
        input_add_run(input, 1, 1);
    }
}

static void read_runs(struct reader *reader, struct input *input) {
    bool bit = 0;
    for (const char *text; (text = next_line(reader));)
        for (; *text; bit = !bit) input_add_run(input, bit, next_number(reader, &text));
}

static const struct {
    const char *prefix, *extensions[4];
    void (*read)(struct reader *reader, struct input *input);
} KINDS[] = {
    [FASTA] = {"fasta:", {".fa", ".fasta", ".fna"}, read_fasta},
    [POSITIONS] = {"positions:", {NULL}, read_positions},
    [BED] = {"bed:", {".bed"}, read_bed},
    [EVENTS] = {"events:", {NULL}, read_events},
    [RUNS] = {"runs:", {NULL}, read_runs},
};

static bool has_extension(const char *path, const char *extension) {
    size_t end = strlen(path), size = strlen(extension);
    if (end > 3 && strcasecmp(path + end - 3, ".gz") == 0) end -= 3;
    return end >= size && strncasecmp(path + end - size, extension, size) == 0;
}

/* Takes the kind's prefix off the path, if it has one. */
static enum kind kind_of(const char **path) {
    for (size_t kind = 0; kind < COUNT(KINDS); kind++)
        if (skip_prefix(path, KINDS[kind].prefix)) return kind;
    for (size_t kind = 0; kind < COUNT(KINDS); kind++)
        for (const char *const *extension = KINDS[kind].extensions; *extension; extension++)
            if (has_extension(*path, *extension)) return kind;
    fail("what kind of file is %s? Put fasta:, bed:, positions:, events: or runs: before it",
         *path);
}

/* It leaves the file's position alone, for gzip to start from. */
static bool is_gzipped(FILE *stream) {
    char magic[2];
    return pread(fileno(stream), magic, 2, 0) == 2 && memcmp(magic, "\x1f\x8b", 2) == 0;
}

struct file read_file(const char *argument) {
    const char *path = argument;
    struct file file = {.hard = skip_prefix(&path, "hard:")};
    file.kind = kind_of(&path);
    const char *slash = strrchr(path, '/');
    snprintf(file.input.name, sizeof file.input.name, "%s", slash ? slash + 1 : path);

    FILE *stream = fopen(path, "r");
    if (!stream) fail("cannot open %s: %s", path, strerror(errno));
    struct program gzip = {0};
    if (is_gzipped(stream)) gzip = program_start((const char *[]){"gzip", "-dc", NULL}, stream);
    struct reader reader = {.path = path, .stream = gzip.output ? gzip.output : stream};
    KINDS[file.kind].read(&reader, &file.input);
    if (gzip.output && !program_finish(gzip)) fail("gzip could not unpack %s", path);
    fclose(stream);
    free(reader.buffer);
    release(reader.intervals);
    if (file.input.runs == 0) fail("%s: the string has no 1s", path);
    return file;
}
