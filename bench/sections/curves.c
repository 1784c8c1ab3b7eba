/* The cost of a curve: of values, of events with amounts, and of symbols with gaps. */

#include "sections.h"

#include "yardsticks/skipping.h"

#include <string.h>

#define COST_COLUMNS "|append, steps|build|build, steps|curve, bytes|peak, bytes"
#define GROWTH_COLUMNS "|from size|to ten times that, ×|its peak, ×|its curve, ×"

static const struct settings CURVE = {.curve = true};

static const double MOST_VALUE_STEPS = 400, MOST_CYCLIC_STEPS = 150, MOST_EVENT_STEPS = 3000,
                    MOST_SYMBOL_STEPS = 20;

/* Below this many values the peak is mostly pages of the library's own code. */
static const uint64_t FEWEST_FOR_PEAK = 10000;

/* The yardstick takes 8 bytes a position. */
static const uint64_t LONGEST_FOR_SKIPPING = 10000000;

/* The manual's real series have targets of their own, and are known by how their names start. */
static struct targets {
    const char *name;
    bool cyclic;
    double least_gain; /* on block skipping */
} targets_of(const struct input *input) {
    static const struct targets KNOWN[] = {
        {"ride", false, 2}, {"load", true, 10}, {"rain", false, 1000}};
    for (size_t i = 0; i < COUNT(KNOWN); i++)
        if (strncmp(input->name, KNOWN[i].name, strlen(KNOWN[i].name)) == 0) return KNOWN[i];
    return (struct targets){.least_gain = NO_TARGET};
}

static void cost_cells(const struct bench *bench, const struct input *input, double most_steps) {
    struct trial trial = timed(bench, input, CURVE);
    uint64_t items = item_count(input);
    cell("%s", input->name);
    cell_count(items);
    cell_count(input->positions ? input->length : input->stretch_count);
    cell_figure(exactly(trial.append / a_step_each(bench, input)));
    cell_time(time_of(trial));
    cell_at_most(per(time_of(trial), a_step_each(bench, input)), most_steps);
    cell_at_most(per(size_of(trial), items), input->values ? 20 : NO_TARGET);
    cell_at_most(per(peak_of(trial), items),
                 input->values && items >= FEWEST_FOR_PEAK ? 64 : NO_TARGET);
}

static void ungrown_row(const struct bench *bench, const struct input *input, double most_steps) {
    cost_cells(bench, input, most_steps);
    cells_empty(4);
}

static void family_row(const struct bench *bench, const char *family, double most_steps) {
    struct recipe recipe = scaled_recipe(bench, family, 0);
    struct input input = generate(recipe);
    cost_cells(bench, &input, most_steps);
    input_free(&input);
    struct growth growth = measure_growth(bench, recipe, CURVE);
    cells_of_growth(growth, 15);
    cell_at_most(ratio(peak_of(growth.larger), peak_of(growth.smaller)), 12);
    cell_at_most(ratio(size_of(growth.larger), size_of(growth.smaller)), 12);
}

void bench_values(const struct bench *bench) {
    table_begin("Curves of values", "Steps and bytes are for each value.",
                "input|values|stretches" COST_COLUMNS GROWTH_COLUMNS);
    for (const struct file *file = bench->files; file < bench->files + bench->file_count; file++) {
        if (file->kind != VALUES) continue;
        bool cyclic = targets_of(&file->input).cyclic;
        ungrown_row(bench, &file->input, cyclic ? MOST_CYCLIC_STEPS : MOST_VALUE_STEPS);
    }
    family_row(bench, "sensor", MOST_VALUE_STEPS);
    family_row(bench, "daily-sensor", MOST_CYCLIC_STEPS);
    table_end();
}

void bench_events(const struct bench *bench) {
    table_begin("Curves of events with amounts", "Steps and bytes are for each event.",
                "input|events|axis" COST_COLUMNS GROWTH_COLUMNS);
    for (const struct file *file = bench->files; file < bench->files + bench->file_count; file++) {
        if (file->kind == AMOUNTS) ungrown_row(bench, &file->input, MOST_EVENT_STEPS);
    }
    struct recipe crowded = scaled_recipe(bench, "random-events", 0);
    crowded.gap = 1000;
    struct input input = generate(crowded);
    ungrown_row(bench, &input, MOST_EVENT_STEPS);
    input_free(&input);
    family_row(bench, "random-events", MOST_EVENT_STEPS);
    family_row(bench, "timed-events", MOST_EVENT_STEPS);
    table_end();
}

void bench_gaps(const struct bench *bench) {
    table_begin("Curves of symbols with gaps",
                "Steps and bytes are for each symbol. The size of a family counts its stretches.",
                "input|n|stretches" COST_COLUMNS GROWTH_COLUMNS);
    for (const struct file *file = bench->files; file < bench->files + bench->file_count; file++) {
        if (file->kind == FASTA) ungrown_row(bench, &file->input, MOST_SYMBOL_STEPS);
    }
    family_row(bench, "contigs", MOST_SYMBOL_STEPS);
    family_row(bench, "reads", MOST_SYMBOL_STEPS);
    table_end();
}

static void window_rows(const struct bench *bench, const struct input *input) {
    for (uint64_t longest = 1000; longest <= 100000; longest *= 100) {
        struct trial trial =
            timed(bench, input, (struct settings){.curve = true, .longest_window = longest});
        cell("%s", input->name);
        cell_count(input->length);
        cell_count(longest);
        cell_time(time_of(trial));
        cell_at_most(per(time_of(trial), a_step_each(bench, input)),
                     longest == 1000 ? 3 : NO_TARGET);
        cell_figure(size_of(trial));
        cell_at_most(per(size_of(trial), longest), 20);
    }
}

void bench_window(const struct bench *bench) {
    table_begin("Curves with a longest window", "Steps are for each symbol.",
                "input|n|longest window|build|build, steps|curve, bytes|bytes a length");
    for (const struct file *file = bench->files; file < bench->files + bench->file_count; file++) {
        if (file->kind == FASTA) window_rows(bench, &file->input);
    }
    struct input input = scaled(bench, "random", 1e7);
    window_rows(bench, &input);
    input_free(&input);
    table_end();
}

static void skipping_row(const struct bench *bench, const struct input *input) {
    struct figure ours = time_of(timed(bench, input, CURVE));
    struct figure theirs = time_block_skipping(input, bench->patience);
    cell("%s", input->name);
    cell_count(input->length);
    cell_time(ours);
    cell_time(theirs);
    cell_at_least(ratio(theirs, ours), targets_of(input).least_gain);
}

void bench_skipping(const struct bench *bench) {
    table_begin("Against block skipping",
                "The time for all lengths. The curve has both extremes, and block skipping only "
                "the greatest.",
                "input|n|this library|block skipping|times faster");
    for (const struct file *file = bench->files; file < bench->files + bench->file_count; file++) {
        if (file->input.stretch_count && file->input.length <= LONGEST_FOR_SKIPPING)
            skipping_row(bench, &file->input);
    }
    struct input input = scaled(bench, "daily-sensor", 0);
    skipping_row(bench, &input);
    input_free(&input);
    table_end();
}
