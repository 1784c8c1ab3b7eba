/* Short strings, where the cost of setting up a search could outweigh what it saves. */

#include "sections.h"

static const double LENGTHS[] = {100, 300, 1000, 3000, 10000};

static const struct row {
    const char *recipe;
    double symbols; /* for each unit of the family's size */
} ROWS[] = {
    {"random density=0.001", 1},
    {"random density=0.01", 1},
    {"random density=0.1", 1},
    {"random density=0.5", 1},
    {"random density=0.9", 1},
    {"random density=0.99", 1},
    {"fibonacci", 1},
    {"thue-morse", 1},
    {"periodic period=7", 1},
    {"periodic period=37", 1},
    {"noisy-periodic period=37", 1},
    {"two-regimes", 1},
    {"runs mean=10", 20},
    {"runs mean=50", 100},
    {"jittered-events period=10", 10},
    {"jittered-events period=100", 100},
};

static struct figure against_paper(const struct bench *bench, const struct row *row,
                                   double length) {
    struct recipe recipe = recipe_of(row->recipe);
    recipe.size = length / row->symbols;
    struct input input = generate(recipe);
    struct side sides[] = {{&input, .settings.algorithm = JUMBLED_ALGORITHM_RUN_PAIRS},
                           {.input = &input}};
    measure_in_turns(sides, COUNT(sides), bench->limit);
    input_free(&input);
    return time_ratio(sides[0].trial, sides[1].trial);
}

void bench_short(const struct bench *bench) {
    table_begin("Short inputs", "The time of a default build against that of RUN_PAIRS.",
                "input|n = 100|300|1,000|3,000|10,000|worst");
    struct figure worst_of_all = exactly(0);
    for (const struct row *row = ROWS; row < ROWS + COUNT(ROWS); row++) {
        cell("%s", row->recipe);
        struct figure worst = exactly(0);
        for (size_t i = 0; i < COUNT(LENGTHS); i++) {
            struct figure figure = against_paper(bench, row, LENGTHS[i]);
            cell_figure(figure);
            worst = greatest(worst, figure);
        }
        cell_at_most(worst, MOST_OF_PAPER);
        worst_of_all = greatest(worst_of_all, worst);
    }
    cell("all");
    for (size_t i = 0; i < COUNT(LENGTHS); i++) cell("%s", "");
    cell_figure(worst_of_all);
    table_end();
}
