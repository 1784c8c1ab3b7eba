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

#define EACH_FILE(file, bench)                                                                     \
    for (const struct file *file = (bench)->files; file < (bench)->files + (bench)->file_count;    \
         file++)

/* A genome at least as long as a bacterium's has targets of its own. */
static inline bool is_genome(const struct file *file) {
    return file->kind == FASTA && file->input.length >= 4000000;
}

/* No build may take longer than this many times the paper's loop. */
#define MOST_OF_PAPER 1.2

/* A recipe as `recipe_of` reads it, at `size` times the scale. Size 0 is the recipe's own. */
struct recipe scaled_recipe(const struct bench *bench, const char *text, double size);

static inline struct input scaled(const struct bench *bench, const char *text, double size) {
    return generate(scaled_recipe(bench, text, size));
}

typedef void row_writer(const struct bench *bench, const struct input *input,
                        struct settings settings);

/* Writes a row for a generated input. */
void generated_row(const struct bench *bench, row_writer *row, const char *text, double size,
                   struct settings settings);

/* Writes a row for every file and every family, with the default build of all lengths. */
void row_for_every_input(const struct bench *bench, row_writer *row);

/* `measure` within the time limit. */
static inline struct trial timed(const struct bench *bench, const struct input *input,
                                 struct settings settings) {
    settings.limit = bench->limit;
    return measure(input, settings);
}

/* The second time against the first. */
static inline struct figure time_ratio(struct trial first, struct trial second) {
    return ratio(time_of(second), time_of(first));
}

/* Seconds as steps for each of the input's items. */
static inline struct figure steps_each(const struct bench *bench, const struct input *input,
                                       struct figure seconds) {
    return per(seconds, bench->step * item_count(input));
}

static inline struct figure bits_a_symbol(struct figure bytes, const struct input *input) {
    return per(bytes, input->length / 8.0);
}

/* The two cells that begin most rows: the input's name with the settings, and its size. */
void cells_of_input(const struct input *input, struct settings settings);

/* Three cells: a build's time, the release's in turns with it, and how many times faster the build
 * is. Without a `least_gain`, the target is to be no slower than the noise of the two. */
struct trial cells_beside_release(const struct bench *bench, const struct input *input,
                                  struct settings settings, double least_gain);

/* The trials of a family at two sizes, ten times apart. */
struct growth {
    double from; /* the smaller size */
    struct trial smaller, larger;
};

/* From the recipe's size up, or else up to it, where the larger build would take long. */
struct growth measure_growth(const struct bench *bench, struct recipe recipe,
                             struct settings settings);

#define TENFOLD_COLUMNS "|ten times the size, time ×|its peak, ×"

/* Two cells: the growth of the time, which is the query's if there is one, and of the peak. */
void cells_of_tenfold(const struct bench *bench, struct recipe recipe, struct settings settings);

typedef void section(const struct bench *bench);

section bench_seconds, bench_dense, bench_sparse, bench_threads; /* builds.c */
section bench_crossover, bench_levels, bench_routes;             /* choices.c */
section bench_hard, bench_slow, bench_clocks, bench_values, bench_events, bench_gaps; /* costs.c */
section bench_window, bench_skipping;                                                 /* curves.c */
section bench_memory, bench_scaling;                                                  /* growth.c */
section bench_top, bench_breakpoints; /* windows.c */
section bench_live, bench_summaries;  /* summaries.c */
section bench_ties, bench_worst;      /* ties.c */
section bench_baselines, bench_chosen, bench_short, bench_queries, bench_rank, bench_storage,
    bench_progress, bench_genome;

#endif
