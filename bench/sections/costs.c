/* The time and memory of a build for each item, and how they grow. Each section here is a list of
 * families and a kind of file, with their targets. */

#include "sections.h"

#include "yardsticks/paper.h"

/* Each target is the most that is allowed. A list of rows ends with a zeroed one. */
struct row {
    const char *recipe; /* NULL for a file */
    double steps, growth, steps_a_corner;
};

/* Below this many values the peak is mostly pages of the library's own code. */
static const uint64_t FEWEST_FOR_PEAK = 10000;

static void index_cells(const struct bench *bench, const struct input *input, struct trial trial,
                        struct row row) {
    if (input->lengths) {
        struct figure corners = trial.stopped ? unknown() : exactly(trial.saved.corners);
        cell_figure(per(corners, input->runs));
        cell_at_most(ratio(per(time_of(trial), bench->step), corners), row.steps_a_corner);
    } else {
        cells_empty(2);
    }
    if (fits_a_table(input))
        cell_at_least(ratio(time_paper_loop(input, bench->patience), time_of(trial)),
                      1 / MOST_OF_PAPER);
    else
        cells_empty(1);
}

static void curve_cells(const struct input *input, struct trial trial) {
    uint64_t items = item_count(input);
    cell_at_most(per(size_of(trial), items), input->values ? 20 : NO_TARGET);
    cell_at_most(per(peak_of(trial), items),
                 input->values && items >= FEWEST_FOR_PEAK ? 64 : NO_TARGET);
}

static void write_row(const struct bench *bench, const struct input *input, bool curve,
                      struct row row) {
    struct settings settings = {.curve = curve};
    struct trial trial = timed(bench, input, settings);
    cells_of_input(input, (struct settings){0});
    cell_time(time_of(trial));
    cell_at_most(steps_each(bench, input, time_of(trial)), row.steps);
    cell_figure(steps_each(bench, input, exactly(trial.append)));
    if (curve)
        curve_cells(input, trial);
    else
        index_cells(bench, input, trial, row);
    if (!row.growth) {
        cells_empty(curve ? 4 : 2);
        return;
    }
    struct growth growth = measure_growth(bench, scaled_recipe(bench, row.recipe, 0), settings);
    cell_count(fmax(1, round(growth.from)));
    cell_at_most(time_ratio(growth.smaller, growth.larger), row.growth);
    if (!curve) return;
    cell_at_most(ratio(peak_of(growth.larger), peak_of(growth.smaller)), 12);
    cell_at_most(ratio(size_of(growth.larger), size_of(growth.smaller)), 12);
}

/* `steps_of` gives a file's target, or 0 to leave the file out. */
static void write_table(const struct bench *bench, const char *title, bool curve,
                        double (*steps_of)(const struct file *), const struct row *rows) {
    table_begin(title, "Steps, bytes and corners are for each item that the size counts.",
                curve ? "input|size|build|steps|append, steps|curve, bytes|peak, bytes|from "
                        "size|to ten times that, ×|its peak, ×|its curve, ×"
                      : "input|size|build|steps|append, steps|corners|steps a corner|times faster "
                        "than the paper|from size|to ten times that, ×");
    EACH_FILE(file, bench) {
        if (steps_of && steps_of(file))
            write_row(bench, &file->input, curve, (struct row){.steps = steps_of(file)});
    }
    for (; rows->recipe; rows++) {
        struct input input = scaled(bench, rows->recipe, 0);
        write_row(bench, &input, curve, *rows);
        input_free(&input);
    }
    table_end();
}

#define HARD_BITS .steps = 100, .growth = 30
#define HARD_RUNS .steps = 5000, .growth = 30

static double hard_file(const struct file *file) {
    return !file->hard ? 0 : file->input.words ? 100 : 5000;
}

void bench_hard(const struct bench *bench) {
    static const struct row ROWS[] = {{"long-gaps", HARD_BITS},       {"fibonacci", HARD_BITS},
                                      {"thue-morse", HARD_BITS},      {"periodic", HARD_BITS},
                                      {"noisy-periodic", HARD_BITS},  {"two-regimes", HARD_BITS},
                                      {"jittered-events", HARD_RUNS}, {"jittered-runs", HARD_RUNS},
                                      {"clusters", HARD_RUNS},        {0}};
    write_table(bench, "Hard families", false, hard_file, ROWS);
}

void bench_slow(const struct bench *bench) {
    static const struct row ROWS[] = {{"paperfolding", HARD_BITS},
                                      {"unrelated-clocks", HARD_RUNS},
                                      {"steady-task", HARD_RUNS},
                                      {0}};
    write_table(bench, "Slow families", false, NULL, ROWS);
}

static double clock_file(const struct file *file) {
    return file->kind == RUNS && !file->hard ? 3000 : 0;
}

void bench_clocks(const struct bench *bench) {
    static const struct row ROWS[] = {{"timer", 3000, .growth = 15},
                                      {"task", 3000, .growth = 15},
                                      {"odd-run", 1000, .growth = 15},
                                      {"missing-timer", 10000, .growth = 40},
                                      {"paused-timer", 10000, .growth = 40},
                                      {"merged-clocks", 3000, .growth = 40},
                                      {"jittered-bursts", 3000, .growth = 40},
                                      {"sampled-pulses", 30000, .growth = 40},
                                      {"jittered-both", .growth = 40, .steps_a_corner = 500},
                                      {0}};
    write_table(bench, "Clocks", false, clock_file, ROWS);
}

static double values_file(const struct file *file) {
    return file->kind != VALUES ? 0 : is_named(file, "load") ? 150 : 400;
}

void bench_values(const struct bench *bench) {
    static const struct row ROWS[] = {
        {"sensor", 400, .growth = 15}, {"daily-sensor", 150, .growth = 15}, {0}};
    write_table(bench, "Curves of values", true, values_file, ROWS);
}

static double amounts_file(const struct file *file) { return file->kind == AMOUNTS ? 3000 : 0; }

void bench_events(const struct bench *bench) {
    static const struct row ROWS[] = {{"random-events gap=1000", .steps = 3000},
                                      {"random-events", 3000, .growth = 15},
                                      {"timed-events", 3000, .growth = 15},
                                      {0}};
    write_table(bench, "Curves of events with amounts", true, amounts_file, ROWS);
}

static double fasta_file(const struct file *file) { return file->kind == FASTA ? 20 : 0; }

void bench_gaps(const struct bench *bench) {
    static const struct row ROWS[] = {
        {"contigs", 20, .growth = 15}, {"reads", 20, .growth = 15}, {0}};
    write_table(bench, "Curves of symbols with gaps", true, fasta_file, ROWS);
}
