#include "progress.h"

#include "program.h"
#include <stdio.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

/* Seconds before the bar appears. The tests set it, so that they depend on no clock. */
#ifndef PROGRESS_DELAY
#define PROGRESS_DELAY 0.5
#endif

enum { LABEL_WIDTH = 20, BAR_WIDTH = 30, LINE_WIDTH = LABEL_WIDTH + BAR_WIDTH + 8 };

static double now(void) {
    struct timespec time = {0};
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

/* A program further down a pipe may be writing to the same terminal. */
static bool may_draw(void) {
    struct stat output;
    return isatty(STDERR_FILENO) && fstat(STDOUT_FILENO, &output) == 0 &&
           !S_ISFIFO(output.st_mode) && !S_ISSOCK(output.st_mode);
}

static int32_t draw(double fraction, void *user_data) {
    progress *bar = user_data;
    if (now() < bar->next_draw) return 0;
    double done = ((double)bar->done + fraction * (double)bar->building) / (double)bar->total;
    char cells[BAR_WIDTH + 1] = "";
    for (int i = 0; i < BAR_WIDTH; i++) cells[i] = i + 1 <= done * BAR_WIDTH ? '#' : '.';
    fprintf(stderr, "\r%.*s [%s] %3d%%", LABEL_WIDTH, bar->label, cells, (int)(100 * done));
    bar->drawn = true;
    bar->next_draw = now() + PROGRESS_DELAY / 5.0;
    return 0; /* anything else would cancel the build */
}

jumbled_builder *new_builder(void) {
    jumbled_builder *builder = jumbled_builder_new();
    if (!builder) fail("out of memory");
    check(jumbled_builder_set_witnesses(builder, true));
    check(jumbled_builder_set_threads(builder, 0));
    return builder;
}

progress progress_start(const char *label, uint64_t total) {
    return (progress){.label = label, .total = total, .next_draw = now() + PROGRESS_DELAY};
}

jumbled_index *progress_build(progress *bar, jumbled_builder *builder, uint64_t work) {
    jumbled_index *index;
    bar->building = work;
    check(jumbled_builder_set_progress(builder, may_draw() ? draw : NULL, bar));
    jumbled_status status = jumbled_builder_build(builder, &index);
    bar->done += work;
    if (bar->drawn && (status != JUMBLED_OK || bar->done == bar->total))
        fprintf(stderr, "\r%*s\r", LINE_WIDTH, "");
    check(status);
    check(jumbled_builder_set_progress(builder, NULL, NULL));
    check(jumbled_builder_clear(builder));
    return index;
}
