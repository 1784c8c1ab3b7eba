/* What the families share. Each file of this folder ends with a list of its own families. */

#ifndef BENCH_PEN_H
#define BENCH_PEN_H

#include "families.h"
#include "random.h"
#include "system.h"

#include <math.h>

enum { MOST_SOURCES = 8 }; /* of events that are merged */

/* What a family needs to write its input. */
struct pen {
    struct recipe recipe;
    struct input *input;
    uint64_t size, state;
};

/* A family has the parameters that it gives a default other than 0, and those named in `also`. */
struct family {
    void (*write)(struct pen *pen);
    struct recipe defaults;
    const char *also;
};

/* Each list ends with a zeroed family. */
extern const struct family BIT_FAMILIES[], RUN_FAMILIES[], CLOCK_FAMILIES[], CURVE_FAMILIES[],
    WAVE_FAMILIES[];

/* A random number from -1 to 1, or with a standard deviation of 1 if the recipe is Gaussian. */
static inline double deviation(struct pen *pen) {
    return pen->recipe.gaussian ? random_normal(&pen->state) : 2 * random_fraction(&pen->state) - 1;
}

/* Adds random bits until the string has `end`. */
void add_bits(struct pen *pen, double density, uint64_t end);

/* Adds a run, rounded down and then multiplied by the recipe's stretch. */
void add_run(struct pen *pen, bool bit, double length);

#endif
