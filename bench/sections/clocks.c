/* Traces of timers, buses and scheduled jobs. */

#include "sections.h"

static const struct row {
    const char *family;
    double most_steps, most_steps_a_corner, most_growth;
} ROWS[] = {
    {"timer", 3000, NO_TARGET, 15},           {"task", 3000, NO_TARGET, 15},
    {"odd-run", 1000, NO_TARGET, 15},         {"missing-timer", 10000, NO_TARGET, 40},
    {"paused-timer", 10000, NO_TARGET, 40},   {"merged-clocks", 3000, NO_TARGET, 40},
    {"jittered-bursts", 3000, NO_TARGET, 40}, {"sampled-pulses", 30000, NO_TARGET, 40},
    {"jittered-both", NO_TARGET, 500, 40},
};

static void cost_cells(const struct bench *bench, const struct input *input,
                       const struct row *row) {
    struct trial trial = timed_with(bench, input, JUMBLED_ALGORITHM_AUTO);
    struct figure corners = trial.stopped ? unknown() : exactly(trial.saved.corners);
    cells_of_build(bench, input, trial, row->most_steps);
    cell_figure(per(corners, input->runs));
    cell_at_most(ratio(per(time_of(trial), bench->step), corners), row->most_steps_a_corner);
}

void bench_clocks(const struct bench *bench) {
    table_begin("Clocks", "Default builds. Steps and corners are for each run of 1s.",
                "input|n|runs|append, steps|build|build, steps|corners|steps a corner|from size|to "
                "ten times that, ×");
    for (const struct file *file = bench->files; file < bench->files + bench->file_count; file++) {
        if (file->kind != RUNS || file->hard) continue;
        cost_cells(bench, &file->input, &(struct row){.most_steps = 3000});
        cells_empty(2);
    }
    for (const struct row *row = ROWS; row < ROWS + COUNT(ROWS); row++) {
        struct recipe recipe = scaled_recipe(bench, row->family, 0);
        struct input input = generate(recipe);
        cost_cells(bench, &input, row);
        input_free(&input);
        cells_of_growth(measure_growth(bench, recipe, (struct settings){0}), row->most_growth);
    }
    table_end();
}
