/* rules.mk compiles this for the widest vectors of this CPU. */

#include "live.h"

#include "check.h"
#include "system.h"

enum { TURNS = 5, PAIRS_A_TURN = 50000000 };

/* `before[k]` is the sum of all values but the last k + 1, so the loop reads it forwards. */
__attribute__((noinline)) static void update(int64_t total, const int64_t *restrict before,
                                             int64_t *restrict least, int64_t *restrict greatest,
                                             size_t longest) {
    for (size_t k = 0; k < longest; k++) {
        int64_t sum = total - before[k];
        least[k] = sum < least[k] ? sum : least[k];
        greatest[k] = sum > greatest[k] ? sum : greatest[k];
    }
}

struct figure time_live_loop(const struct input *input, size_t longest) {
    size_t batch = fmin(PAIRS_A_TURN / longest, (input->length - longest) / TURNS);
    struct input seen = input_prefix(input, longest - 1 + TURNS * batch);
    int64_t *sums = allocate(seen.length + 1, sizeof *sums), *newest = sums + seen.length;
    int64_t *least = allocate(longest, sizeof *least),
            *greatest = allocate(longest, sizeof *greatest);
    for (size_t k = 0; k < longest; k++) {
        least[k] = INT64_MAX;
        greatest[k] = INT64_MIN;
    }
    const int64_t *value = input->values;
    for (size_t i = 1; i < longest; i++, newest--) newest[-1] = *newest + *value++;
    double best = INFINITY;
    for (int turn = 0; turn < TURNS; turn++) {
        double start = now();
        for (size_t i = 0; i < batch; i++, newest--)
            update(newest[-1] = *newest + *value++, newest, least, greatest, longest);
        best = fmin(best, now() - start);
    }
    /* The loop began at the first window of the longest length, so it has seen all of those. */
    check_length(&seen, longest, (struct extremes){least[longest - 1], greatest[longest - 1]},
                 "the plain loop");
    release(sums);
    release(least);
    release(greatest);
    return exactly(best / batch);
}
