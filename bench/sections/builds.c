/* The time of a build, beside that of the last release. */

#include "sections.h"

#include "machine.h"

#define RELEASE_COLUMNS "|build|the release|times faster"

static const double LEAST_DENSE_GAIN = 1.25;

static void seconds_row(const struct bench *bench, const struct input *input,
                        struct settings settings) {
    cells_of_input(input, settings);
    cells_beside_release(bench, input, settings, NO_TARGET);
}

void bench_seconds(const struct bench *bench) {
    static const struct {
        const char *family;
        double size;
        struct settings settings;
    } OTHERS[] = {
        {"random", 1e3, {0}},
        {"random", 1e5, {0}},
        {"random", 0, {.witnesses = true}},
        {"random", 0, {.threads = 2}},
        {"random", 0, {.level = "portable"}},
        {"random", 0, {.curve = true, .longest_window = 1000}},
        {"runs", 0, {.witnesses = true}},
        {"daily-sensor", 0, {.witnesses = true}},
        {"daily-sensor", 0, {.longest_window = 1440}},
    };
    table_begin("Seconds for all lengths",
                "Every file and every family, and then other sizes and settings.",
                "input|size" RELEASE_COLUMNS);
    row_for_every_input(bench, seconds_row);
    for (size_t i = 0; i < COUNT(OTHERS); i++)
        generated_row(bench, seconds_row, OTHERS[i].family, OTHERS[i].size, OTHERS[i].settings);
    table_end();
}

static void dense_row(const struct bench *bench, const struct input *input, bool has_targets) {
    double least_gain = has_targets ? LEAST_DENSE_GAIN : NO_TARGET;
    struct settings best = {0}, avx2 = {.level = has_avx512() ? "avx2" : NULL};
    cells_of_input(input, best);
    struct trial plain = cells_beside_release(bench, input, best, least_gain);
    if (has_avx2())
        cell_at_most(time_ratio(plain, cells_beside_release(bench, input, avx2, least_gain)), 2);
    else
        cells_empty(4);
    cell_figure(steps_each(bench, input, time_of(plain)));
    cell_at_most(bits_a_symbol(peak_of(plain), input), has_targets ? 10 : NO_TARGET);
    cell_at_most(bits_a_symbol(size_of(plain), input), 2.5);
    struct trial witnessed = timed(bench, input, (struct settings){.witnesses = true});
    cell_at_most(time_ratio(plain, witnessed), 2);
    cell_at_most(bits_a_symbol(size_of(witnessed), input), 24);
    cell_figure(time_ratio(plain, timed(bench, input, (struct settings){.level = "portable"})));
}

void bench_dense(const struct bench *bench) {
    table_begin("Dense builds",
                "Steps and bits are for each symbol. A × is the time against the first build.",
                "input|size" RELEASE_COLUMNS
                "|AVX2|the release|times faster|AVX2, ×|steps|peak, bits|index, bits|witnesses, ×|"
                "witnesses, bits|portable, ×");
    for (double size = 1e7; size <= 1e8; size *= 10) {
        struct input input = scaled(bench, "random", size);
        dense_row(bench, &input, true);
        input_free(&input);
    }
    EACH_FILE(file, bench) {
        if (!file->hard && file->input.words) dense_row(bench, &file->input, is_genome(file));
    }
    table_end();
}

/* Where the default's layout is dense, a second row asks for the sparse one. */
static void sparse_rows(const struct bench *bench, const struct input *input, uint32_t algorithm,
                        double most_bytes) {
    struct settings settings = {.algorithm = algorithm};
    cells_of_input(input, settings);
    struct trial plain = cells_beside_release(bench, input, settings, NO_TARGET);
    settings.witnesses = true;
    struct trial witnessed = timed(bench, input, settings);
    bool dense = algorithm == JUMBLED_ALGORITHM_AUTO && !plain.stopped && !plain.saved.sparse;
    cell_figure(steps_each(bench, input, time_of(plain)));
    cell("%s", algorithm == JUMBLED_ALGORITHM_SPARSE ? "SPARSE" : dense ? "AUTO, dense" : "AUTO");
    cell_at_most(per(size_of(plain), input->runs), most_bytes);
    cell_figure(time_ratio(plain, witnessed));
    cell_figure(per(size_of(witnessed), input->runs));
    if (dense) sparse_rows(bench, input, JUMBLED_ALGORITHM_SPARSE, most_bytes);
}

void bench_sparse(const struct bench *bench) {
    table_begin("Sparse builds",
                "Steps and bytes are for each run of 1s. Generated runs have a mean of 10^6.",
                "input|size" RELEASE_COLUMNS
                "|steps|algorithm|index, bytes|witnesses, ×|witnesses, bytes");
    for (double size = 1e5; size <= 1e6; size *= 10) {
        struct input input = scaled(bench, "runs", size);
        sparse_rows(bench, &input, JUMBLED_ALGORITHM_AUTO, 100);
        input_free(&input);
    }
    EACH_FILE(file, bench) {
        if (!file->hard && (file->kind == BED || file->kind == EVENTS))
            sparse_rows(bench, &file->input, JUMBLED_ALGORITHM_AUTO,
                        file->kind == BED ? 100 : NO_TARGET);
    }
    table_end();
}

static void threads_row(const struct bench *bench, const struct input *input,
                        struct settings settings) {
    struct side sides[] = {{.input = input}, {input, .settings.threads = 2}};
    measure_in_turns(sides, COUNT(sides), bench->limit);
    cells_of_input(input, settings);
    cell_time(time_of(sides[0].trial));
    cell_time(time_of(sides[1].trial));
    cell_at_least(time_ratio(sides[1].trial, sides[0].trial), 1.6);
}

void bench_threads(const struct bench *bench) {
    table_begin("Threads", "A dense build, a sparse one, and one on which windows nearly tie.",
                "input|size|one thread|two threads|times faster");
    generated_row(bench, threads_row, "random", 1e8, (struct settings){0});
    generated_row(bench, threads_row, "runs", 1e6, (struct settings){0});
    generated_row(bench, threads_row, "two-tones", 2e5, (struct settings){0});
    table_end();
}
