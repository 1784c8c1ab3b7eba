/* One build through the C interface: timed, weighed and checked. */

#ifndef BENCH_TRIAL_H
#define BENCH_TRIAL_H

#include "input.h"

#include <jumbled.h>

/* Zeroed, it is the library's defaults with no time limit. */
struct settings {
    uint32_t algorithm;
    uint32_t threads; /* 0 is the default: one */
    bool witnesses;
    const char *level; /* for JUMBLED_SIMD */
    double limit;      /* seconds after which the build is cancelled */
    bool once;         /* no repeats, however quick it is */
};

/* Times are in seconds and sizes in bytes. */
struct trial {
    bool stopped; /* at the limit: `build` and `peak` are lower bounds, and there is no index */
    double append, build;
    double cpu;          /* of the build, on all its threads */
    double size;         /* of the index */
    double peak;         /* resident, beyond what the process held before the append */
    double process_peak; /* resident, with the caller's input */
    double longest_gap;  /* of the build's time without a progress call */
    double cancel_delay; /* from the callback's refusal to the build's return */
};

/* Ends the run, with the library's message, unless the status is JUMBLED_OK. */
void require(jumbled_status status, const struct input *input);

/* Builds in this process. Returns the index, checked, or NULL if the build was stopped. */
jumbled_index *build_here(const struct input *input, struct settings settings, struct trial *trial);

/* Builds in a fresh process, several times if that is quick, and keeps the best times. */
struct trial measure(const struct input *input, struct settings settings);

struct side {
    const struct input *input;
    struct settings settings;
};

struct pair {
    struct trial first, second;
};

/* Builds two sides in turns, and keeps the turn with the median ratio of times. Apart, one side
 * could meet a slow spell of the machine, or a lucky moment, that the other does not. */
struct pair measure_in_turns(struct side first, struct side second, double limit);

#endif
