/* The cost of a build on ordinary input. */

#include "sections.h"

#include "machine.h"

static const double MOST_DENSE_STEPS = 8;

static void dense_row(const struct bench *bench, const struct input *input) {
    enum { PLAIN, WITNESSES, PORTABLE, AVX2, SIDES };
    struct side sides[SIDES] = {[PLAIN] = {.input = input},
                                [WITNESSES] = {input, .settings.witnesses = true},
                                [PORTABLE] = {input, .settings.level = "portable"},
                                [AVX2] = {input, .settings.level = "avx2"}};
    measure_in_turns(sides, has_avx512() ? SIDES : AVX2, bench->limit);
    if (!has_avx512()) sides[AVX2] = sides[PLAIN];
    struct trial plain = sides[PLAIN].trial;
    cells_of_build(bench, input, plain, MOST_DENSE_STEPS);
    cell_at_most(bits_a_symbol(size_of(plain), input), 2.5);
    cell_at_most(time_ratio(plain, sides[WITNESSES].trial), 2);
    cell_at_most(bits_a_symbol(size_of(sides[WITNESSES].trial), input), 24);
    if (has_avx2()) {
        cell_at_most(per(time_of(sides[AVX2].trial), a_step_each(bench, input)), MOST_DENSE_STEPS);
        cell_at_most(time_ratio(plain, sides[AVX2].trial), 2);
    } else {
        cells_empty(2);
    }
    cell_figure(time_ratio(plain, sides[PORTABLE].trial));
}

/* Returns whether the layout was dense. */
static bool sparse_row(const struct bench *bench, const struct input *input, uint32_t algorithm,
                       double most_bytes) {
    struct side sides[] = {{input, .settings = {algorithm}},
                           {input, .settings = {algorithm, .witnesses = true}}};
    measure_in_turns(sides, COUNT(sides), bench->limit);
    struct trial plain = sides[0].trial, witnessed = sides[1].trial;
    bool dense = !plain.stopped && !plain.saved.sparse;
    cells_of_build(bench, input, plain, 700);
    cell("%s", algorithm == JUMBLED_ALGORITHM_SPARSE ? "SPARSE" : dense ? "AUTO, dense" : "AUTO");
    cell_at_most(per(size_of(plain), input->runs), most_bytes);
    cell_figure(time_ratio(plain, witnessed));
    cell_figure(per(size_of(witnessed), input->runs));
    return dense;
}

static void sparse_rows(const struct bench *bench, const struct input *input, double most_bytes) {
    if (sparse_row(bench, input, JUMBLED_ALGORITHM_AUTO, most_bytes))
        sparse_row(bench, input, JUMBLED_ALGORITHM_SPARSE, most_bytes);
}

void bench_dense(const struct bench *bench) {
    table_begin("Dense builds",
                "Default builds. Steps and bits are for each symbol. A × is the time against the "
                "first build.",
                "input|n|runs|append, steps|build|build, steps|index, bits|witnesses, ×|"
                "witnesses, bits|AVX2, steps|AVX2, ×|portable, ×");
    for (double size = 1e7; size <= 1e8; size *= 10) {
        struct input input = scaled(bench, "random", size);
        dense_row(bench, &input);
        input_free(&input);
    }
    for (const struct file *file = bench->files; file < bench->files + bench->file_count; file++)
        if (!file->hard && file->input.words) dense_row(bench, &file->input);
    table_end();
}

void bench_sparse(const struct bench *bench) {
    table_begin("Sparse builds",
                "Steps and bytes are for each run of 1s. Generated runs have a mean of 10^6.",
                "input|n|runs|append, steps|build|build, steps|algorithm|index, bytes|"
                "witnesses, ×|witnesses, bytes");
    for (double size = 1e5; size <= 1e6; size *= 10) {
        struct input input = scaled(bench, "runs", size);
        sparse_rows(bench, &input, 100);
        input_free(&input);
    }
    for (const struct file *file = bench->files; file < bench->files + bench->file_count; file++)
        if (!file->hard && (file->kind == BED || file->kind == EVENTS))
            sparse_rows(bench, &file->input, file->kind == BED ? 100 : NO_TARGET);
    table_end();
}

static void threads_row(const struct bench *bench, struct input input) {
    struct side sides[] = {{.input = &input}, {&input, .settings.threads = 2}};
    measure_in_turns(sides, COUNT(sides), bench->limit);
    cells_of_input(&input);
    cell_time(time_of(sides[0].trial));
    cell_time(time_of(sides[1].trial));
    cell_at_least(time_ratio(sides[1].trial, sides[0].trial), 1.6);
    input_free(&input);
}

void bench_threads(const struct bench *bench) {
    table_begin("Threads", "The first build is dense and the second sparse.",
                "input|n|runs|one thread|two threads|times faster");
    threads_row(bench, scaled(bench, "random", 1e8));
    threads_row(bench, scaled(bench, "runs", 1e6));
    table_end();
}
