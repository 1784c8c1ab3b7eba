#include "paper.h"

#include "system.h"

#include <string.h>

/* A sample has enough rows for this many pairs of runs, and at least this many rows. */
static const double SAMPLE_PAIRS = 3e7, SAMPLE_ROWS = 4;

/* A run of 1s with the run of 0s before it. */
struct run {
    uint32_t z, o;
};

static size_t collect_runs(const struct input *input, bool bit, struct run *runs) {
    size_t count = 0;
    uint32_t before = 0;
    for (struct cursor cursor = {.input = input}; cursor.position < input->length;) {
        bool wanted = cursor.run % 2 == bit;
        uint32_t length = cursor_next(&cursor);
        if (wanted && length > 0) runs[count++] = (struct run){before, length};
        before = length;
    }
    return count;
}

__attribute__((noinline)) static void visit_row(const struct run *runs, size_t count, size_t i,
                                                uint32_t *t) {
    size_t ones = runs[i].o, zeros = 0;
    t[ones] = ones;
    for (size_t j = i + 1; j < count; j++) {
        ones += runs[j].o;
        zeros += runs[j].z;
        if (ones > t[ones + zeros]) t[ones + zeros] = ones;
    }
}

__attribute__((noinline)) static void fill_in(uint32_t *t, size_t n) {
    for (size_t i = n - 1; i >= 1; i--)
        if ((uint64_t)t[i] + 1 < t[i + 1]) t[i] = t[i + 1] - 1;
    for (size_t i = 2; i <= n; i++)
        if (t[i] < t[i - 1]) t[i] = t[i - 1];
}

static double time_rows(const struct run *runs, size_t count, uint32_t *t) {
    if (count < 2) return 0;
    size_t rows = fmin(count, fmax(SAMPLE_ROWS, 2 * SAMPLE_PAIRS / count));
    double pairs = 0, start = now();
    for (size_t row = 0; row < rows; row++) {
        size_t i = (row + 0.5) * count / rows;
        visit_row(runs, count, i, t);
        pairs += count - i;
    }
    return (now() - start) * (0.5 * count * (count + 1) / pairs);
}

/*
 * In the whole loop few pairs raise T, but in a sample on an empty T many would, and each costs a
 * mispredicted branch. So T starts full: no pair raises it, and the estimate errs on the low side.
 */
static double estimate(const struct input *input) {
    struct run *runs = allocate(input->runs + 1, sizeof *runs);
    uint32_t *t = allocate(input->length + 1, sizeof *t);
    double seconds = 0;
    for (int bit = 0; bit < 2; bit++) {
        size_t count = collect_runs(input, bit, runs);
        double start = now();
        memset(t, 0xff, (input->length + 1) * sizeof *t);
        fill_in(t, input->length);
        seconds += now() - start;
        seconds += time_rows(runs, count, t);
    }
    release(t);
    release(runs);
    return seconds;
}

struct figure time_paper_loop(const struct input *input, double patience) {
    double seconds = estimate(input);
    if (seconds < patience) {
        struct trial trial = measure(
            input, (struct settings){.algorithm = JUMBLED_ALGORITHM_RUN_PAIRS, .limit = patience});
        if (!trial.stopped) return time_of(trial);
        seconds = fmax(seconds, trial.build);
    }
    return (struct figure){seconds, seconds, .scaled = true};
}
