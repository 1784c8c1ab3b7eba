#include "families/pen.h"

#include <string.h>

static const struct family *const LISTS[] = {BIT_FAMILIES, RUN_FAMILIES, CLOCK_FAMILIES,
                                             CURVE_FAMILIES, WAVE_FAMILIES};

#define FIELD(name) #name, offsetof(struct recipe, name)

static const struct parameter {
    const char *name;
    size_t offset;
    double least, most;
} PARAMETERS[] = {
    {FIELD(size), 1, 1e12},     {FIELD(density), 0, 1},    {FIELD(period), 1, 1e15},
    {FIELD(second), 1e-3, 1e6}, {FIELD(third), 1e-3, 1e6}, {FIELD(duty), 0, 1},
    {FIELD(jitter), 0, 1},      {FIELD(noise), 0, 1},      {FIELD(gaussian), 0, 1},
    {FIELD(unit), 1, 1e15},     {FIELD(drift), -0.5, 1},   {FIELD(wander), 0, 0.1},
    {FIELD(misses), 0, 0.99},   {FIELD(pause), 0, 1e15},   {FIELD(mean), 1, 1e18},
    {FIELD(gap), 0, 4e18},      {FIELD(defects), 0, 1e12}, {FIELD(excess), -1e18, 1e18},
    {FIELD(holes), 0, 1e12},    {FIELD(swing), 0, 1e3},    {FIELD(stretch), 1, 1e18},
    {FIELD(height), 0, 1e15},   {FIELD(low), -1e15, 1e15}, {FIELD(high), -1e15, 1e15},
    {FIELD(amount), 1, 1e15},   {FIELD(other), 1, 1e15},   {FIELD(sources), 1, MOST_SOURCES},
    {FIELD(seed), 0, 1e15},
};

static double *field(struct recipe *recipe, const struct parameter *parameter) {
    return (double *)((char *)recipe + parameter->offset);
}

static bool has_parameter(struct family family, const struct parameter *parameter) {
    return *field(&family.defaults, parameter) != 0 ||
           (family.also && strstr(family.also, parameter->name));
}

static const struct family *family_at(size_t number) {
    for (size_t i = 0; i < COUNT(LISTS); i++)
        for (const struct family *family = LISTS[i]; family->write; family++)
            if (number-- == 0) return family;
    return NULL;
}

const char *family_name(size_t number) {
    return family_at(number) ? family_at(number)->defaults.family : NULL;
}

static const struct family *find(const char *name) {
    for (size_t i = 0; family_name(i); i++)
        if (strcmp(name, family_name(i)) == 0) return family_at(i);
    return NULL;
}

bool is_family(const char *name) { return find(name) != NULL; }

struct recipe recipe_of(const char *text) {
    char name[64] = "", value[64];
    int used = 0;
    sscanf(text, "%63s%n", name, &used);
    if (!is_family(name)) fail("there is no family \"%s\"", name);
    struct recipe recipe = find(name)->defaults;
    recipe.text = text;
    while (sscanf(text += used, " %63[^=]=%63s%n", name, value, &used) == 2)
        if (!recipe_set(&recipe, name, value)) fail("%s has no \"%s\"", recipe.family, name);
    return recipe;
}

bool recipe_set(struct recipe *recipe, const char *parameter, const char *value) {
    for (const struct parameter *p = PARAMETERS; p < PARAMETERS + COUNT(PARAMETERS); p++) {
        if (strcmp(parameter, p->name) != 0 || !has_parameter(*find(recipe->family), p)) continue;
        *field(recipe, p) = parse_number(parameter, value, p->least, p->most);
        return true;
    }
    return false;
}

/* Turns each 0 of a string of bits into the value `low`, and each 1 into `high`. */
static void give_levels(struct input *input, int64_t low, int64_t high) {
    struct input bits = *input;
    input->words = NULL;
    input->length = input->runs = 0;
    for (uint64_t at = 0; at < bits.length; at++)
        input_add_value(input, input_word(&bits, at) & 1 ? high : low);
    input_free(&bits);
}

struct input generate(struct recipe recipe) {
    struct input input = {.identity = hash_bytes(0, recipe.family, strlen(recipe.family))};
    for (const struct parameter *p = PARAMETERS; p < PARAMETERS + COUNT(PARAMETERS); p++)
        input.identity = hash_bytes(input.identity, field(&recipe, p), sizeof(double));
    snprintf(input.name, sizeof input.name, "%s", recipe.text);
    struct pen pen = {recipe, &input, fmax(1, round(recipe.size)), recipe.seed};
    find(recipe.family)->write(&pen);
    if (recipe.low != recipe.high) give_levels(&input, recipe.low, recipe.high);
    return input;
}

void list_families(void) {
    for (size_t i = 0; family_at(i); i++) {
        struct family family = *family_at(i);
        printf("  %-20s", family.defaults.family);
        for (const struct parameter *p = PARAMETERS; p < PARAMETERS + COUNT(PARAMETERS); p++)
            if (has_parameter(family, p)) printf(" %s=%g", p->name, *field(&family.defaults, p));
        putchar('\n');
    }
}
