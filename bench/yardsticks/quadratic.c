#include "quadratic.h"

#include "lengths.h"
#include "plain.h"
#include "step.h"
#include "system.h"

/* A sample has enough lengths for this many windows, and at least this many lengths. */
static const double SAMPLE_WINDOWS = 5e7, SAMPLE_LENGTHS = 4;

struct string {
    const struct input *input;
    uint8_t *symbols;
    int32_t *sums;
};

static struct extremes plain(const void *data, size_t length) {
    const struct string *string = data;
    return plain_extremes(string->sums, string->input->length, length);
}

/* The first window's count comes free, as it would from the scan for the length before. */
static struct extremes scan(const void *data, size_t length) {
    const struct string *string = data;
    return slide(string->symbols, string->input->length, length, string->sums[length]);
}

static struct figure time_method(method *extremes, const struct string *string, double patience) {
    size_t n = string->input->length, checked = n - n / 8;
    check_length(string->input, checked, extremes(string, checked), "a yardstick");
    return time_all_lengths(extremes, string, n, fmax(SAMPLE_LENGTHS, 2 * SAMPLE_WINDOWS / n),
                            patience);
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
