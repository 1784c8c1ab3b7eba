/* Inputs on which very many windows nearly tie, so that a search can rule out little. */

#include "sections.h"

#include "machine.h"
#include "yardsticks/quadratic.h"

static const double MOST_OF_SWEEP = 2;

/* A build at 10^6 takes many seconds, so only one family of each kind is then held to AVX2. */
static const struct {
    const char *name;
    bool always_avx2;
} FAMILIES[] = {
    {"tone", false},     {"two-tones", true},    {"tide", false},       {"drifting-square", false},
    {"sawtooth", false}, {"clock-events", true}, {"loop-events", false}};

/* The limit is well past the target, however long that is. */
static void cells_beside_sweep(const struct bench *bench, const struct input *input, bool avx2) {
    struct figure sweep = time_sweep(input, avx2, bench->patience);
    double limit = fmax(bench->limit, 1.5 * MOST_OF_SWEEP * sweep.low);
    struct figure ours =
        time_of(measure(input, (struct settings){.level = avx2 ? "avx2" : NULL, .limit = limit}));
    cell_time(ours);
    cell_time(sweep);
    cell_at_most(ratio(ours, sweep), MOST_OF_SWEEP);
}

static void sweep_table(const struct bench *bench, const char *title, double least, double most) {
    table_begin(title,
                "A × is the time against the sweep. The last three columns hold both to AVX2, on a "
                "CPU that has more.",
                "input|size|build|the sweep|×|build, AVX2|the sweep, AVX2|×");
    for (size_t i = 0; i < COUNT(FAMILIES); i++) {
        for (double size = least; size <= most; size *= 10) {
            struct input input = scaled(bench, FAMILIES[i].name, size);
            cells_of_input(&input, (struct settings){0});
            cells_beside_sweep(bench, &input, false);
            if (has_avx512() && (size < 1e6 || FAMILIES[i].always_avx2))
                cells_beside_sweep(bench, &input, true);
            else
                cells_empty(3);
            input_free(&input);
        }
    }
    table_end();
}

static void steps_row(const struct bench *bench, const char *family, double most_steps) {
    struct input input = scaled(bench, family, 0);
    cells_of_input(&input, (struct settings){0});
    for (int avx2 = 0; avx2 <= has_avx512(); avx2++) {
        struct figure seconds =
            time_of(timed(bench, &input, (struct settings){.level = avx2 ? "avx2" : NULL}));
        cell_time(seconds);
        cell_at_most(steps_each(bench, &input, seconds), most_steps);
    }
    if (!has_avx512()) cells_empty(2);
    input_free(&input);
}

void bench_ties(const struct bench *bench) {
    sweep_table(bench, "Windows that nearly tie", 1e4, 1e5);
    table_begin("Steady streams", "Steps are for each value or event.",
                "input|size|build|steps|build, AVX2|steps, AVX2");
    steps_row(bench, "noise-differences", 1500);
    steps_row(bench, "constant-rate", 1500);
    steps_row(bench, "constant-rate-events", 1500);
    steps_row(bench, "voice-call", 20000);
    table_end();
}

void bench_worst(const struct bench *bench) { sweep_table(bench, "The worst case", 1e6, 1e6); }
