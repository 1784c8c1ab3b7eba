/* Families of packed bits. Their size counts symbols. With `low` and `high` they become values. */

#include "pen.h"

/* Adds as much of a word as fits before `end`. */
static void add_word(struct pen *pen, uint64_t word, uint64_t end) {
    uint64_t room = end - pen->input->length;
    input_add_bits(pen->input, word, room < 64 ? room : 64);
}

void add_bits(struct pen *pen, double density, uint64_t end) {
    while (pen->input->length < end) add_word(pen, random_bits(&pen->state, density), end);
}

static void add_random(struct pen *pen, double density, uint64_t end) {
    add_bits(pen, density, end < pen->size ? end : pen->size);
}

/* Adds the string's own first `count` symbols, each flipped with chance `noise`. */
static void add_prefix(struct pen *pen, uint64_t count, double noise) {
    uint64_t start = pen->input->length;
    uint64_t end = start + count < pen->size ? start + count : pen->size;
    while (pen->input->length < end) {
        uint64_t word = input_word(pen->input, pen->input->length - start);
        add_word(pen, word ^ random_bits(&pen->state, noise), end);
    }
}

static void random_symbols(struct pen *pen) { add_random(pen, pen->recipe.density, pen->size); }

/* Like the unknown bases of a chromosome: 4.5% near the middle, and nine gaps of 0.1%. */
static void long_gaps(struct pen *pen) {
    for (int gap = 1; gap <= 10; gap++) {
        add_random(pen, pen->recipe.density, pen->size * gap / 11);
        add_random(pen, 0, pen->input->length + pen->size * (gap == 5 ? 45 : 1) / 1000);
    }
    random_symbols(pen);
}

static void fibonacci(struct pen *pen) {
    add_word(pen, 2, pen->size < 2 ? pen->size : 2);
    for (uint64_t shorter = 1; pen->input->length < pen->size;) {
        uint64_t longer = pen->input->length;
        add_prefix(pen, shorter, 0);
        shorter = longer;
    }
}

static void thue_morse(struct pen *pen) {
    add_word(pen, 0, 1);
    while (pen->input->length < pen->size) add_prefix(pen, pen->input->length, 1);
}

static void paperfolding(struct pen *pen) {
    for (uint64_t at = 1; at <= pen->size; at++) add_word(pen, (at & (at & -at) << 1) != 0, at);
}

static void periodic(struct pen *pen) {
    uint64_t period = pen->recipe.period;
    add_random(pen, pen->recipe.density, period);
    while (pen->input->length < pen->size) add_prefix(pen, period, pen->recipe.noise);
}

static void two_regimes(struct pen *pen) {
    add_random(pen, pen->recipe.density, pen->size / 2);
    add_random(pen, 1 - pen->recipe.density, pen->size);
}

static void three_parts(struct pen *pen) {
    add_random(pen, pen->recipe.density, pen->size / 3);
    add_random(pen, pen->recipe.second, pen->size / 3 * 2);
    add_random(pen, pen->recipe.third, pen->size);
}

static void on_and_off(struct pen *pen) {
    const struct recipe *recipe = &pen->recipe;
    for (uint64_t at = 0; at < pen->size; at++) {
        bool on = fmod(at, recipe->period) < recipe->duty * recipe->period;
        add_word(pen, on ^ (random_fraction(&pen->state) <= recipe->noise), at + 1);
    }
}

/* On for 100 of the 288 five-minute steps of a day. */
#define DAILY .period = 288, .duty = 0.347, .noise = 0.02, .seed = 1
#define LEVELS .low = 7, .high = 1507

const struct family BIT_FAMILIES[] = {
    {random_symbols, .defaults = {"random", 1e7, .density = 0.5, .seed = 1}},
    {long_gaps, .defaults = {"long-gaps", 1e7, .density = 0.4, .seed = 1}},
    {fibonacci, .defaults = {"fibonacci", .size = 1e6}},
    {thue_morse, .defaults = {"thue-morse", .size = 1e6}},
    {paperfolding, .defaults = {"paperfolding", .size = 1e6}},
    {periodic, .defaults = {"periodic", 1e6, .density = 0.5, .period = 1000, .seed = 1}},
    {periodic,
     .defaults = {"noisy-periodic", 1e6, .density = 0.5, .period = 171, .noise = 0.01, .seed = 1}},
    {two_regimes, .defaults = {"two-regimes", 1e7, .density = 0.1, .seed = 1}},
    {three_parts,
     .defaults = {"three-parts", 6e6, .density = 0.8, .second = 0.2, .third = 0.6, .seed = 1}},
    {on_and_off, .defaults = {"daily-log", 2e6, DAILY}},
    {on_and_off, {"square-wave", 2e6, .period = 10 * M_PI, .duty = 0.5, .seed = 1}, "noise"},
    {on_and_off, .defaults = {"two-levels", 2e6, DAILY, LEVELS}},
    {random_symbols, .defaults = {"random-levels", 2e6, .density = 0.5, LEVELS, .seed = 1}},
    {0},
};
