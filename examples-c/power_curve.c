/* The easiest and the hardest part of a ride, at every duration. */

#include <inttypes.h>
#include <jumbled.h>
#include <stdio.h>

int main(void) {
    /* One reading a second. The meter dropped one, and no window may span it. */
    const int64_t watts[] = {180, 210, 460, 520, 240, 140, JUMBLED_MISSING, 390, 400, 410, 90};
    jumbled_builder *builder = jumbled_builder_new();
    jumbled_curve *curve = NULL;

    if (jumbled_builder_append_values(builder, watts, sizeof watts / sizeof *watts) != JUMBLED_OK ||
        jumbled_builder_set_witnesses(builder, true) != JUMBLED_OK ||
        jumbled_builder_build_curve(builder, &curve) != JUMBLED_OK) {
        fprintf(stderr, "%s\n", jumbled_last_error());
        return 1;
    }
    for (uint64_t seconds = 1; seconds <= jumbled_curve_longest_window(curve); seconds++) {
        int64_t least, greatest;
        uint64_t easiest, hardest;
        if (jumbled_curve_sum_range(curve, seconds, &least, &greatest) == JUMBLED_OK &&
            jumbled_curve_witnesses(curve, seconds, &easiest, &hardest) == JUMBLED_OK)
            printf("%" PRIu64 " s: from %.0f W at %" PRIu64 " to %.0f W at %" PRIu64 "\n", seconds,
                   (double)least / seconds, easiest, (double)greatest / seconds, hardest);
    }
    uint64_t shortest, longest;
    if (jumbled_curve_lengths_with_mean(curve, JUMBLED_AT_LEAST, 350, 1, &shortest, &longest) ==
        JUMBLED_OK)
        printf("a mean of 350 W was held for at most %" PRIu64 " s\n", longest);

    jumbled_curve_free(curve);
    jumbled_builder_free(builder);
    return 0;
}
