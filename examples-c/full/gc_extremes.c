/* The poorest and richest window in G and C, at many lengths, for each record of a FASTA file.
 *
 * G and C are 1s, and A, T and U are 0s. An unknown base is neither, so each stretch of known bases
 * gets an index of its own, and the record's extremes are the extremes over its stretches. */

#include "common/decimal.h"
#include "common/lines.h"
#include "common/progress.h"
#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static const char help[] =
    "Usage: gc_extremes FILE [LENGTH...]\n"
    "\n"
    "Prints the poorest and the richest window in G and C at each LENGTH, for each\n"
    "record of a FASTA file, as a tab-separated table. FILE may be gzipped, and - is\n"
    "standard input. The default lengths are 10, 20, 50, 100, ... and the longest.\n"
    "\n"
    "A start is the 0-based position in the record. No window spans an unknown base\n"
    "(N, another ambiguity code, X or -), and skipped_for_unknown counts the windows\n"
    "left out for that reason. NA means that there is no window of that length.\n";

#define ZEROS "ATUatu"
#define ONES "GCgc"
#define UNKNOWN "NRYSWKMBDHVXnryswkmbdhvx-"

typedef struct {
    char *name, *bases;
    size_t size, capacity;
} record;

typedef struct {
    uint64_t ones, start;
} window;

typedef struct {
    uint64_t windows;
    window poorest, richest;
} extremes;

/* Moves [*start, *end) to the next stretch of known bases. */
static bool next_stretch(const record *r, size_t *start, size_t *end) {
    if (*end == r->size) return false;
    *start = *end + strspn(r->bases + *end, UNKNOWN);
    *end = *start + strspn(r->bases + *start, ZEROS ONES);
    return *end > *start;
}

static window locate(const jumbled_index *index, uint64_t offset, uint64_t length, uint64_t ones) {
    uint64_t start;
    check(jumbled_index_witness(index, length - ones, ones, &start));
    return (window){ones, offset + start};
}

/* Takes in the stretch that starts at `offset` in its record. */
static void update(extremes *best, const jumbled_index *index, uint64_t offset, uint64_t length) {
    uint64_t fewest, most;
    if (length > jumbled_index_length(index)) return;
    check(jumbled_index_ones_range(index, length, &fewest, &most));
    if (!best->windows || fewest < best->poorest.ones)
        best->poorest = locate(index, offset, length, fewest);
    if (!best->windows || most > best->richest.ones)
        best->richest = locate(index, offset, length, most);
    best->windows += jumbled_index_length(index) - length + 1;
}

static void print_window(window w, uint64_t length) {
    printf("\t%" PRIu64, w.ones);
    print_percent(w.ones, length, 2);
    printf("\t%" PRIu64, w.start);
}

static void print_row(const record *r, uint64_t length, extremes best) {
    printf("%s\t%" PRIu64, r->name, length);
    if (best.windows) {
        print_window(best.poorest, length);
        print_window(best.richest, length);
    } else {
        printf("\tNA\tNA\tNA\tNA\tNA\tNA");
    }
    printf("\t%" PRIu64 "\n", length <= r->size ? r->size - length + 1 - best.windows : 0);
}

/* Prints the record's rows, and returns its number of unknown bases. */
static uint64_t report(const record *r, const uint64_t *lengths, size_t count, bool with_header) {
    uint64_t known = 0, longest = 0, defaults[MAX_SPREAD];
    for (size_t start, end = 0; next_stretch(r, &start, &end);) {
        known += end - start;
        if (end - start > longest) longest = end - start;
    }
    if (count == 0) {
        count = spread(10, longest, defaults);
        lengths = defaults;
    }

    extremes *best = allocate(count, sizeof *best);
    jumbled_builder *builder = new_builder();
    check(jumbled_builder_set_alphabet(builder, ZEROS, ONES, ""));
    progress bar = progress_start(r->name, known);
    for (size_t start, end = 0; next_stretch(r, &start, &end);) {
        check(jumbled_builder_append_text(builder, r->bases + start, end - start));
        jumbled_index *index = progress_build(&bar, builder, end - start);
        for (size_t i = 0; i < count; i++) update(&best[i], index, start, lengths[i]);
        jumbled_index_free(index);
    }

    if (with_header)
        puts("record\tlength\tpoorest_gc\tpoorest_percent\tpoorest_start"
             "\trichest_gc\trichest_percent\trichest_start\tskipped_for_unknown");
    for (size_t i = 0; i < count; i++) print_row(r, lengths[i], best[i]);
    flush_output();
    jumbled_builder_free(builder);
    free(best);
    return r->size - known;
}

static void append_bases(record *r, lines *in) {
    r->bases = reserve(r->bases, &r->capacity, r->size + in->size + 1, 1);
    for (const char *c = in->text; *c; c += strspn(c, " \t")) {
        size_t size = strspn(c, ZEROS ONES UNKNOWN);
        memcpy(r->bases + r->size, c, size);
        r->size += size;
        c += size;
        unsigned char byte = (unsigned char)*c;
        if (byte && !isblank(byte))
            lines_fail(in, in->number,
                       isprint(byte) ? "'%c' in column %td is not a DNA or RNA base"
                                     : "byte 0x%02X in column %td is not a DNA or RNA base",
                       byte, c - in->text + 1);
    }
    r->bases[r->size] = '\0';
}

/* Reads up to the next header line, and returns it from after the '>', or NULL at the end. */
static char *read_bases(record *r, lines *in) {
    for (r->size = 0; lines_next(in);) {
        char *text = in->text + strspn(in->text, " \t");
        if (*text == '>') return text + 1;
        if (*text == '\0' || *text == ';' || *text == '#') continue;
        if (!r->name)
            lines_fail(in, in->number, "%s: a FASTA record starts with a line like '>name'",
                       *text == '@' ? "this looks like FASTQ" : "no header");
        append_bases(r, in);
    }
    return NULL;
}

int main(int argc, char **argv) {
    size_t count = parse_arguments(argv, "gc_extremes", help, (option[]){{0}}) - 1;
    uint64_t *lengths = allocate((size_t)argc, sizeof *lengths), unknown = 0;
    for (size_t i = 0; i < count; i++) lengths[i] = whole_argument(argv[i + 1], "the length", 1);

    lines in = lines_open(argv[0]);
    record r = {0};
    char *header = read_bases(&r, &in);
    if (!header) fail("%s: no FASTA records", in.name);
    for (bool first = true; header; first = false) {
        const char *name = strtok(header, " \t");
        r.name = copy_text(name ? name : "unnamed");
        in.unlimited = ZEROS ONES UNKNOWN " \t";
        header = read_bases(&r, &in);
        unknown += report(&r, lengths, count, first);
        free(r.name);
    }
    if (unknown)
        note("unknown bases: %" PRIu64 ". No window spans one, and positions still count them.",
             unknown);
    free(r.bases);
    free(lengths);
    return 0;
}
