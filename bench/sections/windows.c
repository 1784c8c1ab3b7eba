/* The queries of a curve that give many answers: its top windows and its breakpoints. */

#include "sections.h"

#include "check.h"

#include <inttypes.h>
#include <string.h>

enum { DAY = 288, WORST_DAYS = 10, YEARS = 30 }; /* a day has so many steps of five minutes */

/* Takes the greatest window that is left, and strikes out those that overlap it. */
static void check_top(const struct input *input, struct stretch range, const uint64_t *starts,
                      const int64_t *sums, size_t count, size_t capacity) {
    int64_t *left = allocate(range.end - range.start, sizeof *left), sum = 0;
    uint64_t known = 0; /* values in a row */
    for (uint64_t at = range.start; at < range.end + DAY - 1; at++) {
        int64_t value = at < input->length ? input->values[at] : JUMBLED_MISSING;
        known = value == JUMBLED_MISSING ? 0 : known + 1;
        sum = known == 0 ? 0 : sum + value - (known > DAY ? input->values[at - DAY] : 0);
        if (at + 1 >= range.start + DAY)
            left[at + 1 - DAY - range.start] = known >= DAY ? sum : INT64_MIN;
    }
    for (size_t i = 0; i < capacity; i++) {
        uint64_t best = 0, size = range.end - range.start;
        for (uint64_t at = 0; at < size; at++)
            if (left[at] > left[best]) best = at;
        bool exists = left[best] > INT64_MIN;
        if (exists != (i < count) ||
            (exists && (starts[i] != range.start + best || sums[i] != left[best])))
            fail("WRONG ANSWER on %s: top window %zu from %" PRIu64 " differs from a scan's",
                 input->name, i + 1, range.start);
        for (uint64_t at = best < DAY ? 0 : best - DAY + 1; at < best + DAY && at < size; at++)
            left[at] = INT64_MIN;
    }
    release(left);
}

static double time_top(const struct input *input, const jumbled_curve *curve, size_t parts,
                       size_t capacity) {
    uint64_t starts[YEARS][WORST_DAYS];
    int64_t sums[YEARS][WORST_DAYS];
    size_t counts[YEARS] = {0};
    struct stretch ranges[YEARS];
    double start = now();
    for (size_t i = 0; i < parts; i++) {
        ranges[i] = (struct stretch){input->length * i / parts, input->length * (i + 1) / parts};
        jumbled_status status =
            jumbled.curve_top_windows(curve, JUMBLED_GREATEST, DAY, ranges[i].start, ranges[i].end,
                                      starts[i], sums[i], capacity, &counts[i]);
        if (status != JUMBLED_NOT_FOUND) require(status, input);
    }
    double seconds = now() - start;
    for (size_t i = 0; i < parts; i++)
        check_top(input, ranges[i], starts[i], sums[i], counts[i], capacity);
    return seconds;
}

static double worst_days(const struct input *input, const jumbled_curve *curve) {
    return time_top(input, curve, 1, WORST_DAYS);
}

static double worst_of_each_year(const struct input *input, const jumbled_curve *curve) {
    return time_top(input, curve, YEARS, 1);
}

static void top_rows(const struct bench *bench, const struct input *input, const char *family) {
    for (int yearly = 0; yearly < 2; yearly++) {
        struct settings settings = {.witnesses = true,
                                    .longest_window = DAY,
                                    .query = yearly ? worst_of_each_year : worst_days};
        struct figure seconds = time_of_query(timed(bench, input, settings));
        cells_of_input(input, (struct settings){0});
        cell(yearly ? "the worst of each of 30 parts" : "the ten worst");
        cell_time(seconds);
        cell_at_most(steps_each(bench, input, seconds), 5);
        if (family)
            cells_of_tenfold(bench, scaled_recipe(bench, family, 0), settings);
        else
            cells_empty(2);
    }
}

void bench_top(const struct bench *bench) {
    table_begin("Top windows",
                "Windows of 288 values, a day of the rain. Steps are for each value.",
                "input|size|windows|time|steps" TENFOLD_COLUMNS);
    EACH_FILE(file, bench) {
        if (file->kind == VALUES && is_named(file, "rain")) top_rows(bench, &file->input, NULL);
    }
    struct input input = scaled(bench, "daily-sensor", 0);
    if (input.length >= DAY) top_rows(bench, &input, "daily-sensor");
    input_free(&input);
    table_end();
}

/* The points must bend, and they and the middle of each join must lie on the curve, which has
 * itself been checked. */
static void check_points(const struct input *input, const jumbled_curve *curve,
                         const uint64_t *lengths, const int64_t *sums, size_t count) {
    bool right =
        count > 0 && lengths[0] == 1 && lengths[count - 1] == jumbled.curve_longest_window(curve);
    int64_t last_slope = INT64_MIN;
    for (size_t i = 1; right && i < count; i++) {
        int64_t width = lengths[i] - lengths[i - 1],
                slope = width > 0 ? (sums[i] - sums[i - 1]) / width : last_slope;
        right = slope != last_slope && sums[i - 1] + slope * width == sums[i];
        for (int64_t half = 0, least, greatest; right && half <= 2; half++) {
            require(jumbled.curve_sum_range(curve, lengths[i - 1] + width * half / 2, &least,
                                            &greatest),
                    input);
            right = greatest == sums[i - 1] + slope * (width * half / 2);
        }
        last_slope = slope;
    }
    if (!right) fail("WRONG ANSWER on %s: the breakpoints are not those of the curve", input->name);
}

/* Both calls count: the one that asks for the number, and the one that fills the arrays. */
static double time_breakpoints(const struct input *input, const jumbled_curve *curve) {
    size_t count;
    double start = now();
    require(jumbled.curve_breakpoints(curve, JUMBLED_GREATEST, NULL, NULL, 0, &count), input);
    double seconds = now() - start;
    uint64_t *lengths = memset(allocate(count, sizeof *lengths), 1, count * sizeof *lengths);
    int64_t *sums = memset(allocate(count, sizeof *sums), 1, count * sizeof *sums);
    start = now();
    require(jumbled.curve_breakpoints(curve, JUMBLED_GREATEST, lengths, sums, count, &count),
            input);
    seconds += now() - start;
    check_points(input, curve, lengths, sums, count);
    release(lengths);
    release(sums);
    return seconds;
}

/* The events of a string that has a 0 for each tick and a 1 for each event. */
static struct input events_of(const struct input *string) {
    struct input events = {.identity = ~string->identity};
    memcpy(events.name, string->name, sizeof events.name);
    for (size_t run = 1, time = 0; run < string->length_count; run += 2)
        input_add_event(&events, time += string->lengths[run - 1], string->lengths[run]);
    return events;
}

static void breakpoints_row(const struct bench *bench, struct input input, const char *family) {
    struct settings settings = {.witnesses = true, .query = time_breakpoints};
    struct trial trial = timed(bench, &input, settings);
    cells_of_input(&input, (struct settings){0});
    cell_time(time_of_query(trial));
    cell_time(time_of(trial));
    cell_at_most(ratio(time_of_query(trial), time_of(trial)), 0.05);
    if (family)
        cells_of_tenfold(bench, scaled_recipe(bench, family, 3e4), settings);
    else
        cells_empty(2);
    input_free(&input);
}

void bench_breakpoints(const struct bench *bench) {
    table_begin(
        "Breakpoints",
        "Those of the greatest sums, counted and then fetched, from a curve with witnesses.",
        "input|size|breakpoints|build|against the build, ×" TENFOLD_COLUMNS);
    EACH_FILE(file, bench) {
        if (file->kind == EVENTS && file->hard)
            breakpoints_row(bench, events_of(&file->input), NULL);
    }
    breakpoints_row(bench, scaled(bench, "timed-events", 3e4), "timed-events");
    table_end();
}
