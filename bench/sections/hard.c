/* Inputs on which the band search's bounds rule out little. */

#include "sections.h"

#include "yardsticks/paper.h"

static const char *const HARD[] = {"long-gaps",       "fibonacci",      "thue-morse",
                                   "periodic",        "noisy-periodic", "two-regimes",
                                   "jittered-events", "jittered-runs",  "clusters"};

static const char *const SLOW[] = {"paperfolding", "unrelated-clocks", "steady-task"};

/* All of a row but its growth. */
static void cost_cells(const struct bench *bench, const struct input *input) {
    struct trial trial = timed_with(bench, input, JUMBLED_ALGORITHM_AUTO);
    cells_of_build(bench, input, trial, input->words ? 100 : 5000);
    cell("%s", item_name(input));
    if (fits_a_table(input))
        cell_at_least(ratio(time_paper_loop(input, bench->patience), time_of(trial)),
                      1 / MOST_OF_PAPER);
    else
        cell("–");
}

/* Begins a table with a row for each family. */
static void family_rows(const struct bench *bench, const char *title, const char *const *families,
                        size_t count) {
    table_begin(title,
                "Default builds. The paper's loop is left out where its table would not fit.",
                "input|n|runs|append, steps|build|build, steps|for each|"
                "times faster than the paper|from size|to ten times that, ×");
    for (size_t i = 0; i < count; i++) {
        struct recipe recipe = scaled_recipe(bench, families[i], 0);
        struct input input = generate(recipe);
        cost_cells(bench, &input);
        input_free(&input);
        cells_of_growth(measure_growth(bench, recipe, (struct settings){0}), 30);
    }
}

void bench_hard(const struct bench *bench) {
    family_rows(bench, "Hard families", HARD, COUNT(HARD));
    for (const struct file *file = bench->files; file < bench->files + bench->file_count; file++) {
        if (!file->hard) continue;
        cost_cells(bench, &file->input);
        cells_empty(2);
    }
    table_end();
}

void bench_slow(const struct bench *bench) {
    family_rows(bench, "Slow families", SLOW, COUNT(SLOW));
    table_end();
}
