/* The windows of a genome that are poorest and richest in G and C, and hold no unknown base.
 *
 *     $ gzip -dc genome.fa.gz | gc_curve
 *
 * A start counts the bases of all records before it, the unknown ones included. */

#include <inttypes.h>
#include <jumbled.h>
#include <stdio.h>
#include <stdlib.h>

static void fail(const char *message) {
    fprintf(stderr, "gc_curve: %s\n", message);
    exit(1);
}

static void check(jumbled_status status) {
    if (status < 0) fail(jumbled_last_error());
}

int main(void) {
    /* G and C count 1, and A, T and U count 0. An unknown base is a gap: no window holds it. */
    jumbled_builder *builder = jumbled_builder_new();
    check(jumbled_builder_set_alphabet(builder, "ATUatu", "GCgc", NULL));
    check(jumbled_builder_set_gap_bytes(builder, "NRYSWKMBDHVX-nryswkmbdhvx"));
    check(jumbled_builder_set_witnesses(builder, true));

    char *line = NULL;
    size_t capacity = 0;
    for (ssize_t size; (size = getline(&line, &capacity, stdin)) > 0;) {
        /* A header starts a new record. A gap of length 0 keeps windows from spanning two. */
        check(line[0] == '>' ? jumbled_builder_append_gap(builder, 0)
                             : jumbled_builder_append_text(builder, line, (size_t)size));
    }
    if (!feof(stdin)) fail("cannot read the input");

    jumbled_curve *curve;
    check(jumbled_builder_build_curve(builder, &curve));
    if (jumbled_curve_longest_window(curve) == 0) fail("the input has no known base");
    puts("length\tpoorest_gc\tpoorest_start\trichest_gc\trichest_start");
    for (uint64_t length = 1; length <= jumbled_curve_longest_window(curve); length *= 10) {
        int64_t poorest, richest;
        uint64_t poorest_start, richest_start;
        check(jumbled_curve_sum_range(curve, length, &poorest, &richest));
        check(jumbled_curve_witnesses(curve, length, &poorest_start, &richest_start));
        printf("%" PRIu64 "\t%" PRId64 "\t%" PRIu64 "\t%" PRId64 "\t%" PRIu64 "\n", length, poorest,
               poorest_start, richest, richest_start);
    }
    if (fflush(stdout) != 0) fail("cannot write the output");

    free(line);
    jumbled_curve_free(curve);
    jumbled_builder_free(builder);
    return 0;
}
