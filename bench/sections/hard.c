/* Inputs on which the band search's bounds rule out little. */

#include "sections.h"

#include "yardsticks/paper.h"

static const char *const FAMILIES[] = {"long-gaps",       "fibonacci",      "thue-morse",
                                       "periodic",        "noisy-periodic", "two-regimes",
                                       "jittered-events", "jittered-runs",  "clusters"};

/* All of a row but its last cell. Returns the build's time. */
static struct figure cost_cells(const struct bench *bench, const struct input *input) {
    struct trial trial = timed_with(bench, input, JUMBLED_ALGORITHM_AUTO);
    cells_of_build(bench, input, trial, input->words ? 100 : 5000);
    cell("%s", input->words ? "symbol" : "run");
    if (fits_a_table(input))
        cell_at_least(ratio(time_paper_loop(input, bench->patience), time_of(trial)),
                      1 / MOST_OF_PAPER);
    else
        cell("–");
    return time_of(trial);
}

void bench_hard(const struct bench *bench) {
    table_begin("Hard families",
                "Default builds. The paper's loop is left out where its table would not fit.",
                "input|n|runs|append, steps|build|build, steps|for each|"
                "times faster than the paper|ten times the size, ×");
    for (size_t i = 0; i < COUNT(FAMILIES); i++) {
        double size = recipe_of(FAMILIES[i]).size;
        struct input input = scaled(bench, FAMILIES[i], size);
        struct figure seconds = cost_cells(bench, &input), larger = unknown();
        input_free(&input);
        if (isfinite(seconds.high)) {
            input = scaled(bench, FAMILIES[i], 10 * size);
            larger = time_of(timed_with(bench, &input, JUMBLED_ALGORITHM_AUTO));
            input_free(&input);
        }
        cell_at_most(ratio(larger, seconds), 30);
    }
    for (const struct file *file = bench->files; file < bench->files + bench->file_count; file++) {
        if (!file->hard) continue;
        cost_cells(bench, &file->input);
        cell("–");
    }
    table_end();
}
