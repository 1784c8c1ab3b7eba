/* Whether AUTO picks the better layout. */

#include "sections.h"

static void row(const struct bench *bench, double ones, double zeros) {
    struct recipe recipe = recipe_of("runs");
    recipe.size = 2e4 * bench->scale;
    recipe.mean = ones;
    recipe.density = ones / (ones + zeros);
    struct input input = generate(recipe);
    snprintf(input.name, sizeof input.name, "%g and %g", ones, zeros);

    struct side sides[] = {{&input, .settings.algorithm = JUMBLED_ALGORITHM_DENSE},
                           {&input, .settings.algorithm = JUMBLED_ALGORITHM_SPARSE},
                           {&input, .settings.algorithm = JUMBLED_ALGORITHM_AUTO}};
    measure_in_turns(sides, COUNT(sides), bench->limit);
    struct figure dense = time_of(sides[0].trial), sparse = time_of(sides[1].trial),
                  chosen = time_of(sides[2].trial);
    cells_of_input(&input);
    cell_time(dense);
    cell_time(sparse);
    cell_time(chosen);
    cell_at_most(ratio(chosen, least(dense, sparse)), 1.5);
    input_free(&input);
}

void bench_crossover(const struct bench *bench) {
    table_begin("Choosing the layout", "Random runs: first balanced, then single 1s.",
                "mean run of 1s and of 0s|n|runs|DENSE|SPARSE|AUTO|AUTO against the better, ×");
    for (double mean = 2; mean <= 512; mean *= 2) row(bench, mean, mean);
    for (double mean = 8; mean <= 1024; mean *= 2) row(bench, 1, mean);
    table_end();
}
