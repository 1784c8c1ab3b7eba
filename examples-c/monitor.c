/* The least and greatest mean of a stream of readings, at a few lengths, in bounded memory.
 * Each line is a reading, or "nan" for a missing one. After a restart it goes on from FILE. */

#include <err.h>
#include <errno.h>
#include <inttypes.h>
#include <jumbled.h>
#include <stdio.h>
#include <unistd.h>

enum { REPORT_EVERY = 60, SCALE = 1000, LENGTH_COUNT = 4 };
static const uint64_t LENGTHS[LENGTH_COUNT] = {1, 10, 60, 3600};

static void check(jumbled_status status) {
    if (status < 0) errx(1, "%s", jumbled_last_error());
}

/* A fold keeps the extremes and the two ends of the input. The curve is then a summary of it all.
 */
static void save_and_report(jumbled_builder *builder, const char *path) {
    jumbled_curve *summary;
    check(jumbled_builder_fold(builder));
    check(jumbled_builder_build_curve(builder, &summary));
    check(jumbled_curve_save(summary, path));
    printf("after %" PRIu64 " readings\n", jumbled_curve_length(summary));
    for (int i = 0; i < LENGTH_COUNT; i++) {
        int64_t least, greatest;
        double divisor = (double)LENGTHS[i] * SCALE;
        if (jumbled_curve_sum_range(summary, LENGTHS[i], &least, &greatest) == JUMBLED_OK)
            printf("  mean of %" PRIu64 ": %.3f to %.3f\n", LENGTHS[i], (double)least / divisor,
                   (double)greatest / divisor);
    }
    if (fflush(stdout) != 0) err(1, "cannot write the output");
    jumbled_curve_free(summary);
}

int main(int argc, char **argv) {
    if (argc != 2) errx(1, "usage: monitor FILE < READINGS");
    jumbled_builder *builder = jumbled_builder_new();
    check(jumbled_builder_set_lengths(builder, LENGTHS, LENGTH_COUNT));

    /* Only a missing file means a first start. One that cannot be loaded must not be replaced. */
    if (access(argv[1], F_OK) == 0 || errno != ENOENT) {
        jumbled_curve *summary;
        check(jumbled_curve_load(argv[1], &summary));
        check(jumbled_builder_append_summary(builder, summary));
        jumbled_curve_free(summary);
    }

    char line[256], extra;
    double reading;
    uint64_t count = 0;
    while (fgets(line, sizeof line, stdin)) {
        count++;
        if (sscanf(line, "%lf %c", &reading, &extra) != 1)
            errx(1, "line %" PRIu64 ": expected one number", count);
        if (jumbled_builder_append_doubles(builder, &reading, 1, SCALE) != JUMBLED_OK)
            errx(1, "line %" PRIu64 ": %s", count, jumbled_last_error());
        if (count % REPORT_EVERY == 0) save_and_report(builder, argv[1]);
    }
    if (!feof(stdin)) err(1, "cannot read the input");
    if (count == 0 || count % REPORT_EVERY != 0) save_and_report(builder, argv[1]);
    jumbled_builder_free(builder);
    return 0;
}
