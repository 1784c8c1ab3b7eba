#include "trial.h"

#include "check.h"
#include "system.h"

#include <math.h>
#include <stdlib.h>

/* Bits are appended in pieces of 16 MB, as a program that reads a genome would. */
static const uint64_t PIECE = UINT64_C(1) << 27;

/* A build of microseconds is repeated within its process, for this many seconds. */
static const double WARM_SECONDS = 0.005;

/* A forced route may want a table for each position of a long axis. It is refused past this. */
static const uint64_t MOST_FORCED_BYTES = UINT64_C(2) << 30;

void require(jumbled_status status, const struct input *input) {
    if (status != JUMBLED_OK)
        fail("%s: %s: %s", input->name, jumbled.status_name(status), jumbled.last_error());
}

struct watch {
    double deadline, last_call, longest_gap;
    uint64_t calls;
};

static int32_t on_progress(double fraction, void *user_data) {
    struct watch *watch = user_data;
    double time = now();
    watch->longest_gap = fmax(watch->longest_gap, time - watch->last_call);
    watch->last_call = time;
    return watch->calls++ > 0 && time > watch->deadline && fraction < 1;
}

jumbled_builder *new_builder(const struct input *input, struct settings settings) {
    jumbled_builder *builder = jumbled.builder_new();
    require(jumbled.builder_set_algorithm(builder, settings.algorithm), input);
    require(jumbled.builder_set_witnesses(builder, settings.witnesses), input);
    require(jumbled.builder_set_longest_window(builder, settings.longest_window), input);
    if (settings.threads) require(jumbled.builder_set_threads(builder, settings.threads), input);
    if (settings.lengths) {
        if (!jumbled.builder_set_lengths) fail("this build of the library has no chosen lengths");
        uint64_t lengths[MOST_LENGTHS];
        size_t count = choose_lengths(input, settings.longest_window, settings.lengths, lengths);
        require(jumbled.builder_set_lengths(builder, lengths, count), input);
    }
    return builder;
}

static void append_bits(jumbled_builder *builder, const struct input *input, struct stretch bits) {
    _Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "words are passed as bytes");
    for (uint64_t first = bits.start; first < bits.end; first += PIECE) {
        uint64_t count = bits.end - first < PIECE ? bits.end - first : PIECE;
        require(jumbled.builder_append_bits(builder, (uint8_t *)input->words, first, count), input);
    }
}

/* The library counts positions from the first new one. */
static void append_events(jumbled_builder *builder, const struct input *input,
                          struct stretch part) {
    static uint64_t *moved;
    size_t first = events_before(input, part.start), count = events_before(input, part.end) - first;
    const uint64_t *positions = input->positions + first;
    if (part.start > 0) {
        moved = reserve(moved, count, sizeof *moved);
        for (size_t i = 0; i < count; i++) moved[i] = positions[i] - part.start;
        positions = moved;
    }
    require(jumbled.builder_append_events(builder, positions, input->amounts + first, count,
                                          part.end - part.start),
            input);
}

void append_part(jumbled_builder *builder, const struct input *input, struct stretch part) {
    if (input->values)
        require(jumbled.builder_append_values(builder, input->values + part.start,
                                              part.end - part.start),
                input);
    else
        (input->positions ? append_events : append_bits)(builder, input, part);
}

static void append_stretches(jumbled_builder *builder, const struct input *input) {
    uint64_t end = 0;
    for (size_t i = 0; i < input->stretch_count; end = input->stretches[i++].end) {
        require(jumbled.builder_append_gap(builder, input->stretches[i].start - end), input);
        append_bits(builder, input, input->stretches[i]);
    }
    require(jumbled.builder_append_gap(builder, input->length - end), input);
}

static void append(jumbled_builder *builder, const struct input *input, bool curve) {
    if (input->levels && !jumbled.builder_append_value_runs)
        fail("this build of the library has no runs of values");
    if (input->levels)
        require(jumbled.builder_append_value_runs(builder, input->levels, input->durations,
                                                  input->level_count),
                input);
    else if (input->lengths)
        require(jumbled.builder_append_runs(builder, 0, input->lengths, input->length_count),
                input);
    else if (curve && input->words && input->stretch_count)
        append_stretches(builder, input);
    else
        append_part(builder, input, (struct stretch){0, input->length});
}

static jumbled_status build(const jumbled_builder *builder, bool curve, struct built *built) {
    *built = (struct built){0};
    return curve ? jumbled.builder_build_curve(builder, &built->curve)
                 : jumbled.builder_build(builder, &built->index);
}

void built_free(struct built built) {
    jumbled.index_free(built.index);
    jumbled.curve_free(built.curve);
}

/* Pages the library's code in, which would else count as the time and memory of a build. */
static void warm_up(const struct input *input, struct settings settings) {
    jumbled_builder *builder = new_builder(input, settings);
    struct built built;
    if (input->values)
        require(jumbled.builder_append_values(builder, (int64_t[]){3, 1, 4, 1, 5}, 5), input);
    else
        require(jumbled.builder_append_text(builder, "010101110011", 12), input);
    require(build(builder, settings.curve, &built), input);
    built_free(built);
    jumbled.builder_free(builder);
}

/* With no callback, whose look at the clock would show in so short a build. */
static void repeat_short_build(jumbled_builder *builder, const struct input *input, bool curve,
                               struct trial *trial) {
    require(jumbled.builder_set_progress(builder, NULL, NULL), input);
    for (double spent = trial->build; spent < WARM_SECONDS;) {
        struct built built;
        double start = now();
        require(build(builder, curve, &built), input);
        double seconds = now() - start;
        built_free(built);
        trial->build = fmin(trial->build, seconds);
        spent += seconds;
    }
}

struct built build_here(const struct input *input, struct settings settings, struct trial *trial) {
    if (settings.level) setenv("JUMBLED_SIMD", settings.level, 1);
    jumbled = *library_of(settings.build);
    settings.curve |= needs_curve(input) || settings.lengths;
    warm_up(input, settings);
    jumbled_builder *builder = new_builder(input, settings);
    if (settings.route) {
        if (!jumbled.trace_force) fail("only a traced build of the library takes a route");
        require(jumbled.trace_force(builder, settings.route), input);
        require(jumbled.builder_set_memory_limit(builder, MOST_FORCED_BYTES), input);
    }
    struct watch watch = {0};
    require(jumbled.builder_set_progress(builder, on_progress, &watch), input);

    reset_peak_memory();
    double resident = peak_memory(), start = now();
    append(builder, input, settings.curve);
    double cpu = cpu_time(), appended = watch.last_call = now();
    watch.deadline = settings.limit > 0 ? appended + settings.limit : INFINITY;
    struct built built;
    jumbled_status status = build(builder, settings.curve, &built);
    double end = now(), cpu_end = cpu_time(), peak = peak_memory();
    bool refused =
        settings.route && (status == JUMBLED_ERROR_ARGUMENT || status == JUMBLED_ERROR_MEMORY ||
                           status == JUMBLED_ERROR_LIMIT);
    if (status != JUMBLED_ERROR_CANCELLED && !refused) require(status, input);

    *trial = (struct trial){.stopped = status == JUMBLED_ERROR_CANCELLED,
                            .refused = refused,
                            .append = appended - start,
                            .build = end - appended,
                            .cpu = cpu_end - cpu,
                            .size = built.curve ? jumbled.curve_memory(built.curve)
                                                : jumbled.index_memory(built.index),
                            .peak = peak - resident,
                            .process_peak = peak,
                            .longest_gap = watch.longest_gap,
                            .cancel_delay = end - watch.last_call};
    if (jumbled.trace_routes) jumbled.trace_routes(builder, trial->routes, sizeof trial->routes);
    if (status == JUMBLED_OK) {
        if (built.curve) check_curve(input, built.curve, settings.longest_window, settings.lengths);
        if (settings.query) trial->query = settings.query(input, built.curve);
        if (built.index) check_index(input, built.index);
        if (!settings.once) repeat_short_build(builder, input, settings.curve, trial);
        if (built.index && input->lengths) trial->saved = inspect_index(built.index);
    }
    jumbled.builder_free(builder);
    return built;
}
