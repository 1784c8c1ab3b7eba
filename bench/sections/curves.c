/* Curves with a longest window, and curves beside block skipping. */

#include "sections.h"

#include "yardsticks/skipping.h"

/* The yardstick takes 8 bytes a position. */
static const uint64_t LONGEST_FOR_SKIPPING = 10000000;

static void window_rows(const struct bench *bench, const struct input *input,
                        struct settings settings) {
    for (uint64_t longest = 1000; longest <= 100000; longest *= 100) {
        settings.longest_window = longest;
        cells_of_input(input, settings);
        struct trial trial = cells_beside_release(bench, input, settings, NO_TARGET);
        cell_at_most(steps_each(bench, input, time_of(trial)), longest == 1000 ? 3 : NO_TARGET);
        cell_figure(size_of(trial));
        cell_at_most(per(size_of(trial), longest), 20);
    }
}

void bench_window(const struct bench *bench) {
    table_begin("Curves with a longest window", "Steps are for each symbol.",
                "input|size|build|the release|times faster|steps|curve, bytes|bytes a length");
    struct settings curve = {.curve = true};
    EACH_FILE(file, bench) {
        if (file->kind == FASTA) window_rows(bench, &file->input, curve);
    }
    generated_row(bench, window_rows, "random", 0, curve);
    table_end();
}

static void skipping_row(const struct bench *bench, const struct input *input, double least_gain) {
    struct settings curve = {.curve = true};
    struct figure ours = time_of(timed(bench, input, curve));
    struct figure theirs = time_block_skipping(input, bench->patience);
    cells_of_input(input, curve);
    cell_time(ours);
    cell_time(theirs);
    cell_at_least(ratio(theirs, ours), least_gain);
}

void bench_skipping(const struct bench *bench) {
    table_begin("Against block skipping",
                "The time for all lengths. The curve has both extremes, and block skipping only "
                "the greatest.",
                "input|size|this library|block skipping|times faster");
    EACH_FILE(file, bench) {
        double least_gain = is_named(file, "ride")   ? 2
                            : is_named(file, "load") ? 10
                            : is_named(file, "rain") ? 1000
                                                     : NO_TARGET;
        if (file->input.stretch_count && file->input.length <= LONGEST_FOR_SKIPPING)
            skipping_row(bench, &file->input, least_gain);
    }
    struct input input = scaled(bench, "daily-sensor", 0);
    skipping_row(bench, &input, NO_TARGET);
    input_free(&input);
    table_end();
}
