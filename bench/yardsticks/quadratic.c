#include "quadratic.h"

#include "lanes.h"
#include "lengths.h"
#include "step.h"
#include "system.h"

/* A sample has enough windows to last a few hundredths of a second. */
static const double SCANNED_WINDOWS = 5e7, SWEPT_WINDOWS = 1e9;

/* How many lengths have so many windows in all. The time falls in a straight line as the length
 * grows, so two are enough. */
static size_t sample_of(double windows, size_t count) { return fmax(2, 2 * windows / count); }

/* The prefix sums of `count` items, each less a whole slope, and modulo 2^32. */
struct series {
    size_t count;
    uint8_t *symbols; /* NULL for values */
    int64_t slope;
    uint32_t *heights;
    bool fits; /* whether any two true heights are less than 2^31 apart */
    sweeper *sweep;
};

static struct series series_of(const struct input *input) {
    struct series series = {
        input->length, .heights = allocate(input->length + 1 + SWEPT_LENGTHS, sizeof(uint32_t))};
    int64_t total = 0, height = 0, lowest = 0, highest = 0;
    if (input->values)
        for (size_t i = 0; i < series.count; i++) total += input->values[i];
    else
        series.symbols = symbols_of(input);
    series.slope = llround((double)total / series.count);
    for (size_t i = 0; i < series.count; i++) {
        height += (input->values ? input->values[i] : series.symbols[i]) - series.slope;
        series.heights[i + 1] = height;
        lowest = height < lowest ? height : lowest;
        highest = height > highest ? height : highest;
    }
    series.fits = highest - lowest <= INT32_MAX;
    return series;
}

static void series_free(struct series series) {
    release(series.symbols);
    release(series.heights);
}

/* The first window's count comes free, as it would from the scan for the length before. */
static struct extremes scan(const void *data, size_t length) {
    const struct series *series = data;
    return slide(series->symbols, series->count, length, series->heights[length]);
}

struct figure time_scans(const struct input *input, double patience) {
    struct series series = series_of(input);
    size_t n = series.count, checked = n - n / 8;
    check_length(input, checked, scan(&series, checked), "the scalar scan");
    struct figure seconds =
        time_all_lengths(scan, &series, n, sample_of(SCANNED_WINDOWS, n), patience);
    series_free(series);
    return seconds;
}

/* Sweeps the whole group of lengths that holds this one. */
static struct extremes sweep_length(const struct series *series, size_t length) {
    struct swept swept;
    size_t lane = (length - 1) % SWEPT_LENGTHS;
    series->sweep(series->heights, series->count, length - lane, &swept);
    int64_t line = series->slope * (int64_t)length;
    return (struct extremes){line + swept.least[lane], line + swept.greatest[lane]};
}

static struct extremes sweep_group(const void *data, size_t group) {
    return sweep_length(data, 1 + (group - 1) * SWEPT_LENGTHS);
}

static struct figure time_sweep_of_items(const struct input *input, sweeper *sweep,
                                         double patience) {
    struct series series = series_of(input);
    series.sweep = sweep;
    struct figure seconds = unknown();
    if (series.fits) {
        size_t n = series.count, checked[] = {1 + n / 3, n - n / 8, n - n / 1000, n};
        for (size_t i = 0; i < COUNT(checked); i++)
            check_length(input, checked[i], sweep_length(&series, checked[i]), "the sweep");
        seconds = time_all_lengths(sweep_group, &series, (n + SWEPT_LENGTHS - 1) / SWEPT_LENGTHS,
                                   sample_of(SWEPT_WINDOWS / SWEPT_LENGTHS, n), patience);
    }
    series_free(series);
    return seconds;
}

struct figure time_sweep(const struct input *input, bool held_to_avx2, double patience) {
    sweeper *sweep = held_to_avx2 ? sweep_avx2 : sweep_native;
    if (input->values && longest_stretch(input) < input->length) return unknown();
    if (!input->positions) return time_sweep_of_items(input, sweep, patience);
    struct input distances = {0};
    snprintf(distances.name, sizeof distances.name, "%s", input->name);
    bool equal = input->event_count > 1;
    for (size_t i = 1; i < input->event_count; i++) {
        input_add_value(&distances, input->positions[i] - input->positions[i - 1]);
        equal &= input->amounts[i] == input->amounts[0];
    }
    struct figure seconds = equal ? time_sweep_of_items(&distances, sweep, patience) : unknown();
    input_free(&distances);
    return seconds;
}
