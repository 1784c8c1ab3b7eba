/* The cost of a build on ordinary input. */

#include "sections.h"

#include "machine.h"

static void dense_row(const struct bench *bench, const struct input *input) {
    const uint32_t dense = JUMBLED_ALGORITHM_DENSE;
    struct trial plain = timed_with(bench, input, dense);
    cells_of_build(bench, input, plain, 8);
    cell_at_most(bits_a_symbol(size_of(plain), input), 2.5);

    struct settings usual = {.algorithm = dense};
    struct pair other = compared(bench, input, usual, (struct settings){dense, .witnesses = true});
    cell_at_most(time_ratio(other), 2);
    cell_at_most(bits_a_symbol(size_of(other.second), input), 24);

    if (has_avx2()) {
        other = compared(bench, input, usual, (struct settings){dense, .level = "avx2"});
        cell_at_most(time_ratio(other), 2);
    } else {
        cell("–");
    }
    other = compared(bench, input, usual, (struct settings){dense, .level = "portable"});
    cell_figure(time_ratio(other));
}

static void sparse_row(const struct bench *bench, const struct input *input, double most_bytes) {
    const uint32_t sparse = JUMBLED_ALGORITHM_SPARSE;
    struct trial plain = timed_with(bench, input, sparse);
    cells_of_build(bench, input, plain, 700);
    struct trial chosen = timed_with(bench, input, JUMBLED_ALGORITHM_AUTO);
    cell_at_most(per(time_of(chosen), a_step_each(bench, input)), 700);
    cell_at_most(per(size_of(plain), input->runs), most_bytes);

    struct settings usual = {.algorithm = sparse};
    struct pair other = compared(bench, input, usual, (struct settings){sparse, .witnesses = true});
    cell_figure(time_ratio(other));
    cell_figure(per(size_of(other.second), input->runs));
}

void bench_dense(const struct bench *bench) {
    table_begin("Dense builds",
                "Steps and bits are for each symbol. A × is the time against the first build.",
                "input|n|runs|append, steps|build|build, steps|index, bits|witnesses, ×|"
                "witnesses, bits|AVX2, ×|portable, ×");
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
                "input|n|runs|append, steps|build|build, steps|AUTO, steps|index, bytes|"
                "witnesses, ×|witnesses, bytes");
    for (double size = 1e5; size <= 1e6; size *= 10) {
        struct input input = scaled(bench, "runs", size);
        sparse_row(bench, &input, 100);
        input_free(&input);
    }
    for (const struct file *file = bench->files; file < bench->files + bench->file_count; file++)
        if (!file->hard && !file->input.words)
            sparse_row(bench, &file->input, file->kind == BED ? 100 : NO_TARGET);
    table_end();
}

static void threads_row(const struct bench *bench, struct input input) {
    struct pair pair =
        compared(bench, &input, (struct settings){.threads = 2}, (struct settings){.threads = 1});
    cells_of_input(&input);
    cell_time(time_of(pair.second));
    cell_time(time_of(pair.first));
    cell_at_least(time_ratio(pair), 1.6);
    input_free(&input);
}

void bench_threads(const struct bench *bench) {
    table_begin("Threads", "The first build is dense and the second sparse.",
                "input|n|runs|one thread|two threads|times faster");
    threads_row(bench, scaled(bench, "random", 1e8));
    threads_row(bench, scaled(bench, "runs", 1e6));
    table_end();
}
