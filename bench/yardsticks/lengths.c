#include "lengths.h"

#include "system.h"

/* A quicker measurement is repeated until it has had this many seconds. */
static const double ENOUGH_SECONDS = 0.15;

/* Times `count` evenly spread lengths, and scales up to all. */
static double time_sample(method *extremes, const void *data, size_t longest, size_t count) {
    double best = INFINITY, begun = now(), spacing = (double)longest / count;
    do {
        double start = now();
        for (size_t i = 0; i < count; i++) extremes(data, 1 + (size_t)((i + 0.5) * spacing));
        best = fmin(best, now() - start);
    } while (now() - begun < ENOUGH_SECONDS);
    return best * spacing;
}

struct figure time_all_lengths(method *extremes, const void *data, size_t longest, size_t sample,
                               double patience) {
    double seconds = time_sample(extremes, data, longest, fmin(sample, longest));
    if (sample >= longest) return exactly(seconds);
    if (seconds < patience) return exactly(time_sample(extremes, data, longest, longest));
    return (struct figure){seconds, seconds, .scaled = true};
}
