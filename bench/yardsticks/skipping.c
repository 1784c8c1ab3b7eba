/* rules.mk compiles this for the widest vectors of this CPU. */

#include "skipping.h"

#include "lengths.h"
#include "system.h"

#include <inttypes.h>

enum { BLOCK = 180, SAMPLE_LENGTHS = 200 };

struct series {
    const struct input *input;
    int64_t *sums; /* before each position */
};

static int64_t best_of_block(const int64_t *sums, size_t starts, size_t length, int64_t best) {
    for (size_t start = 0; start < starts; start++) {
        int64_t sum = sums[start + length] - sums[start];
        best = sum > best ? sum : best;
    }
    return best;
}

/* A block of starts is skipped if all that its windows cover adds up to no more than the best. */
__attribute__((noinline)) static struct extremes greatest_sum(const void *data, size_t length) {
    const struct series *series = data;
    int64_t best = 0;
    for (size_t i = 0; i < series->input->stretch_count; i++) {
        struct stretch stretch = series->input->stretches[i];
        for (size_t first = stretch.start; first + length <= stretch.end; first += BLOCK) {
            const int64_t *sums = series->sums + first;
            size_t left = stretch.end - length + 1 - first, starts = left < BLOCK ? left : BLOCK;
            if (sums[starts - 1 + length] - sums[0] > best)
                best = best_of_block(sums, starts, length, best);
        }
    }
    return (struct extremes){.most = best};
}

struct figure time_block_skipping(const struct input *input, double patience) {
    struct series series = {input, allocate(input->length + 1, sizeof(int64_t))};
    bool negative = false;
    for (size_t at = 0; at < input->length; at++) {
        int64_t value = input->values ? input->values[at] : (int64_t)(input_word(input, at) & 1);
        if (value == JUMBLED_MISSING) value = 0;
        negative |= value < 0;
        series.sums[at + 1] = series.sums[at] + value;
    }
    struct figure seconds = unknown();
    if (!negative) {
        uint64_t longest = longest_stretch(input);
        for (uint64_t length = longest; length > 0; length /= 30)
            if (greatest_sum(&series, length).most != scan_series(input, length).most)
                fail("WRONG ANSWER on %s: block skipping differs from a scan at length %" PRIu64,
                     input->name, length);
        seconds = time_all_lengths(greatest_sum, &series, longest, SAMPLE_LENGTHS, patience);
    }
    release(series.sums);
    return seconds;
}
