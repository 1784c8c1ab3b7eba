/* A string as long as a human genome. */

#include "sections.h"

#include "check.h"

void bench_genome(const struct bench *bench) {
    table_begin("The size of a human genome",
                "Two threads. The peak is that of the whole process, with the caller's packed "
                "bits.\nSteps are for each symbol. Three of the checked lengths are past the "
                "last column's.",
                "input|size|append|build|build, steps|peak, GB|index, GB|checked past");
    struct input input = scaled(bench, "random", 3.1e9);
    /* The input is 31 times the largest of the other sections, and so is its time limit. */
    struct trial trial =
        measure(&input, (struct settings){.threads = 2, .limit = 31 * bench->limit, .once = true});
    struct figure peak = greatest(peak_of(trial), exactly(trial.process_peak));
    cells_of_input(&input, (struct settings){0});
    cell_time(exactly(trial.append));
    cell_time(time_of(trial));
    cell_figure(per(time_of(trial), bench->step * input.length));
    cell_at_most(per(peak, 1e9), 5);
    cell_figure(per(size_of(trial), 1e9));
    cell_at_least(trial.stopped ? unknown() : exactly(last_quarter(input.length)), 0x1p31);
    input_free(&input);
    table_end();
}
