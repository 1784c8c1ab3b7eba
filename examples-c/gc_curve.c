/* The windows of a genome that are poorest and richest in G and C, and hold no unknown base.
 *
 *     $ gzip -dc genome.fa.gz | gc_curve
 *
 * A start counts the bases of all records before it, the unknown ones included. */

#include <err.h>
#include <inttypes.h>
#include <jumbled.h>
#include <stdio.h>
#include <stdlib.h>

static void check(jumbled_status status) {
    if (status < 0) errx(1, "%s", jumbled_last_error());
}

int main(void) {
    /* G and C count 1, and A, T and U count 0. An unknown base is a gap: no window holds it. */
    jumbled_builder *builder = jumbled_builder_new();
    check(jumbled_builder_set_alphabet(builder, "ATUatu", "GCgc", NULL));
    check(jumbled_builder_set_gap_bytes(builder, "NRYSWKMBDHVX-nryswkmbdhvx"));
    check(jumbled_builder_set_witnesses(builder, true));

    char *line = NULL;
    size_t capacity = 0;
    ssize_t size;
    for (uint64_t number = 1; (size = getline(&line, &capacity, stdin)) > 0; number++) {
        /* A header starts a new record. A gap of length 0 keeps windows from spanning two. */
        if (line[0] == '>')
            check(jumbled_builder_append_gap(builder, 0));
        else if (jumbled_builder_append_text(builder, line, (size_t)size) != JUMBLED_OK)
            errx(1, "line %" PRIu64 ": %s", number, jumbled_last_error());
    }
    if (!feof(stdin)) err(1, "cannot read the input");

    jumbled_curve *curve;
    check(jumbled_builder_build_curve(builder, &curve));
    if (jumbled_curve_longest_window(curve) < 10) errx(1, "there are no 10 known bases in a row");
    puts("length\tpoorest_gc\tpoorest_start\trichest_gc\trichest_start");
    for (uint64_t length = 10; length <= jumbled_curve_longest_window(curve); length *= 10) {
        int64_t poorest, richest;
        uint64_t poorest_start, richest_start;
        check(jumbled_curve_sum_range(curve, length, &poorest, &richest));
        check(jumbled_curve_witnesses(curve, length, &poorest_start, &richest_start));
        printf("%" PRIu64 "\t%" PRId64 "\t%" PRIu64 "\t%" PRId64 "\t%" PRIu64 "\n", length, poorest,
               poorest_start, richest, richest_start);
    }
    if (fflush(stdout) != 0) err(1, "cannot write the output");

    free(line);
    jumbled_curve_free(curve);
    jumbled_builder_free(builder);
    return 0;
}
