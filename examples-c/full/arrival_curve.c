/* The shortest and longest time that c consecutive events span, from a file of timestamps.
 *
 * The string has a 0 for each tick of the clock and a 1 for each event, so events at the same time
 * are adjacent 1s, and the time that a window spans is its number of 0s. */

#include "common/progress.h"
#include "common/table.h"
#include <inttypes.h>
#include <stdlib.h>

static const char help[] =
    "Usage: arrival_curve [OPTION...] FILE [COUNT...]\n"
    "\n"
    "Prints the shortest and the longest span of COUNT consecutive events, from the\n"
    "first of them to the last, as a tab-separated table. A start is the time of the\n"
    "first. The default counts are 2 to 10, 20, 50, 100, ... and all events. NA means\n"
    "that there are fewer events.\n"
    "\n"
    "FILE has one timestamp a row, in any unit and order. Repeats are separate events.\n"
    "It may be gzipped, and - is standard input.\n"
    "\n"
    "  --column C        the column of the timestamps: a name, or a number from "
    "1\n" TABLE_OPTIONS_HELP;

typedef struct {
    int64_t *times; /* sorted, in ticks */
    size_t count;
} trace;

static int by_time(const void *a, const void *b) {
    int64_t first = *(const int64_t *)a, second = *(const int64_t *)b;
    return (first > second) - (first < second);
}

/* The size of a tick is known only after the last row, so the rows are kept as they were read. */
static trace read_trace(table *t) {
    struct {
        decimal time;
        uint64_t line;
    } *rows = NULL;
    size_t count = 0, capacity = 0;
    for (; table_next(t); count++) {
        rows = reserve(rows, &capacity, count + 1, sizeof *rows);
        rows[count].time = table_number(t, FIRST);
        rows[count].line = t->in.number;
    }
    trace events = {allocate(count, sizeof(int64_t)), count};
    for (size_t i = 0; i < count; i++) events.times[i] = table_ticks(t, rows[i].time, rows[i].line);
    qsort(events.times, count, sizeof(int64_t), by_time);
    free(rows);
    return events;
}

static jumbled_index *build(const table *t, trace events) {
    jumbled_builder *builder = new_builder();
    table_distance(t, events.times[0], events.times[events.count - 1], events.count);
    for (size_t i = 0; i < events.count; i++) {
        int64_t gap = i ? events.times[i] - events.times[i - 1] : 0;
        check(jumbled_builder_append_runs(builder, 0, (uint64_t[]){(uint64_t)gap, 1}, 2));
    }
    progress bar = progress_start("indexing", 1);
    jumbled_index *index = progress_build(&bar, builder, 1);
    jumbled_builder_free(builder);
    return index;
}

/* Prints the span of a window of this length and this many 1s, and the time of the last of the
 * first `latest` + 1 events that is not after the window's start. */
static void print_span(const jumbled_index *index, trace events, int places, uint64_t length,
                       uint64_t ones, uint64_t latest) {
    uint64_t start, low = 0, high = latest;
    check(jumbled_index_witness(index, length - ones, ones, &start));
    while (low < high) { /* event i has its ticks and i other events before it in the string */
        uint64_t i = high - (high - low) / 2;
        if ((uint64_t)(events.times[i] - events.times[0]) + i <= start)
            low = i;
        else
            high = i - 1;
    }
    print_ticks((int64_t)(length - ones), places);
    print_ticks(events.times[low], places);
}

static void print_row(const jumbled_index *index, trace events, int places, uint64_t count) {
    printf("%" PRIu64, count);
    if (count > events.count) {
        puts("\tNA\tNA\tNA\tNA");
        return;
    }
    uint64_t shortest, longest, unused, latest = events.count - count;
    /* The shortest window with c events starts and ends with one. */
    check(jumbled_index_length_range(index, 1, count, &shortest, &unused));
    print_span(index, events, places, shortest, count, latest);
    /* The longest with c - 2 reaches from just after one more event to just before another. */
    check(jumbled_index_length_range(index, 1, count < 2 ? 0 : count - 2, &unused, &longest));
    print_span(index, events, places, count < 2 ? 0 : longest, count < 2 ? 0 : count - 2, latest);
    putchar('\n');
}

int main(int argc, char **argv) {
    table_settings settings = {.names = {[FIRST] = "time timestamp t arrival tick epoch"},
                               .columns_usage = "--column with a name or a number",
                               .command = "jumbled events",
                               .column_flags = "--where, --amount or --by"};
    const option options[] = {{"--column", &settings.columns},
                              {"--decimal-mark", &settings.mark},
                              {"--decimals", &settings.rounding},
                              {0}};
    size_t rows = parse_arguments(argv, "arrival_curve", help, options) - 1;
    uint64_t *counts = allocate((size_t)argc + MAX_SPREAD, sizeof *counts);
    for (size_t i = 0; i < rows; i++) counts[i] = whole_argument(argv[i + 1], "the count", 1);

    table t = table_open(argv[0], settings);
    trace events = read_trace(&t);
    jumbled_index *index = build(&t, events);
    if (rows == 0) rows = spread(2, events.count, counts);

    puts("events\tshortest_span\tshortest_start\tlongest_span\tlongest_start");
    for (size_t i = 0; i < rows; i++) print_row(index, events, t.places, counts[i]);
    flush_output();
    jumbled_index_free(index);
    free(events.times);
    free(counts);
    return 0;
}
