/* Families that are drawn run by run. Their size counts runs of 1s. */

#include "pen.h"

void add_run(struct pen *pen, bool bit, double length) {
    uint64_t stretched;
    if (!(length < 0x1p63) ||
        __builtin_mul_overflow((uint64_t)length, (uint64_t)pen->recipe.stretch, &stretched))
        stretched = UINT64_MAX;
    input_add_run(pen->input, bit, stretched);
}

/* A geometric length, at least 1. */
static double random_length(struct pen *pen, double mean) {
    return mean <= 1 ? 1 : 1 + floor(log(random_fraction(&pen->state)) / log1p(-1 / mean));
}

static void random_runs(struct pen *pen) {
    double ones = pen->recipe.mean, zeros = ones / pen->recipe.density - ones;
    for (uint64_t run = 0; run < pen->size; run++) {
        if (run == pen->size / 2) add_run(pen, 0, pen->recipe.gap);
        add_run(pen, 0, random_length(pen, zeros));
        add_run(pen, 1, random_length(pen, ones));
    }
}

static void jittered_events(struct pen *pen) {
    uint64_t period = pen->recipe.period;
    for (uint64_t event = 0; event < pen->size; event++) {
        uint64_t before = random_below(&pen->state, (period + 1) / 2);
        add_run(pen, 0, before);
        add_run(pen, 1, 1);
        add_run(pen, 0, period - before - 1);
    }
}

static double jittered(struct pen *pen, double length) {
    return length * (1 + pen->recipe.noise * (2 * random_fraction(&pen->state) - 1));
}

static void jittered_runs(struct pen *pen) {
    for (uint64_t run = 0; run < pen->size; run++) {
        add_run(pen, 0, jittered(pen, pen->recipe.gap));
        add_run(pen, 1, pen->recipe.mean);
    }
}

static void jittered_both(struct pen *pen) {
    for (uint64_t run = 0; run < pen->size; run++) {
        add_run(pen, 0, jittered(pen, pen->recipe.gap));
        add_run(pen, 1, jittered(pen, pen->recipe.mean));
    }
}

static void jittered_bursts(struct pen *pen) {
    double slot = pen->recipe.period / 50, last = 0;
    for (uint64_t event = 0; event < pen->size; event++) {
        double time =
            floor(event / 5 * pen->recipe.period + event % 5 * slot + jittered(pen, slot));
        add_run(pen, 0, fmax(0, time - last));
        add_run(pen, 1, 1);
        last = fmax(last, time);
    }
}

/* Every choice of places for the defects is as likely as any other. */
static void odd_run(struct pen *pen) {
    uint64_t defects = pen->recipe.defects;
    for (uint64_t left = 2 * pen->size; left > 0; left--) {
        bool bit = left % 2, odd = random_below(&pen->state, left) < defects;
        add_run(pen, bit,
                fmax(0, (bit ? pen->recipe.mean : pen->recipe.gap) + odd * pen->recipe.excess));
        defects -= odd;
    }
}

const struct family RUN_FAMILIES[] = {
    {random_runs, .defaults = {"runs", 1e5, .density = 0.5, .mean = 1e6, .stretch = 1, .seed = 1}},
    {random_runs, .defaults = {"clusters", 1e5, .density = 0.5, .mean = 1000, .gap = 1e15,
                               .stretch = 1, .seed = 1}},
    {jittered_events, .defaults = {"jittered-events", 1e5, .period = 100, .stretch = 1, .seed = 1}},
    {jittered_runs, .defaults = {"jittered-runs", 1e5, .noise = 0.01, .mean = 3e5, .gap = 1e6,
                                 .stretch = 1, .seed = 1}},
    {jittered_both, .defaults = {"jittered-both", 1e5, .noise = 0.01, .mean = 3e5, .gap = 1e6,
                                 .stretch = 1, .seed = 1}},
    {jittered_bursts,
     .defaults = {"jittered-bursts", 1e5, .period = 1e6, .noise = 0.1, .stretch = 1, .seed = 1}},
    {odd_run, .defaults = {"odd-run", 1e5, .mean = 3e5, .gap = 1e6, .defects = 5, .excess = 1,
                           .stretch = 1, .seed = 1}},
    {0},
};
