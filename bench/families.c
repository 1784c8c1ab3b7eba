#include "families.h"

#include "random.h"
#include "system.h"

#include <math.h>
#include <string.h>

/* What a family needs to write its string. */
struct pen {
    struct recipe recipe;
    struct input *input;
    uint64_t size, state;
};

/* ---- Families of bits ---- */

/* Adds as much of a word as fits before `end`. */
static void add_word(struct pen *pen, uint64_t word, uint64_t end) {
    uint64_t room = end - pen->input->length;
    input_add_bits(pen->input, word, room < 64 ? room : 64);
}

static void add_random(struct pen *pen, double density, uint64_t end) {
    if (end > pen->size) end = pen->size;
    while (pen->input->length < end) add_word(pen, random_bits(&pen->state, density), end);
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

/* ---- Families of runs ---- */

static void add_run(struct pen *pen, bool bit, double length) {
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

static void odd_run(struct pen *pen) {
    for (uint64_t run = 0; run < pen->size; run++) {
        add_run(pen, 0, pen->recipe.gap + (run == pen->size / 3));
        add_run(pen, 1, pen->recipe.mean + (run == pen->size / 2));
    }
}

/* ---- The catalogue ---- */

/* A family has the parameters that it gives a default other than 0. */
static const struct family {
    void (*write)(struct pen *pen);
    struct recipe defaults;
} FAMILIES[] = {
    {random_symbols, {"random", 1e7, .density = 0.5, .seed = 1}},
    {long_gaps, {"long-gaps", 1e7, .density = 0.4, .seed = 1}},
    {fibonacci, {"fibonacci", .size = 1e6}},
    {thue_morse, {"thue-morse", .size = 1e6}},
    {periodic, {"periodic", 1e6, .density = 0.5, .period = 1000, .seed = 1}},
    {periodic, {"noisy-periodic", 1e6, .density = 0.5, .period = 171, .noise = 0.01, .seed = 1}},
    {two_regimes, {"two-regimes", 1e7, .density = 0.1, .seed = 1}},
    {random_runs, {"runs", 1e5, .density = 0.5, .mean = 1e6, .stretch = 1, .seed = 1}},
    {jittered_events, {"jittered-events", 1e5, .period = 100, .stretch = 1, .seed = 1}},
    {jittered_runs,
     {"jittered-runs", 1e5, .noise = 0.01, .mean = 3e5, .gap = 1e6, .stretch = 1, .seed = 1}},
    {random_runs,
     {"clusters", 1e5, .density = 0.5, .mean = 1000, .gap = 1e15, .stretch = 1, .seed = 1}},
    {paperfolding, {"paperfolding", .size = 1e6}},
    {jittered_bursts,
     {"jittered-bursts", 1e5, .period = 1e6, .noise = 0.1, .stretch = 1, .seed = 1}},
    {jittered_both,
     {"jittered-both", 3e3, .noise = 0.01, .mean = 3e5, .gap = 1e6, .stretch = 1, .seed = 1}},
    {odd_run, {"odd-run", 3e3, .mean = 3e5, .gap = 1e6, .stretch = 1}},
};

static const struct parameter {
    const char *name;
    size_t offset;
    double least, most;
} PARAMETERS[] = {
    {"size", offsetof(struct recipe, size), 1, 1e12},
    {"density", offsetof(struct recipe, density), 0, 1},
    {"period", offsetof(struct recipe, period), 1, 1e15},
    {"noise", offsetof(struct recipe, noise), 0, 1},
    {"mean", offsetof(struct recipe, mean), 1, 1e18},
    {"gap", offsetof(struct recipe, gap), 0, 4e18},
    {"stretch", offsetof(struct recipe, stretch), 1, 1e18},
    {"seed", offsetof(struct recipe, seed), 0, 1e15},
};

static double *field(struct recipe *recipe, const struct parameter *parameter) {
    return (double *)((char *)recipe + parameter->offset);
}

static const struct family *find(const char *name) {
    for (size_t i = 0; i < COUNT(FAMILIES); i++)
        if (strcmp(name, FAMILIES[i].defaults.family) == 0) return &FAMILIES[i];
    return NULL;
}

bool is_family(const char *name) { return find(name) != NULL; }

struct recipe recipe_of(const char *family) {
    if (!is_family(family)) fail("there is no family \"%s\"", family);
    return find(family)->defaults;
}

bool recipe_set(struct recipe *recipe, const char *parameter, const char *value) {
    struct recipe defaults = recipe_of(recipe->family);
    for (const struct parameter *p = PARAMETERS; p < PARAMETERS + COUNT(PARAMETERS); p++) {
        if (strcmp(parameter, p->name) != 0 || *field(&defaults, p) == 0) continue;
        *field(recipe, p) = parse_number(parameter, value, p->least, p->most);
        return true;
    }
    return false;
}

struct input generate(struct recipe recipe) {
    struct input input = {0};
    snprintf(input.name, sizeof input.name, "%s", recipe.family);
    struct pen pen = {recipe, &input, fmax(1, round(recipe.size)), recipe.seed};
    find(recipe.family)->write(&pen);
    return input;
}

void list_families(void) {
    for (size_t i = 0; i < COUNT(FAMILIES); i++) {
        struct recipe defaults = FAMILIES[i].defaults;
        printf("  %-16s", defaults.family);
        for (const struct parameter *p = PARAMETERS; p < PARAMETERS + COUNT(PARAMETERS); p++)
            if (*field(&defaults, p) != 0) printf(" %s=%g", p->name, *field(&defaults, p));
        putchar('\n');
    }
}
