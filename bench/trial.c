#include "trial.h"

#include "check.h"
#include "system.h"

#include <math.h>
#include <stdlib.h>

enum { TURNS = 7 };

/* Bits are appended in pieces of 16 MB, as a program that reads a genome would. */
static const uint64_t PIECE = UINT64_C(1) << 27;

/* A build of microseconds is repeated within its process, for this many seconds. */
static const double WARM_SECONDS = 0.005;

/* A case gets further processes, up to this many, until it has had this many seconds. */
static const int MOST_PROCESSES = 5;
static const double ENOUGH_SECONDS = 1.5;

void require(jumbled_status status, const struct input *input) {
    if (status != JUMBLED_OK)
        fail("%s: %s: %s", input->name, jumbled_status_name(status), jumbled_last_error());
}

struct watch {
    double deadline, last_call, longest_gap;
};

static int32_t on_progress(double fraction, void *user_data) {
    struct watch *watch = user_data;
    double time = now();
    watch->longest_gap = fmax(watch->longest_gap, time - watch->last_call);
    watch->last_call = time;
    return time > watch->deadline && 0 < fraction && fraction < 1;
}

static jumbled_builder *new_builder(const struct input *input, struct settings settings) {
    jumbled_builder *builder = jumbled_builder_new();
    require(jumbled_builder_set_algorithm(builder, settings.algorithm), input);
    require(jumbled_builder_set_witnesses(builder, settings.witnesses), input);
    if (settings.threads) require(jumbled_builder_set_threads(builder, settings.threads), input);
    return builder;
}

static void append(jumbled_builder *builder, const struct input *input) {
    if (!input->words) {
        require(jumbled_builder_append_runs(builder, 0, input->lengths, input->length_count),
                input);
        return;
    }
    _Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "words are passed as bytes");
    for (uint64_t first = 0; first < input->length; first += PIECE) {
        uint64_t count = input->length - first < PIECE ? input->length - first : PIECE;
        require(jumbled_builder_append_bits(builder, (uint8_t *)input->words, first, count), input);
    }
}

/* Pages the library's code in, which would else count as the time and memory of a build. */
static void warm_up(const struct input *input, struct settings settings) {
    jumbled_builder *builder = new_builder(input, settings);
    jumbled_index *index;
    require(jumbled_builder_append_text(builder, "010101110011", 12), input);
    require(jumbled_builder_build(builder, &index), input);
    jumbled_index_free(index);
    jumbled_builder_free(builder);
}

/* With no callback, whose look at the clock would show in so short a build. */
static void repeat_short_build(jumbled_builder *builder, const struct input *input,
                               struct trial *trial) {
    require(jumbled_builder_set_progress(builder, NULL, NULL), input);
    for (double spent = trial->build; spent < WARM_SECONDS;) {
        jumbled_index *index;
        double start = now();
        require(jumbled_builder_build(builder, &index), input);
        double seconds = now() - start;
        jumbled_index_free(index);
        trial->build = fmin(trial->build, seconds);
        spent += seconds;
    }
}

jumbled_index *build_here(const struct input *input, struct settings settings,
                          struct trial *trial) {
    if (settings.level) setenv("JUMBLED_SIMD", settings.level, 1);
    warm_up(input, settings);
    jumbled_builder *builder = new_builder(input, settings);
    struct watch watch = {0};
    require(jumbled_builder_set_progress(builder, on_progress, &watch), input);

    reset_peak_memory();
    double resident = peak_memory(), start = now();
    append(builder, input);
    double cpu = cpu_time();
    double appended = watch.last_call = now();
    watch.deadline = settings.limit > 0 ? appended + settings.limit : INFINITY;
    jumbled_index *index;
    jumbled_status status = jumbled_builder_build(builder, &index);
    double end = now(), cpu_end = cpu_time(), peak = peak_memory();

    *trial = (struct trial){.stopped = status == JUMBLED_ERROR_CANCELLED,
                            .append = appended - start,
                            .build = end - appended,
                            .cpu = cpu_end - cpu,
                            .size = jumbled_index_memory(index),
                            .peak = peak - resident,
                            .process_peak = peak,
                            .longest_gap = watch.longest_gap,
                            .cancel_delay = end - watch.last_call};
    if (!trial->stopped) {
        require(status, input);
        check_index(input, index);
        if (!settings.once) repeat_short_build(builder, input, trial);
    }
    jumbled_builder_free(builder);
    return index;
}

struct job {
    const struct input *input;
    struct settings settings;
    struct trial trial;
};

static void run_job(void *state) {
    struct job *job = state;
    jumbled_index_free(build_here(job->input, job->settings, &job->trial));
}

static struct trial in_fresh_process(const struct input *input, struct settings settings) {
    struct job job = {input, settings, {0}};
    in_child(run_job, &job, sizeof job);
    return job.trial;
}

/* Each repeat has its own process, so that small inputs pay for fresh pages as large ones do. */
struct trial measure(const struct input *input, struct settings settings) {
    double start = now();
    struct trial best = in_fresh_process(input, settings);
    if (settings.once || best.stopped) return best;
    for (int i = 1; i < MOST_PROCESSES && now() - start < ENOUGH_SECONDS; i++) {
        struct trial next = in_fresh_process(input, settings);
        if (next.stopped) break;
        best.append = fmin(best.append, next.append);
        best.build = fmin(best.build, next.build);
    }
    return best;
}

static int by_ratio(const void *left, const void *right) {
    const struct pair *a = left, *b = right;
    double ours = a->first.build / a->second.build, theirs = b->first.build / b->second.build;
    return (ours > theirs) - (ours < theirs);
}

struct pair measure_in_turns(struct side first, struct side second, double limit) {
    struct pair pairs[TURNS];
    first.settings.limit = second.settings.limit = limit;
    for (struct pair *pair = pairs; pair < pairs + TURNS; pair++) {
        pair->first = in_fresh_process(first.input, first.settings);
        pair->second = in_fresh_process(second.input, second.settings);
        if (pair->first.stopped || pair->second.stopped) return *pair;
    }
    qsort(pairs, TURNS, sizeof *pairs, by_ratio);
    return pairs[TURNS / 2];
}
