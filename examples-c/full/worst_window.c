/* The least and most covered window, at many lengths, from a file of intervals.
 *
 * The string has a symbol for each tick of the axis, which is 1 inside an interval. The library
 * sorts and merges the intervals, and its cost depends on their number, not on the axis. */

#include "common/progress.h"
#include "common/table.h"
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static const char help[] =
    "Usage: worst_window [OPTION...] FILE [LENGTH...]\n"
    "\n"
    "Prints the least and the most covered window at each LENGTH, for each chromosome,\n"
    "as a tab-separated table. The default lengths are a spread up to the whole axis.\n"
    "NA means that the axis is shorter.\n"
    "\n"
    "FILE is BED, or has start and end columns in any unit. An interval excludes its\n"
    "end. Intervals may overlap and come in any order. FILE may be gzipped, and - is\n"
    "standard input.\n"
    "\n"
    "Windows lie on an axis that ends at the last interval's end. It starts at 0 on a\n"
    "chromosome, and otherwise at the first interval's start.\n"
    "\n"
    "  --start X         start the axis here, and cut off what comes before\n"
    "  --end X           end the axis here, and cut off what comes after\n"
    "  --sizes FILE      end each axis at its chromosome's length (chrom.sizes, .fai)\n"
    "  --columns [CHROM,]START,END\n"
    "                    the columns to read: names, or numbers from 1\n" TABLE_OPTIONS_HELP;

typedef struct {
    char *chrom; /* "" in a file without chromosomes */
    decimal start, end;
    uint64_t line;
} interval;

typedef struct {
    interval *items;
    size_t count;
} intervals;

typedef struct {
    int64_t start, end;
    uint64_t length;
} axis;

typedef struct {
    const char *start, *end, *sizes_path;
    intervals sizes;
    char **lengths;
    size_t length_count;
} request;

static int by_chrom(const void *a, const void *b) {
    return strcmp(((const interval *)a)->chrom, ((const interval *)b)->chrom);
}

/* Reads all rows, sorted by chromosome. A row with one number is the interval from 0 to it. */
static intervals read_intervals(table *t) {
    intervals all = {0};
    for (size_t capacity = 0; table_next(t); all.count++) {
        all.items = reserve(all.items, &capacity, all.count + 1, sizeof(interval));
        interval *row = &all.items[all.count];
        *row = (interval){.chrom = copy_text(table_label(t)), .line = t->in.number};
        if (t->settings.names[SECOND]) row->start = table_number(t, FIRST);
        row->end = table_number(t, t->settings.names[SECOND] ? SECOND : FIRST);
    }
    qsort(all.items, all.count, sizeof(interval), by_chrom);
    return all;
}

static void free_intervals(intervals all) {
    for (size_t i = 0; i < all.count; i++) free(all.items[i].chrom);
    free(all.items);
}

static intervals read_sizes(const char *path) {
    table t =
        table_open(path, (table_settings){.names = {"", "size length"},
                                          .columns = "1,2",
                                          .columns_usage = "a name and a length on each line"});
    intervals sizes = read_intervals(&t);
    for (interval *size = sizes.items; size < sizes.items + sizes.count; size++) {
        if (size->end.places > 0 || size->end.units < 0)
            lines_fail(&t.in, size->line, "a length must be a whole number of at least 0");
        if (size > sizes.items && by_chrom(size - 1, size) == 0)
            lines_fail(&t.in, size->line, "'%s' is on line %" PRIu64 " too", size->chrom,
                       size[-1].line);
    }
    return sizes;
}

/* Checks a number from the command line, and makes the ticks fine enough for it. */
static decimal admit(const char *text, const char *what, int *places) {
    decimal value = decimal_argument(text, what);
    if (value.places > *places) *places = value.places;
    return value;
}

static int64_t argument_ticks(const char *text, int places) {
    int64_t ticks;
    if (!decimal_ticks(decimal_argument(text, "the argument"), places, &ticks))
        fail("at %d decimals, '%s' has more digits than 63 bits hold", places, text);
    return ticks;
}

/* Checks one chromosome's intervals, and finds the axis that its windows lie on. */
static axis find_axis(table *t, intervals group, const request *asked) {
    axis a = {*group.items->chrom ? 0 : INT64_MAX, INT64_MIN, 0};
    if (asked->sizes_path) {
        const interval *size = bsearch(group.items, asked->sizes.items, asked->sizes.count,
                                       sizeof(interval), by_chrom);
        if (!size)
            lines_fail(&t->in, group.items->line, "%s has no length for the chromosome '%s'",
                       asked->sizes_path, group.items->chrom);
        a.end = table_ticks(t, size->end, group.items->line);
    }
    for (const interval *row = group.items; row < group.items + group.count; row++) {
        int64_t start = table_ticks(t, row->start, row->line);
        int64_t end = table_ticks(t, row->end, row->line);
        if (end < start) lines_fail(&t->in, row->line, "the interval ends before it starts");
        if (asked->sizes_path && (start < 0 || end > a.end))
            lines_fail(&t->in, row->line, "the interval reaches outside '%s' as %s gives it",
                       row->chrom, asked->sizes_path);
        if (start < a.start) a.start = start;
        if (end > a.end) a.end = end;
    }
    if (asked->start) a.start = argument_ticks(asked->start, t->places);
    if (asked->end) {
        int64_t end = argument_ticks(asked->end, t->places);
        if (asked->start && end <= a.start) fail_usage("--end must be after --start");
        if (!asked->sizes_path || end < a.end) a.end = end;
    }
    if (a.end < a.start) a.end = a.start;
    a.length = table_distance(t, a.start, a.end, 0);
    return a;
}

/* The position in the string of a tick, or of the nearer end of the axis. */
static uint64_t position(axis a, int64_t tick) {
    return tick < a.start ? 0 : tick > a.end ? a.length : (uint64_t)(tick - a.start);
}

static jumbled_index *build(table *t, intervals group, axis a) {
    uint64_t *starts = allocate(2 * group.count, sizeof *starts), *ends = starts + group.count;
    for (size_t i = 0; i < group.count; i++) {
        starts[i] = position(a, table_ticks(t, group.items[i].start, group.items[i].line));
        ends[i] = position(a, table_ticks(t, group.items[i].end, group.items[i].line));
    }
    jumbled_builder *builder = new_builder();
    check(jumbled_builder_append_intervals(builder, starts, ends, group.count, a.length));
    free(starts);
    progress bar = progress_start(*group.items->chrom ? group.items->chrom : "indexing", 1);
    jumbled_index *index = progress_build(&bar, builder, 1);
    jumbled_builder_free(builder);
    return index;
}

static void print_row(const jumbled_index *index, const char *chrom, axis a, int places,
                      uint64_t length) {
    uint64_t ones[2], start;
    fputs(*chrom ? chrom : "all", stdout);
    print_ticks((int64_t)length, places);
    if (length > a.length) {
        printf("\tNA\tNA\tNA\tNA\tNA\tNA");
    } else {
        check(jumbled_index_ones_range(index, length, &ones[0], &ones[1]));
        for (int i = 0; i < 2; i++) {
            check(jumbled_index_witness(index, length - ones[i], ones[i], &start));
            print_ticks((int64_t)ones[i], places);
            print_percent(ones[i], length, 4);
            print_ticks(a.start + (int64_t)start, places);
        }
    }
    print_ticks(a.start, places);
    print_ticks(a.end, places);
    putchar('\n');
}

/* Moves `group` to the intervals of the next chromosome. */
static bool next_group(intervals all, intervals *group) {
    interval *first = group->items ? group->items + group->count : all.items, *end = first;
    while (end < all.items + all.count && by_chrom(first, end) == 0) end++;
    *group = (intervals){first, (size_t)(end - first)};
    return end > first;
}

static void report(table *t, intervals all, const request *asked) {
    size_t count = asked->length_count;
    uint64_t *lengths = allocate(count + MAX_SPREAD, sizeof *lengths);
    for (size_t i = 0; i < count; i++)
        lengths[i] = (uint64_t)argument_ticks(asked->lengths[i], t->places);
    /* Bad input in any chromosome fails before the first row is printed. */
    for (intervals group = {0}; next_group(all, &group);) find_axis(t, group, asked);

    for (intervals group = {0}; next_group(all, &group);) {
        axis a = find_axis(t, group, asked);
        jumbled_index *index = build(t, group, a);
        if (asked->length_count == 0) count = spread(1, a.length, lengths);
        if (group.items == all.items)
            puts("chrom\tlength\tleast_covered\tleast_percent\tleast_start"
                 "\tmost_covered\tmost_percent\tmost_start\taxis_start\taxis_end");
        for (size_t i = 0; i < count; i++)
            print_row(index, group.items->chrom, a, t->places, lengths[i]);
        flush_output();
        jumbled_index_free(index);
    }
    free(lengths);
}

int main(int argc, char **argv) {
    request asked = {.lengths = argv + 1};
    table_settings settings = {
        .names = {"chrom chr chromosome contig scaffold seqname seqid genoname",
                  "start begin from chromstart", "end stop finish to chromend"},
        .columns_usage = "--columns [CHROM,]START,END with names or numbers",
        .command = "jumbled intervals",
        .column_flags = "--where, --state or --by"};
    const option options[] = {{"--start", &asked.start},
                              {"--end", &asked.end},
                              {"--sizes", &asked.sizes_path},
                              {"--columns", &settings.columns},
                              {"--decimal-mark", &settings.mark},
                              {"--decimals", &settings.rounding},
                              {0}};
    (void)argc;
    asked.length_count = parse_arguments(argv, "worst_window", help, options) - 1;
    int places = 0;
    if (asked.start) admit(asked.start, "--start", &places);
    if (asked.end) admit(asked.end, "--end", &places);
    for (size_t i = 0; i < asked.length_count; i++)
        if (admit(asked.lengths[i], "the length", &places).units <= 0)
            fail_usage("the length '%s' is not above 0", asked.lengths[i]);
    if (asked.sizes_path) asked.sizes = read_sizes(asked.sizes_path);

    table t = table_open(argv[0], settings);
    bool has_chroms = t.column[LABEL] != NO_COLUMN;
    if (asked.sizes_path && !has_chroms) fail("%s: --sizes needs a chromosome column", t.in.name);
    t.places = places;
    intervals all = read_intervals(&t);
    report(&t, all, &asked);

    if (has_chroms && !asked.end && !asked.sizes_path)
        note("each axis ends at its last interval. Give the true lengths with --sizes or --end.");
    if (!has_chroms && t.column[FIRST] > 0 && t.column[SECOND] > 0)
        note("all intervals share one axis. To keep groups apart, give --columns CHROM,START,END.");
    free_intervals(all);
    free_intervals(asked.sizes);
    return 0;
}
