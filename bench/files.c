#include "files.h"

#include "files/reader.h"
#include "random.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

void refuse(const struct reader *reader, const char *cause, const char *text) {
    int shown = strcspn(text, "\r\n");
    fail("%s, line %zu: %s: \"%.*s\"", reader->path, reader->line, cause, shown < 40 ? shown : 40,
         text);
}

static bool skip_prefix(const char **text, const char *prefix) {
    if (strncmp(*text, prefix, strlen(prefix)) != 0) return false;
    *text += strlen(prefix);
    return true;
}

const char *next_line(struct reader *reader) {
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

static const struct {
    const char *prefix, *extensions[4];
    read_kind *read;
} KINDS[] = {
    [FASTA] = {"fasta:", {".fa", ".fasta", ".fna"}, read_fasta},
    [POSITIONS] = {"positions:", {NULL}, read_positions},
    [BED] = {"bed:", {".bed"}, read_bed},
    [EVENTS] = {"events:", {NULL}, read_events},
    [RUNS] = {"runs:", {NULL}, read_runs},
    [VALUES] = {"values:", {NULL}, read_values},
    [AMOUNTS] = {"amounts:", {NULL}, read_amounts},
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
    fail("what kind of file is %s? Put " KIND_PREFIXES " before it", *path);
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
    if (file.hard && (file.kind == VALUES || file.kind == AMOUNTS))
        fail("%s: hard: is for the kinds that give a binary string", argument);
    file.input.identity = hash_bytes(0, argument, strlen(argument));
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
    if (!file.input.runs && !file.input.event_count &&
        !(file.input.values && file.input.stretch_count))
        fail("%s: there are no 1s, values or events", path);
    return file;
}

bool is_named(const struct file *file, const char *start) {
    return strncasecmp(file->input.name, start, strlen(start)) == 0;
}
