/* Families that only a curve takes: values, events with amounts, and symbols with gaps. */

#include "pen.h"

#include <jumbled.h>

enum { HOLE = 100 }; /* values */

/* A level that takes a random walk, with a cycle and noise on it. All are fractions of the mean. */
static void sensor(struct pen *pen) {
    const struct recipe *recipe = &pen->recipe;
    uint64_t holes = recipe->holes, missing = 0;
    double level = 1;
    for (uint64_t at = 0; at < pen->size; at++) {
        if (random_below(&pen->state, pen->size - at) < holes) {
            missing = HOLE;
            holes--;
        }
        level += recipe->wander * random_normal(&pen->state);
        double cycle = recipe->swing * sin(2 * M_PI * at / recipe->period);
        double value = recipe->mean * (level + cycle + recipe->noise * random_normal(&pen->state));
        input_add_value(pen->input, missing && at > 0 ? JUMBLED_MISSING : llround(value));
        missing -= missing > 0;
    }
}

static void add_amount(struct pen *pen, double time, uint64_t amount) {
    if (!(time < 0x1p62)) fail("%s: the axis is longer than 2^62", pen->input->name);
    double last = pen->input->length ? pen->input->length - 1 : 0;
    input_add_event(pen->input, fmax(time, last), amount);
}

/* Its amount is the recipe's `amount`, or else random with the recipe's mean. */
static void add_event(struct pen *pen, double time) {
    const struct recipe *recipe = &pen->recipe;
    add_amount(pen, time,
               recipe->amount ? recipe->amount
                              : 1 + random_below(&pen->state, 2 * recipe->mean - 1));
}

static void random_events(struct pen *pen) {
    double time = 0;
    for (uint64_t event = 0; event < pen->size; event++) {
        add_event(pen, time);
        time -= pen->recipe.gap * log(random_fraction(&pen->state));
    }
}

static void timed_events(struct pen *pen) {
    for (uint64_t event = 0; event < pen->size; event++)
        add_event(pen, pen->recipe.period *
                           (event + 2 * pen->recipe.jitter * random_fraction(&pen->state)));
}

/* A clock is due a period after it was last due. A loop is due a period after it last ran, so its
 * jitter adds up. */
static void merge_sources(struct pen *pen, bool loops) {
    /* The square roots of these are unrelated, and multiply the period. */
    static const double SQUARES[MOST_SOURCES] = {1, 2, 5, 11, 3, 7, 13, 17};
    const struct recipe *recipe = &pen->recipe;
    size_t count = recipe->sources;
    double due[MOST_SOURCES] = {0}, next[MOST_SOURCES] = {0};
    for (size_t i = 0; i < count; i++)
        due[i] = next[i] = recipe->period * random_fraction(&pen->state);
    while (pen->input->event_count < pen->size) {
        size_t first = 0;
        for (size_t i = 1; i < count; i++)
            if (next[i] < next[first]) first = i;
        add_event(pen, next[first]);
        due[first] = (loops ? next : due)[first] + recipe->period * sqrt(SQUARES[first]);
        next[first] = due[first] + recipe->period * recipe->jitter * deviation(pen);
    }
}

static void clocks(struct pen *pen) { merge_sources(pen, false); }

static void loops(struct pen *pen) { merge_sources(pen, true); }

/* A steady stream, and between its packets one of the size `other` about every `second` periods. */
static void voice_call(struct pen *pen) {
    const struct recipe *recipe = &pen->recipe;
    double control = 0;
    for (uint64_t packet = 1; pen->input->event_count < pen->size; packet++) {
        double time = recipe->period * (packet + recipe->jitter * deviation(pen));
        while (control < time && pen->input->event_count + 1 < pen->size) {
            add_amount(pen, control, recipe->other);
            control += recipe->period * recipe->second * (0.5 + random_fraction(&pen->state));
        }
        add_event(pen, time);
    }
}

static void value_runs(struct pen *pen) {
    for (uint64_t run = 0; run < pen->size; run++) {
        double duration = 1 - pen->recipe.gap * log(random_fraction(&pen->state));
        if (!(pen->input->length + duration < 0x1p62))
            fail("%s: the axis is longer than 2^62", pen->input->name);
        input_add_level(pen->input, llround(pen->recipe.height * deviation(pen)), duration);
    }
}

/* Log-normal lengths with the median `mean`. */
static void stretches(struct pen *pen) {
    for (uint64_t stretch = 0; stretch < pen->size; stretch++) {
        uint64_t start = pen->input->length;
        double length = pen->recipe.mean * exp(pen->recipe.noise * random_normal(&pen->state));
        add_bits(pen, pen->recipe.density, start + (uint64_t)ceil(length));
        input_end_stretch(pen->input, start);
    }
}

#define SENSOR .size = 1e6, .mean = 1e4, .period = 1440, .seed = 1
#define STREAM .jitter = 0.01, .amount = 172, .seed = 1

const struct family CURVE_FAMILIES[] = {
    {sensor, {"sensor", SENSOR, .wander = 0.001, .noise = 0.005, .holes = 10}, "swing"},
    {sensor, {"daily-sensor", SENSOR, .swing = 0.3, .noise = 0.03}, "wander holes"},
    {random_events, .defaults = {"random-events", 1e6, .gap = 1e9, .mean = 750, .seed = 1}},
    {timed_events,
     .defaults = {"timed-events", 1e5, .period = 4e6, .jitter = 0.001, .mean = 750, .seed = 1}},
    {clocks, {"constant-rate-events", 1e6, STREAM, .period = 1e6, .sources = 1}, "gaussian"},
    {clocks, {"clock-events", 1e5, STREAM, .period = 1e6, .sources = 3}, "gaussian"},
    {loops, {"loop-events", 1e5, STREAM, .period = 1e6, .sources = 4}, "gaussian"},
    {voice_call,
     {"voice-call", 1e5, STREAM, .period = 2e7, .second = 250, .other = 80},
     "gaussian"},
    {value_runs, {"value-runs", 1e5, .gap = 1e9, .height = 100, .seed = 1}, "gaussian"},
    {stretches, .defaults = {"contigs", 3000, .density = 0.4, .mean = 3000, .noise = 1, .seed = 1}},
    {stretches, {"reads", 1e5, .density = 0.4, .mean = 150, .seed = 1}, "noise"},
    {0},
};
