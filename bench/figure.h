/* A measured number, with what is known of it. */

#ifndef BENCH_FIGURE_H
#define BENCH_FIGURE_H

#include "measure.h"

#include <math.h>

/* The bounds are equal, except where a build was stopped. */
struct figure {
    double low, high;
    bool scaled; /* up from a sample of the work */
};

static inline struct figure exactly(double value) { return (struct figure){value, value, false}; }

static inline struct figure unknown(void) { return (struct figure){0, INFINITY, false}; }

static inline struct figure ratio(struct figure a, struct figure b) {
    return (struct figure){a.low / b.high, b.low > 0 ? a.high / b.low : INFINITY,
                           a.scaled || b.scaled};
}

static inline struct figure per(struct figure a, double unit) { return ratio(a, exactly(unit)); }

static inline struct figure least(struct figure a, struct figure b) {
    return (struct figure){fmin(a.low, b.low), fmin(a.high, b.high), a.scaled || b.scaled};
}

static inline struct figure greatest(struct figure a, struct figure b) {
    return (struct figure){fmax(a.low, b.low), fmax(a.high, b.high), a.scaled || b.scaled};
}

static inline struct figure time_of(struct trial trial) {
    return (struct figure){trial.build, trial.stopped ? INFINITY : trial.build, false};
}

static inline struct figure time_of_query(struct trial trial) {
    return trial.stopped ? unknown() : exactly(trial.query);
}

/* The system counts resident pages in batches, so a small build may show no rise at all. */
static inline struct figure peak_of(struct trial trial) {
    if (trial.peak <= 0) return unknown();
    return (struct figure){trial.peak, trial.stopped ? INFINITY : trial.peak, false};
}

static inline struct figure size_of(struct trial trial) {
    return trial.stopped ? unknown() : exactly(trial.size);
}

#endif
