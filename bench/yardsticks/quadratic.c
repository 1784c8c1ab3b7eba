#include "quadratic.h"

#include "plain.h"
#include "step.h"
#include "system.h"

/* A sample has enough lengths for this many windows, and at least this many lengths. */
static const double SAMPLE_WINDOWS = 5e7, SAMPLE_LENGTHS = 4;

/* A quicker measurement is repeated until it has had this many seconds. */
static const double ENOUGH_SECONDS = 0.05;

struct string {
    const struct input *input;
    uint8_t *symbols;
    int32_t *sums;
};

typedef struct extremes method(const struct string *string, size_t length);

static struct extremes plain(const struct string *string, size_t length) {
    return plain_extremes(string->sums, string->input->length, length);
}

/* The first window's count comes free, as it would from the scan for the length before. */
static struct extremes scan(const struct string *string, size_t length) {
    return slide(string->symbols, string->input->length, length, string->sums[length]);
}

/* Times `lengths` evenly spread lengths, and scales up to all. */
static double time_lengths(method *extremes, const struct string *string, size_t lengths) {
    size_t n = string->input->length;
    double best = INFINITY, begun = now(), spacing = (double)n / lengths;
    do {
        double start = now();
        for (size_t i = 0; i < lengths; i++) extremes(string, 1 + (size_t)((i + 0.5) * spacing));
        best = fmin(best, now() - start);
    } while (now() - begun < ENOUGH_SECONDS);
    return best * spacing;
}

static struct figure time_method(method *extremes, const struct string *string, double patience) {
    size_t n = string->input->length, checked = n - n / 8;
    check_length(string->input, checked, extremes(string, checked), "a yardstick");

    size_t lengths = fmin(n, fmax(SAMPLE_LENGTHS, 2 * SAMPLE_WINDOWS / n));
    double seconds = time_lengths(extremes, string, lengths);
    if (lengths == n) return exactly(seconds);
    if (seconds < patience) return exactly(time_lengths(extremes, string, n));
    return (struct figure){seconds, seconds, .scaled = true};
}

struct quadratic time_quadratic(const struct input *input, double patience) {
    struct string string = {input, symbols_of(input), allocate(input->length + 1, sizeof(int32_t))};
    for (size_t i = 0; i < input->length; i++)
        string.sums[i + 1] = string.sums[i] + string.symbols[i];
    struct quadratic times;
    times.plain = time_method(plain, &string, patience);
    times.scans = time_method(scan, &string, patience);
    release(string.symbols);
    release(string.sums);
    return times;
}
