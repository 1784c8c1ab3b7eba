/* The plain loop for a live curve: each new value updates the extremes at every length. */

#ifndef BENCH_LIVE_H
#define BENCH_LIVE_H

#include "figure.h"

/* Its seconds for one value, up to the longest window, which the values must outnumber. */
struct figure time_live_loop(const struct input *input, size_t longest);

#endif
