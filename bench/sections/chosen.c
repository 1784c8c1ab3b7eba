/* Curves at chosen lengths. */

#include "sections.h"

#include "check.h"

static const double MOST_VALUE_STEPS = 0.6, MOST_SYMBOL_STEPS = 0.2, MOST_SPARSE_STEPS = 20;

static void scans_row(const struct bench *bench, const struct input *input, const char *family,
                      double size) {
    double most_steps = input->levels || input->positions || input->lengths ? MOST_SPARSE_STEPS
                        : input->values                                     ? MOST_VALUE_STEPS
                                                                            : MOST_SYMBOL_STEPS;
    struct settings settings = {.witnesses = true};
    cells_of_input(input, (struct settings){0});
    for (size_t count = 1; count <= 24; count *= 24) {
        settings.lengths = count;
        struct figure seconds = time_of(timed(bench, input, settings));
        cell_time(seconds);
        cell_at_most(steps_each(bench, input, per(seconds, count)), most_steps);
    }
    if (family)
        cells_of_tenfold(bench, scaled_recipe(bench, family, size), settings);
    else
        cells_empty(2);
}

static void many_row(const struct bench *bench, const struct input *input, const char *family) {
    struct side sides[] = {{input, .settings.curve = true},
                           {input, .settings.lengths = MOST_LENGTHS}};
    measure_in_turns(sides, COUNT(sides), bench->limit);
    cells_of_input(input, (struct settings){0});
    cell_time(time_of(sides[1].trial));
    cell_time(time_of(sides[0].trial));
    cell_at_most(time_ratio(sides[0].trial, sides[1].trial), 1.5);
    if (family)
        cells_of_tenfold(bench, scaled_recipe(bench, family, 0), sides[1].settings);
    else
        cells_empty(2);
}

void bench_chosen(const struct bench *bench) {
    static const struct {
        const char *family;
        double size;
    } SCANNED[] = {{"daily-sensor", 1e6}, {"tone", 1e6},          {"random", 1e7},
                   {"daily-log", 2e6},    {"random-events", 1e5}, {"random-events gap=10", 1e5},
                   {"runs", 1e5},         {"value-runs", 1e5}};
    table_begin(
        "Chosen lengths",
        "With witnesses. Steps are for each length, and for each item that the size counts.",
        "input|size|one length|steps|24 lengths|steps" TENFOLD_COLUMNS);
    EACH_FILE(file, bench) {
        if (is_genome(file) || is_named(file, "rain") || file->kind == BED)
            scans_row(bench, &file->input, NULL, 0);
    }
    for (size_t i = 0; i < COUNT(SCANNED); i++) {
        struct input input = scaled(bench, SCANNED[i].family, SCANNED[i].size);
        scans_row(bench, &input, SCANNED[i].family, SCANNED[i].size);
        input_free(&input);
    }
    table_end();

    static const char *const SEARCHED[] = {"random", "sensor"};
    table_begin("Many chosen lengths", "Without witnesses.",
                "input|size|1,000 lengths|all lengths|1,000 against all, ×" TENFOLD_COLUMNS);
    EACH_FILE(file, bench) {
        if (is_genome(file) || is_named(file, "rain")) many_row(bench, &file->input, NULL);
    }
    for (size_t i = 0; i < COUNT(SEARCHED); i++) {
        struct input input = scaled(bench, SEARCHED[i], 0);
        many_row(bench, &input, SEARCHED[i]);
        input_free(&input);
    }
    table_end();
}
