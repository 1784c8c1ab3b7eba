/* Families that follow a clock, so that jitter does not add up. Their size counts runs of 1s. */

#include "pen.h"

/* When the next run is due, and how far the period has wandered, as a fraction of it. */
struct clock {
    double period, wandered;
    long double due;
};

/* The start of the run that is due, as the `run`-th of the whole string. Moves the clock on. */
static double next_start(struct pen *pen, struct clock *clock, uint64_t run) {
    const struct recipe *recipe = &pen->recipe;
    double start = clock->due + recipe->period * recipe->jitter * deviation(pen);
    clock->wandered += recipe->wander / sqrt(pen->size) * random_normal(&pen->state);
    clock->due += clock->period * (1 + recipe->drift * run / pen->size + clock->wandered);
    return start;
}

static bool is_missed(struct pen *pen) {
    return random_fraction(&pen->state) <= pen->recipe.misses;
}

/* A time as it is recorded: after the pause, at the nearest sample, in whole ticks. */
static double recorded(const struct pen *pen, double time, uint64_t run) {
    if (run >= pen->size / 2) time += pen->recipe.pause;
    return round(round(time / pen->recipe.unit) * pen->recipe.unit);
}

/* `factor` gives each run's length against the usual one. A run waits for the one before it. */
static void add_pulses(struct pen *pen, double (*factor)(struct pen *pen)) {
    const struct recipe *recipe = &pen->recipe;
    struct clock clock = {recipe->period, .due = recipe->period / 2};
    double last_end = 0;
    for (uint64_t run = 0; run < pen->size;) {
        double start = next_start(pen, &clock, run);
        if (is_missed(pen)) continue;
        double end = recorded(pen, start + recipe->duty * recipe->period * factor(pen), run);
        start = fmax(last_end, recorded(pen, start, run));
        end = fmax(end, start + 1);
        add_run(pen, 0, start - last_end);
        add_run(pen, 1, end - start);
        last_end = end;
        run++;
    }
}

static double nearly_one(struct pen *pen) { return 1 + pen->recipe.noise * deviation(pen); }

static double log_normal(struct pen *pen) {
    return exp(pen->recipe.noise * random_normal(&pen->state));
}

static void timer(struct pen *pen) { add_pulses(pen, nearly_one); }

static void task(struct pen *pen) { add_pulses(pen, log_normal); }

/* A 0 for each tick and a 1 for each event of any of three clocks. */
static void merged_clocks(struct pen *pen) {
    const double multiples[] = {1, pen->recipe.second, pen->recipe.third};
    struct clock clocks[COUNT(multiples)];
    double starts[COUNT(multiples)], last = 0;
    for (size_t i = 0; i < COUNT(clocks); i++) {
        double period = pen->recipe.period * multiples[i];
        clocks[i] = (struct clock){period, .due = period * random_fraction(&pen->state)};
        starts[i] = next_start(pen, &clocks[i], 0);
    }
    for (uint64_t event = 0; event < pen->size;) {
        size_t first = 0;
        for (size_t i = 1; i < COUNT(clocks); i++)
            if (starts[i] < starts[first]) first = i;
        double time = fmax(last, recorded(pen, starts[first], event));
        starts[first] = next_start(pen, &clocks[first], event);
        if (is_missed(pen)) continue;
        add_run(pen, 0, time - last);
        add_run(pen, 1, 1);
        last = time;
        event++;
    }
}

#define FAULTS "jitter gaussian drift wander misses pause"
#define CLOCK .size = 1e5, .stretch = 1, .seed = 1
#define TIMER CLOCK, .period = 4e6, .jitter = 0.001, .duty = 0.25, .unit = 1

/* A tick is a nanosecond. The pulses are sampled at 12 MHz, 317.3 times in each period. */
const struct family CLOCK_FAMILIES[] = {
    {timer, {"timer", TIMER, .noise = 0.002}, FAULTS},
    {timer, {"missing-timer", TIMER, .noise = 0.002, .misses = 0.002}, FAULTS},
    {timer, {"paused-timer", TIMER, .noise = 0.002, .pause = 3.6e12}, FAULTS},
    {timer,
     {"steady-task", CLOCK, .period = 4e6, .duty = 0.25, .jitter = 0.01, .noise = 1e-5, .unit = 1},
     FAULTS},
    {task, {"task", TIMER, .noise = 0.3}, FAULTS},
    {timer,
     {"sampled-pulses", CLOCK, .period = 26441, .duty = 0.3, .unit = 1000 / 12.0, .drift = 5e-6},
     FAULTS " noise"},
    {merged_clocks,
     {"merged-clocks", CLOCK, .period = 1e7, .second = 2, .third = 5, .jitter = 0.01, .unit = 1},
     FAULTS},
    {merged_clocks,
     {"unrelated-clocks", CLOCK, .period = 1e7, .second = 1.37, .third = 3.1416, .jitter = 0.01,
      .unit = 1},
     FAULTS},
    {0},
};
