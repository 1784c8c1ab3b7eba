#include "step.h"

#include "families.h"
#include "system.h"

#include <math.h>
#include <string.h>

uint8_t *symbols_of(const struct input *input) {
    uint8_t *symbols = allocate(input->length, 1);
    for (struct cursor cursor = {.input = input}; cursor.position < input->length;) {
        uint8_t *start = symbols + cursor.position, bit = cursor.run % 2;
        memset(start, bit, cursor_next(&cursor));
    }
    return symbols;
}

/*
 * rules.mk compiles this at -O2 without the vectoriser. The extremes become conditional moves, so
 * the only branch is the loop's, and signed ones, which Intel CPUs do in half the time. It stays
 * out of line so that every caller times the same code.
 */
__attribute__((noinline)) struct extremes slide(const uint8_t *symbols, size_t count, size_t length,
                                                int64_t ones) {
    int64_t fewest = ones, most = ones;
    for (size_t end = length; end < count; end++) {
        ones += symbols[end] - symbols[end - length];
        fewest = ones < fewest ? ones : fewest;
        most = ones > most ? ones : most;
    }
    return (struct extremes){fewest, most};
}

double measure_step(double (*clock)(void), int repeats) {
    enum { LENGTH = 1000 };
    struct input input = generate(recipe_of("random"));
    uint8_t *symbols = symbols_of(&input);
    double best = INFINITY;
    for (int repeat = 0; repeat < repeats; repeat++) {
        double start = clock();
        int64_t ones = 0;
        for (size_t i = 0; i < LENGTH; i++) ones += symbols[i];
        struct extremes extremes = slide(symbols, input.length, LENGTH, ones);
        best = fmin(best, (clock() - start) / input.length);
        /* Every result is used, so no compiler may leave a scan out. */
        check_length(&input, LENGTH, extremes, "the scalar scan");
    }
    release(symbols);
    input_free(&input);
    return best;
}

/* The neighbours of a virtual machine can slow it by half. Which symbols are
 * scanned makes no difference to the time. */
void wait_for_calm(void) {
    enum { COUNT = 1 << 16, LENGTH = 1000, SCANS = 20, MOST_TRIES = 50 };
    static const double MOST_SLOWDOWN = 1.07;
    static double best = INFINITY;
    static uint8_t symbols[COUNT];
    for (int try = 0; try < MOST_TRIES; try++) {
        double start = now();
        for (int scan = 0; scan < SCANS; scan++)
            symbols[scan] = slide(symbols, COUNT, LENGTH, 0).most % 2;
        double seconds = now() - start;
        best = fmin(best, seconds);
        if (seconds <= MOST_SLOWDOWN * best) return;
    }
}
