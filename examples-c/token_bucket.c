/* The arrival curve of a packet trace, as breakpoints, and the depth of the smallest token bucket
 * that lets every packet pass. Each line is a packet's tick and bytes. RATE is in bytes a tick. */

#include <err.h>
#include <inttypes.h>
#include <jumbled.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void check(jumbled_status status) {
    if (status < 0) errx(1, "%s", jumbled_last_error());
}

int main(int argc, char **argv) {
    double rate, depth = 0;
    char line[256], extra;
    if (argc != 2 || sscanf(argv[1], "%lf %c", &rate, &extra) != 1 || !(rate >= 0 && rate < 1e18))
        errx(1, "usage: token_bucket RATE < TRACE");

    /* Once the next tick is known, the bytes of one tick go in as an event, with the silence after.
     */
    jumbled_builder *builder = jumbled_builder_new();
    uint64_t zero = 0, packets = 0, now = 0, bytes_now = 0, tick, bytes;
    for (; fgets(line, sizeof line, stdin); packets++) {
        if (sscanf(line, "%19" SCNu64 "%*[ \t,]%9" SCNu64 " %c", &tick, &bytes, &extra) != 2 ||
            strchr(line, '-') || tick < now)
            errx(1, "line %" PRIu64 ": expected a tick, in rising order, and bytes", packets + 1);
        if (packets > 0 && tick > now) {
            check(jumbled_builder_append_events(builder, &zero, &bytes_now, 1, tick - now));
            bytes_now = 0;
        }
        now = tick;
        bytes_now += bytes;
    }
    if (!feof(stdin) || packets == 0) errx(1, "cannot read a trace from the input");
    check(jumbled_builder_append_events(builder, &zero, &bytes_now, 1, 1));

    jumbled_curve *curve;
    size_t count;
    check(jumbled_builder_build_curve(builder, &curve));
    check(jumbled_curve_breakpoints(curve, JUMBLED_GREATEST, NULL, NULL, 0, &count));
    uint64_t *ticks = calloc(count, sizeof *ticks);
    int64_t *most = calloc(count, sizeof *most);
    if (!ticks || !most) errx(1, "out of memory");
    check(jumbled_curve_breakpoints(curve, JUMBLED_GREATEST, ticks, most, count, &count));

    /* A window of k ticks spans k - 1 ticks of time, and only so long does the bucket refill. The
     * curve is straight between breakpoints, so it is furthest above the refill at one of them. */
    puts("ticks\tmost_bytes");
    for (size_t i = 0; i < count; i++) {
        double needed = (double)most[i] - rate * (double)(ticks[i] - 1);
        if (needed > depth) depth = needed;
        printf("%" PRIu64 "\t%" PRId64 "\n", ticks[i], most[i]);
    }
    printf("# the bucket needs a depth of %.15g bytes\n", depth);
    if (fflush(stdout) != 0) err(1, "cannot write the output");

    free(ticks);
    free(most);
    jumbled_curve_free(curve);
    jumbled_builder_free(builder);
    return 0;
}
