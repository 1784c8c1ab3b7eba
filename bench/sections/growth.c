/* How much memory a build takes, and how its costs grow with the input. */

#include "sections.h"

static void memory_row(const struct bench *bench, const struct input *input, const char *name,
                       struct settings settings, double most_bits) {
    struct trial trial = timed(bench, input, settings);
    cells_of_input(input, (struct settings){0});
    cell("%s", name);
    cell_time(time_of(trial));
    cell_at_most(bits_a_symbol(peak_of(trial), input), most_bits);
    cell_figure(bits_a_symbol(size_of(trial), input));
}

void bench_memory(const struct bench *bench) {
    table_begin("Peak memory",
                "Bits are for each symbol. The peak is the rise in resident memory beyond the "
                "caller's input,\nso it counts the builder's copy, the workspace and the index.",
                "input|size|algorithm|build|peak, bits|index, bits");
    struct input input = scaled(bench, "random", 1e8);
    memory_row(bench, &input, "AUTO", (struct settings){0}, 10);
    memory_row(bench, &input, "AUTO, witnesses", (struct settings){.witnesses = true}, NO_TARGET);
    input_free(&input);

    struct recipe recipe = recipe_of("runs");
    recipe.size = 1e4 * bench->scale;
    recipe.mean = 5000;
    input = generate(recipe);
    memory_row(bench, &input, "RUN_PAIRS_COMPACT (Section 5)",
               (struct settings){.algorithm = JUMBLED_ALGORITHM_RUN_PAIRS_COMPACT}, 6);
    memory_row(bench, &input, "RUN_PAIRS (Algorithm 1)",
               (struct settings){.algorithm = JUMBLED_ALGORITHM_RUN_PAIRS}, NO_TARGET);
    input_free(&input);
    table_end();
}

static void scaling_row(const struct bench *bench, const char *change, struct input from,
                        struct input to, double most_time, double most_memory) {
    struct side sides[] = {{.input = &from}, {.input = &to}};
    measure_in_turns(sides, COUNT(sides), bench->limit);
    struct trial before = sides[0].trial, after = sides[1].trial;
    cells_of_input(&from, (struct settings){0});
    cell("%s", change);
    cell_at_most(time_ratio(before, after), most_time);
    cell_at_most(ratio(peak_of(after), peak_of(before)), most_memory);
    cell_at_most(ratio(size_of(after), size_of(before)), most_memory);
    input_free(&from);
    input_free(&to);
}

void bench_scaling(const struct bench *bench) {
    table_begin("Scaling", "The cost after a change to the input, against the cost before it.",
                "input|size|change|time, ×|peak memory, ×|index, ×");
    scaling_row(bench, "ten times the symbols", scaled(bench, "random", 1e7),
                scaled(bench, "random", 1e8), 13, 11);
    scaling_row(bench, "ten times the runs", scaled(bench, "runs", 1e5), scaled(bench, "runs", 1e6),
                13, NO_TARGET);
    struct recipe longer = recipe_of("runs");
    longer.size = 1e5 * bench->scale;
    longer.stretch = 1000;
    scaling_row(bench, "every run 1,000 times longer", scaled(bench, "runs", 1e5), generate(longer),
                1.3, 1.3);
    table_end();
}
