/* One build through the C interface: timed, weighed and checked. */

#ifndef BENCH_TRIAL_H
#define BENCH_TRIAL_H

#include "input.h"
#include "saved.h"

#include "library.h"

/* Asks something of a curve, checks the answer, and returns the seconds that the asking took. */
typedef double query(const struct input *input, const jumbled_curve *curve);

/* Zeroed, it is the library's defaults with no time limit. */
struct settings {
    uint32_t algorithm;
    uint32_t threads; /* 0 is the default: one */
    bool witnesses;
    bool curve; /* in place of an index; values and events always get one */
    uint64_t longest_window;
    size_t lengths;    /* how many `choose_lengths` picks for a curve; 0 is all */
    query *query;      /* to ask of the curve */
    const char *level; /* for JUMBLED_SIMD */
    enum build build;
    const char *route; /* to force, in a traced build */
    double limit;      /* seconds after which the build is cancelled */
    bool once;         /* no repeats, and no use of an earlier measurement */
};

/* Times are in seconds and sizes in bytes. */
struct trial {
    bool stopped;     /* at the limit: `build` and `peak` are lower bounds, and there is no index */
    bool refused;     /* by the forced route, which cannot take the input */
    char routes[100]; /* that were tried, in a traced build */
    double append, build, query;
    double noise; /* the second best turn's time against the best one's; 0 after a single turn */
    double cpu;   /* of the build, on all its threads */
    double size;  /* of the index or curve */
    struct saved saved;  /* only of an index of runs */
    double peak;         /* resident, beyond what the process held before the append */
    double process_peak; /* resident, with the caller's input */
    double longest_gap;  /* of the build's time without a progress call */
    double cancel_delay; /* from the callback's refusal to the build's return */
};

/* Ends the run, with the library's message, unless the status is JUMBLED_OK. */
void require(jumbled_status status, const struct input *input);

/* A builder with these settings, and no input yet. */
jumbled_builder *new_builder(const struct input *input, struct settings settings);

/* Appends these positions of bits, values or events. */
void append_part(jumbled_builder *builder, const struct input *input, struct stretch part);

/* One of the two, or neither if the build was stopped or refused. */
struct built {
    jumbled_index *index;
    jumbled_curve *curve;
};

/* Builds in this process, and checks the result. */
struct built build_here(const struct input *input, struct settings settings, struct trial *trial);

void built_free(struct built built);

#endif
