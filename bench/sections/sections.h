/* The sections of the benchmark, and what they share. Each prints its own tables. */

#ifndef BENCH_SECTIONS_H
#define BENCH_SECTIONS_H

#include "families.h"
#include "files.h"
#include "table.h"

struct bench {
    double step;     /* in seconds */
    double scale;    /* of every large generated input */
    double limit;    /* seconds for one build */
    double patience; /* seconds for a yardstick, past which it is sampled */
    struct file *files;
    size_t file_count;
    const char *rank_program;
};

/* No build may take longer than this many times the paper's loop. */
#define MOST_OF_PAPER 1.2

/* A family with its defaults, at `size` times the scale. */
static inline struct input scaled(const struct bench *bench, const char *family, double size) {
    struct recipe recipe = recipe_of(family);
    recipe.size = size * bench->scale;
    return generate(recipe);
}

/* `measure` within the time limit. */
static inline struct trial timed(const struct bench *bench, const struct input *input,
                                 struct settings settings) {
    settings.limit = bench->limit;
    return measure(input, settings);
}

static inline struct trial timed_with(const struct bench *bench, const struct input *input,
                                      uint32_t algorithm) {
    return timed(bench, input, (struct settings){.algorithm = algorithm});
}

/* Two settings on one input, in turns. */
static inline struct pair compared(const struct bench *bench, const struct input *input,
                                   struct settings first, struct settings second) {
    return measure_in_turns((struct side){input, first}, (struct side){input, second},
                            bench->limit);
}

/* The second time against the first. */
static inline struct figure time_ratio(struct pair pair) {
    return ratio(time_of(pair.second), time_of(pair.first));
}

static inline struct figure bits_a_symbol(struct figure bytes, const struct input *input) {
    return per(bytes, input->length / 8.0);
}

/* The three cells that begin most rows: input, n and runs. */
static inline void cells_of_input(const struct input *input) {
    cell("%s", input->name);
    cell_count(input->length);
    cell_count(input->runs);
}

/* The time of a step for each symbol of an input that holds bits, or else for each run of 1s. */
static inline double a_step_each(const struct bench *bench, const struct input *input) {
    return bench->step * (input->words ? input->length : input->runs);
}

/* Six cells: the input's three, the append in steps, the build, and the build in steps. */
static inline void cells_of_build(const struct bench *bench, const struct input *input,
                                  struct trial trial, double most_steps) {
    cells_of_input(input);
    cell_figure(exactly(trial.append / a_step_each(bench, input)));
    cell_time(time_of(trial));
    cell_at_most(per(time_of(trial), a_step_each(bench, input)), most_steps);
}

typedef void section(const struct bench *bench);

section bench_dense, bench_sparse, bench_threads; /* builds.c */
section bench_memory, bench_scaling;              /* growth.c */
section bench_hard, bench_slow;                   /* hard.c */
section bench_baselines, bench_short, bench_crossover, bench_queries, bench_rank, bench_storage,
    bench_progress, bench_genome;

#endif
