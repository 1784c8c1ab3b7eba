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

static void add_event(struct pen *pen, double time) {
    if (!(time < 0x1p62)) fail("%s: the axis is longer than 2^62", pen->input->name);
    double last = pen->input->length ? pen->input->length - 1 : 0;
    input_add_event(pen->input, fmax(time, last),
                    1 + random_below(&pen->state, 2 * pen->recipe.mean - 1));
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

const struct family CURVE_FAMILIES[] = {
    {sensor, {"sensor", SENSOR, .wander = 0.001, .noise = 0.005, .holes = 10}, "swing"},
    {sensor, {"daily-sensor", SENSOR, .swing = 0.3, .noise = 0.03}, "wander holes"},
    {random_events, .defaults = {"random-events", 1e6, .gap = 1e9, .mean = 750, .seed = 1}},
    {timed_events,
     .defaults = {"timed-events", 1e5, .period = 4e6, .jitter = 0.001, .mean = 750, .seed = 1}},
    {stretches, .defaults = {"contigs", 3000, .density = 0.4, .mean = 3000, .noise = 1, .seed = 1}},
    {stretches, {"reads", 1e5, .density = 0.4, .mean = 150, .seed = 1}, "noise"},
    {0},
};
