/* How often a long build reports, and how soon it stops when asked. */

#include "sections.h"

/* Twice the 50 ms at which the header promises calls. */
static const double MOST_MS = 100;

static const struct row {
    const char *family;
    double size;
    const char *name;
    struct settings settings;
} ROWS[] = {
    {"random", 1e7, "RUN_PAIRS", {JUMBLED_ALGORITHM_RUN_PAIRS, .threads = 1}},
    {"random", 1e7, "RUN_PAIRS_COMPACT", {JUMBLED_ALGORITHM_RUN_PAIRS_COMPACT, .threads = 1}},
    {"random", 1e8, "DENSE, witnesses", {JUMBLED_ALGORITHM_DENSE, 1, .witnesses = true}},
    {"noisy-periodic", 3e7, "DENSE", {JUMBLED_ALGORITHM_DENSE, .threads = 1}},
    {"two-regimes", 1e8, "DENSE", {JUMBLED_ALGORITHM_DENSE, .threads = 2}},
    {"runs", 1e6, "SPARSE, witnesses", {JUMBLED_ALGORITHM_SPARSE, 1, .witnesses = true}},
    {"jittered-runs", 1e6, "SPARSE", {JUMBLED_ALGORITHM_SPARSE, .threads = 1}},
    {"clusters", 1e6, "SPARSE", {JUMBLED_ALGORITHM_SPARSE, .threads = 2}},
    {"timer", 1e6, "AUTO", {.threads = 1}},
    {"sensor", 3e6, "a curve", {.threads = 1}},
    {"two-tones", 1e6, "a curve", {.threads = 2}},
    {"clock-events", 1e6, "a curve", {.threads = 1}},
    {"constant-rate", 1e6, "a curve", {.threads = 1}},
    {"random-events", 1e6, "a curve", {.threads = 2}},
    {"tone", 1e7, "1,000 lengths", {.threads = 1, .witnesses = true, .lengths = 1000}},
    {"reads", 1e6, "a curve", {.threads = 1, .curve = true}},
};

static void measure_row(const struct bench *bench, const struct row *row) {
    struct input input = scaled(bench, row->family, row->size);
    struct settings settings = row->settings;
    settings.once = true;
    settings.limit = fmin(bench->limit, fmax(0.2, 0.6 * bench->scale));
    struct trial watched = measure(&input, settings), cancelled = watched;
    if (!watched.stopped) {
        settings.limit = watched.build / 2;
        cancelled = measure(&input, settings);
    }
    cells_of_input(&input, (struct settings){0});
    cell("%s", row->name);
    cell_count(settings.threads);
    cell_time(exactly(watched.build));
    cell_at_most(exactly(1e3 * fmax(watched.longest_gap, cancelled.longest_gap)), MOST_MS);
    if (cancelled.stopped)
        cell_at_most(exactly(1e3 * cancelled.cancel_delay), MOST_MS);
    else
        cell("–");
    input_free(&input);
}

void bench_progress(const struct bench *bench) {
    table_begin("Progress and cancelling",
                "A build that ends while it is watched runs again, and is cancelled half-way.\n"
                "The delay lasts from the callback's refusal to the build's return.",
                "input|size|algorithm|threads|watched for|longest gap, ms|cancel delay, ms");
    for (size_t i = 0; i < COUNT(ROWS); i++) measure_row(bench, &ROWS[i]);
    table_end();
}
