/* Builds with a progress bar on standard error. The bar appears only on a terminal, once the work
 * has taken half a second, and never while the output goes into a pipe. */

#ifndef PROGRESS_H
#define PROGRESS_H

#include <jumbled.h>

typedef struct {
    const char *label;
    uint64_t total, done, building; /* in any unit of work, so that one bar covers many builds */
    double next_draw;               /* in seconds on the monotonic clock */
    bool drawn;
} progress;

/* A builder that keeps witnesses and uses every core. */
jumbled_builder *new_builder(void);

progress progress_start(const char *label, uint64_t total);

/* Builds an index, which is `work` of the bar's total, and clears the builder. Erases the bar once
 * the total is done. Fails if the build does. */
jumbled_index *progress_build(progress *bar, jumbled_builder *builder, uint64_t work);

#endif
