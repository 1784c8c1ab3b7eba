/* Values on which very many windows nearly tie: waves, and noise about a line. */

#include "pen.h"

/* `shape` gives the level, from about -1 to 1, after a number of periods. */
static void add_wave(struct pen *pen, double (*shape)(const struct recipe *, double periods)) {
    const struct recipe *recipe = &pen->recipe;
    double periods = 0;
    for (uint64_t at = 0; at < pen->size; at++) {
        double level = shape(recipe, periods) + recipe->noise * random_normal(&pen->state);
        input_add_value(pen->input, llround(recipe->height * level));
        periods += 1 / (recipe->period * (1 + recipe->drift * at / pen->size));
    }
}

static double sine(double periods) { return sin(2 * M_PI * periods); }

static double sines(const struct recipe *recipe, double periods) {
    return sine(periods) + (recipe->second ? 0.6 * sine(periods / recipe->second) : 0);
}

/* The five main parts of a tide, M2, S2, N2, K1 and O1, with their periods in hours. */
static double tidal(const struct recipe *recipe, double periods) {
    static const double HOURS[] = {12.4206012, 12, 12.6583475, 23.9344721, 25.8193387};
    static const double HEIGHTS[] = {1, 0.33, 0.19, 0.15, 0.11};
    (void)recipe;
    double level = 0;
    for (size_t i = 0; i < COUNT(HOURS); i++)
        level += HEIGHTS[i] * sine(periods * HOURS[0] / HOURS[i]);
    return level;
}

static double square(const struct recipe *recipe, double periods) {
    return periods - floor(periods) < recipe->duty ? 1 : -1;
}

static double ramp(const struct recipe *recipe, double periods) {
    (void)recipe;
    return 2 * (periods - floor(periods)) - 1;
}

static void tones(struct pen *pen) { add_wave(pen, sines); }
static void tide(struct pen *pen) { add_wave(pen, tidal); }
static void square_wave(struct pen *pen) { add_wave(pen, square); }
static void sawtooth(struct pen *pen) { add_wave(pen, ramp); }

/* The sum of the first k values is k times the mean, give or take the height. */
static void noise_about_a_line(struct pen *pen) {
    int64_t last = 0;
    for (uint64_t at = 0; at <= pen->size; at++) {
        int64_t next = llround(pen->recipe.height * deviation(pen));
        if (at > 0) input_add_value(pen->input, (int64_t)pen->recipe.mean + next - last);
        last = next;
    }
}

#define WAVE .size = 1e5, .height = 1000, .seed = 1
#define LINE .size = 1e6, .seed = 1

/* A period of 100.227 values is 440 Hz, sampled at 44.1 kHz. The tide is read every 6 minutes. */
const struct family WAVE_FAMILIES[] = {
    {tones, {"tone", WAVE, .period = 2 * M_PI}, "noise drift"},
    {tones, {"two-tones", WAVE, .period = 100.227, .second = 0.6674, .noise = 0.01}, "drift"},
    {tide, .defaults = {"tide", WAVE, .period = 124.206012, .noise = 0.02}},
    {square_wave, .defaults = {"drifting-square", WAVE, .period = 100.227, .duty = 0.5,
                               .drift = 0.001, .noise = 0.01}},
    {sawtooth, {"sawtooth", WAVE, .period = 100 * M_SQRT2}, "noise drift"},
    {noise_about_a_line, {"noise-differences", LINE, .height = 1000, .gaussian = 1}, "mean"},
    {noise_about_a_line, {"constant-rate", LINE, .mean = 1e6, .height = 1e4}, "gaussian"},
    {0},
};
