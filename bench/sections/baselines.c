/* This library beside the other ways to find the extremes of every length. */

#include "sections.h"

#include "yardsticks/paper.h"
#include "yardsticks/quadratic.h"

/* plot.py finds the first table by its title, and the times by these headings. */
static const char COLUMNS[] = "input|n|runs|this library|paper's loop|the sweep|"
                              "one scan per length|paper, ×|sweep, ×|scans, ×";

static void row(const struct bench *bench, const struct input *input, double least_gain) {
    struct figure ours = time_of(timed(bench, input, (struct settings){0}));
    struct figure paper = time_paper_loop(input, bench->patience);
    struct figure sweep = time_sweep(input, false, bench->patience),
                  scans = time_scans(input, bench->patience);
    cell("%s", input->name);
    cell_count(input->length);
    cell_count(input->runs);
    cell_time(ours);
    cell_time(paper);
    cell_time(sweep);
    cell_time(scans);
    cell_at_least(ratio(paper, ours), least_gain);
    cell_figure(ratio(sweep, ours));
    cell_figure(ratio(scans, ours));
}

void bench_baselines(const struct bench *bench) {
    table_begin("Build time against n",
                "The time for all lengths. A × is how many times faster this library is.", COLUMNS);
    struct recipe recipe = recipe_of("random");
    for (recipe.size = 100; recipe.size <= 1.001e8 * bench->scale; recipe.size *= 10) {
        struct input input = generate(recipe);
        row(bench, &input, 1 / MOST_OF_PAPER);
        input_free(&input);
    }
    table_end();

    if (bench->file_count == 0) return;
    table_begin("Build time on files",
                "The same, for the files that are short enough for the other methods' tables.",
                COLUMNS);
    EACH_FILE(file, bench) {

        if (file->input.runs && fits_a_table(&file->input))
            row(bench, &file->input, is_genome(file) ? 5000 : 1 / MOST_OF_PAPER);
    }
    table_end();
}
