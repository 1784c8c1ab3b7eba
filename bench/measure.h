/* Trials in fresh processes. Each input and setting is measured once in a run, and then recalled,
 * so that two tables cannot disagree. */

#ifndef BENCH_MEASURE_H
#define BENCH_MEASURE_H

#include "trial.h"

struct side {
    const struct input *input;
    struct settings settings;
    struct trial trial; /* the result */
};

/* Builds each side, several times if that is quick, and keeps its best times. The sides take turns,
 * so that a slow spell of the machine meets them all. */
void measure_in_turns(struct side *sides, size_t count, double limit);

/* The same for one side, within the limit of its settings. */
struct trial measure(const struct input *input, struct settings settings);

#endif
