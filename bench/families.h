/* Generated inputs. bench/README.md describes the families and their parameters. */

#ifndef BENCH_FAMILIES_H
#define BENCH_FAMILIES_H

#include "input.h"

/* A family with its parameters. They are doubles so that a user can write 1e7. */
struct recipe {
    const char *family;
    double size; /* in symbols, runs of 1s, values, events or stretches, as the family counts */
    double density, period, noise, mean, gap, stretch, seed;
    double defects, excess, holes, swing, height, low, high, amount, other, sources;
    double second, third, duty, jitter, gaussian, unit, drift, wander, misses, pause;
    const char *text; /* that it was read from */
};

bool is_family(const char *name);

/* The families in order. It is NULL past the last. */
const char *family_name(size_t number);

/* Reads a family's name and the parameters that differ from its defaults: "periodic period=37". */
struct recipe recipe_of(const char *text);

/* Sets a parameter, or returns false if the family has none of that name. */
bool recipe_set(struct recipe *recipe, const char *parameter, const char *value);

struct input generate(struct recipe recipe);

/* Prints a line for each family, with its defaults. */
void list_families(void);

#endif
