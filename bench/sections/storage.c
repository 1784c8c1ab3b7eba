/* The size of a stored index, and the time to get it back. */

#include "sections.h"

#include "check.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { REPEATS = 3 };

struct job {
    const struct input *input;
    struct settings settings;
    char path[4096];
    struct figure bytes, save, load;
};

static void save(void *state) {
    struct job *job = state;
    struct trial trial;
    jumbled_index *index = build_here(job->input, job->settings, &trial).index;
    if (!index) return;
    double start = now();
    require(jumbled.index_save(index, job->path), job->input);
    job->save = exactly(now() - start);
    job->bytes = exactly(jumbled.index_serialized_size(index));
    jumbled.index_free(index);
}

static void load(void *state) {
    struct job *job = state;
    jumbled_index *index;
    double start = now();
    require(jumbled.index_load(job->path, &index), job->input);
    job->load = exactly(fmin(job->load.high, now() - start));
    check_index(job->input, index);
    jumbled.index_free(index);
}

static void row(const struct bench *bench, const struct input *input, bool witnesses) {
    struct job job = {input,
                      {.witnesses = witnesses, .limit = bench->limit},
                      .bytes = unknown(),
                      .save = unknown(),
                      .load = unknown()};
    const char *folder = getenv("TMPDIR");
    snprintf(job.path, sizeof job.path, "%s/jumbled-bench-XXXXXX", folder ? folder : "/tmp");
    int file = mkstemp(job.path);
    if (file < 0) fail("cannot create %s: %s", job.path, strerror(errno));
    close(file);
    in_child(save, &job, sizeof job);
    for (int repeat = 0; repeat < REPEATS && job.bytes.low > 0; repeat++)
        in_child(load, &job, sizeof job);
    unlink(job.path);

    double units = item_count(input);
    bool has_targets = input->words && !witnesses;
    cells_of_input(input, job.settings);

    cell_at_most(per(job.bytes, units / 8), has_targets ? 2.1 : NO_TARGET);
    cell_figure(per(job.save, bench->step * units));
    cell_at_most(per(job.load, bench->step * units), has_targets ? 1 : NO_TARGET);
}

void bench_storage(const struct bench *bench) {
    table_begin("Storage",
                "Saving waits for the disk. Loading is by a fresh process, from the system's "
                "cache, and validates.\nBits and steps are for each item that the size counts.",
                "input|size|file, bits|save, steps|load, steps");
    struct input inputs[] = {scaled(bench, "random", 1e8), scaled(bench, "runs", 1e5)};
    for (size_t i = 0; i < COUNT(inputs); i++) {
        row(bench, &inputs[i], false);
        row(bench, &inputs[i], true);
        input_free(&inputs[i]);
    }
    table_end();
}
