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

/* A family with its defaults, at `size` times the scale. Size 0 is the family's own. */
struct recipe scaled_recipe(const struct bench *bench, const char *family, double size);

static inline struct input scaled(const struct bench *bench, const char *family, double size) {
    return generate(scaled_recipe(bench, family, size));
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

/* The second time against the first. */
static inline struct figure time_ratio(struct trial first, struct trial second) {
    return ratio(time_of(second), time_of(first));
}

/* The trials of a family at two sizes, ten times apart. */
struct growth {
    double from; /* the smaller size */
    struct trial smaller, larger;
};

/* From the recipe's size up, or else up to it, where the larger build would not fit the limit. */
struct growth measure_growth(const struct bench *bench, struct recipe recipe,
                             struct settings settings);

/* Two cells: the smaller size, and the growth of the time. */
void cells_of_growth(struct growth growth, double most);

static inline struct figure bits_a_symbol(struct figure bytes, const struct input *input) {
    return per(bytes, input->length / 8.0);
}

/* The three cells that begin most rows: input, n and runs. */
static inline void cells_of_input(const struct input *input) {
    cell("%s", input->name);
    cell_count(input->length);
    cell_count(input->runs);
}

/* The time of a step for each of the input's items. */
static inline double a_step_each(const struct bench *bench, const struct input *input) {
    return bench->step * item_count(input);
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

section bench_dense, bench_sparse, bench_threads;                             /* builds.c */
section bench_memory, bench_scaling;                                          /* growth.c */
section bench_hard, bench_slow;                                               /* hard.c */
section bench_values, bench_events, bench_gaps, bench_window, bench_skipping; /* curves.c */
section bench_clocks, bench_baselines, bench_short, bench_crossover, bench_queries, bench_rank,
    bench_storage, bench_progress, bench_genome;

#endif
