/* Summaries: input that is appended and folded as it comes, and summaries that are joined. */

#include "sections.h"

#include "check.h"
#include "yardsticks/live.h"
#include "yardsticks/step.h"

enum { HOUR = 3600, DAY = 86400, TURNS = 3 };

static const uint64_t WINDOWS[] = {HOUR, DAY};

/* The turns of a stream end after this many seconds each, if the input lasts that long. */
static const double TURN_SECONDS = 0.1;

/* The allocator may round the size of a block differently from one time to the next. */
static const double MOST_MEMORY_GROWTH = 1.01;

/* An input that arrives in batches. Both `history` and `batch` count positions. */
struct stream {
    const struct input *input;
    struct settings settings;
    uint64_t history, batch;
    struct figure bytes;   /* that the builder holds after the history */
    struct figure seconds; /* for each later batch, on average over the best turn */
};

static void append_and_fold(jumbled_builder *builder, const struct input *input, uint64_t start,
                            uint64_t count) {
    append_part(builder, input, (struct stretch){start, start + count});
    require(jumbled.builder_fold(builder), input);
}

static jumbled_curve *checked_curve(const jumbled_builder *builder, const struct input *input,
                                    struct settings settings) {
    jumbled_curve *curve;
    require(jumbled.builder_build_curve(builder, &curve), input);
    check_curve(input, curve, settings.longest_window, settings.lengths);
    return curve;
}

struct holding {
    jumbled_builder *builder;
    double bytes;
};

/* It runs in a child, so the parent keeps its builder. The heap's size alone would not do, since it
 * counts the freed blocks that the allocator has cached. */
static void weigh_builder(void *state) {
    struct holding *holding = state;
    double before = heap_in_use();
    jumbled.builder_free(holding->builder);
    holding->bytes = before - heap_in_use();
}

/* It runs in a child, whose end frees everything. The history comes a longest window at a time, if
 * a batch is shorter. */
static void run_stream(void *state) {
    struct stream *stream = state;
    const struct input *input = stream->input;
    jumbled_builder *builder = new_builder(input, stream->settings);
    uint64_t at = 0, piece = fmax(stream->batch, stream->settings.longest_window);
    for (; at < stream->history; at += piece) append_and_fold(builder, input, at, piece);
    struct holding holding = {.builder = builder};
    in_child(weigh_builder, &holding, sizeof holding);
    if (!isnan(holding.bytes)) stream->bytes = exactly(holding.bytes);

    uint64_t most = (input->length - at) / stream->batch / TURNS;
    if (most == 0) fail("%s is too short for its history", input->name);
    wait_for_calm();
    for (int turn = 0; turn < TURNS; turn++) {
        uint64_t done = 0;
        double start = now();
        /* The clock is read after 1, 2, 4... batches, since a batch may take less time than that.
         */
        for (; done < most && (done & (done - 1) || now() - start < TURN_SECONDS);
             done++, at += stream->batch)
            append_and_fold(builder, input, at, stream->batch);
        stream->seconds = exactly(fmin(stream->seconds.high, (now() - start) / done));
    }
    struct input seen = input_prefix(input, at);
    checked_curve(builder, &seen, stream->settings);
}

static struct stream measure_stream(const struct input *input, struct settings settings,
                                    uint64_t history, uint64_t batch) {
    struct stream stream = {input, settings, history, batch, unknown(), unknown()};
    in_child(run_stream, &stream, sizeof stream);
    return stream;
}

static void live_values(const struct bench *bench) {
    uint64_t days = fmax(3, 90 * bench->scale);
    struct recipe recipe = recipe_of("daily-sensor period=86400");
    recipe.size = (days + 9) * DAY;
    struct input input = generate(recipe);
    table_begin(
        "A live curve of values",
        "The time to append and fold, after three days of one value a second. L is the longest "
        "window.\n"
        "The plain loop's time is for one value, and the builder's bytes are for each length.",
        "L|witnesses|one value|the plain loop|against it, ×|L values|times faster than the "
        "loop|one value, 8 lengths|steps|builder, bytes|after 90 days, ×");
    for (size_t i = 0; i < COUNT(WINDOWS); i++) {
        uint64_t longest = WINDOWS[i];
        for (int witnesses = 0; witnesses < 2; witnesses++) {
            struct settings settings = {.longest_window = longest, .witnesses = witnesses};
            struct stream single = measure_stream(&input, settings, 3 * DAY, 1);
            /* Right after the fold, so that a slow spell of the machine meets both. */
            struct figure plain = time_live_loop(&input, longest);
            struct stream young = measure_stream(&input, settings, 3 * DAY, longest);
            struct stream old = measure_stream(&input, settings, days * DAY, longest);
            settings.lengths = 8;
            struct stream chosen = measure_stream(&input, settings, 3 * DAY, 1);
            cell_count(longest);
            cell(witnesses ? "yes" : "no");
            cell_time(single.seconds);
            cell_time(plain);
            cell_at_most(ratio(single.seconds, plain), witnesses ? 3 : 2);
            cell_time(young.seconds);
            cell_at_least(ratio(plain, per(young.seconds, longest)), 10);
            cell_time(chosen.seconds);
            cell_at_most(per(chosen.seconds, bench->step), 1000);
            cell_at_most(per(old.bytes, longest), 100);
            cell_at_most(ratio(old.bytes, young.bytes), MOST_MEMORY_GROWTH);
        }
    }
    table_end();
    input_free(&input);
}

/* A stream whose batches hold 1,000 items, and whose history is so many longest windows. */
static struct stream stream_of(const char *text, uint64_t spacing, uint64_t longest,
                               uint64_t windows) {
    enum { BATCH = 1000, LATER_BATCHES = 100 };
    struct recipe recipe = recipe_of(text);
    recipe.gap = spacing;
    recipe.size = 1.01 * (windows * longest + LATER_BATCHES * BATCH);
    struct input input = generate(recipe);
    struct settings settings = {
        .curve = true, .longest_window = longest * spacing, .witnesses = true};
    struct stream stream =
        measure_stream(&input, settings, windows * longest * spacing, BATCH * spacing);
    input_free(&input);
    return stream;
}

static void cells_of_change(struct stream from, struct stream to) {
    cell_at_most(ratio(to.seconds, from.seconds), 1.5);
    cell_at_most(ratio(to.bytes, from.bytes), 1.5);
}

static void live_events_and_symbols(void) {
    table_begin("Live curves of events and of symbols",
                "The time to append and fold about 1,000 items, with witnesses, after three "
                "longest windows.\n"
                "The axis grows with the distances between events, and the longest window with it.",
                "input|items in a longest window|a batch|builder, bytes|ten times the history, "
                "time ×|its bytes, ×|1,000 times the axis, time ×|its bytes, ×");
    for (size_t i = 0; i < 2 * COUNT(WINDOWS); i++) {
        bool events = i < COUNT(WINDOWS);
        const char *family = events ? "random-events" : "random";
        uint64_t longest = WINDOWS[i % COUNT(WINDOWS)], spacing = events ? 100000 : 1;
        struct stream young = stream_of(family, spacing, longest, 3);
        cell("%s", family);
        cell_count(longest);
        cell_time(young.seconds);
        cell_figure(young.bytes);
        cells_of_change(young, stream_of(family, spacing, longest, 30));
        if (events)
            cells_of_change(young, stream_of(family, 1000 * spacing, longest, 3));
        else
            cells_empty(2);
    }
    table_end();
}

void bench_live(const struct bench *bench) {
    live_values(bench);
    live_events_and_symbols();
}

struct season {
    struct input rides; /* a stretch each */
    struct settings settings;
    double build, join; /* seconds for each of the rides after the first EARLIER_RIDES */
};

enum { EARLIER_RIDES = 500, LATER_RIDES = 50, RIDE = 5000 };

/* It runs in a child, whose end frees everything. */
static void run_season(void *state) {
    struct season *season = state;
    const struct input *rides = &season->rides;
    jumbled_builder *all = new_builder(rides, season->settings),
                    *one = new_builder(rides, season->settings);
    for (size_t ride = 0; ride < rides->stretch_count; ride++) {
        jumbled_curve *curve, *summary;
        require(jumbled.builder_clear(one), rides);
        append_part(one, rides, rides->stretches[ride]);
        double start = now();
        require(jumbled.builder_build_curve(one, &curve), rides);
        if (ride >= EARLIER_RIDES) season->build += (now() - start) / LATER_RIDES;
        require(jumbled.builder_fold(one), rides);
        require(jumbled.builder_build_curve(one, &summary), rides);
        start = now();
        require(jumbled.builder_append_gap(all, 0), rides);
        require(jumbled.builder_append_summary(all, summary), rides);
        if (ride >= EARLIER_RIDES) season->join += (now() - start) / LATER_RIDES;
        jumbled.curve_free(curve);
        jumbled.curve_free(summary);
    }
    checked_curve(all, rides, season->settings);
}

static void season_table(void) {
    table_begin(
        "A season of rides",
        "Rides of 5,000 values, with witnesses. Each summary joins those of at least 500 rides.",
        "longest window|building a ride|adding its summary|against the build, ×");
    struct recipe recipe = recipe_of("daily-sensor mean=200 period=700 noise=0.2");
    recipe.size = (EARLIER_RIDES + LATER_RIDES) * RIDE;
    struct input rides = generate(recipe);
    input_cut(&rides, RIDE);
    for (size_t i = 0; i < COUNT(WINDOWS); i++) {
        struct season season = {rides,
                                .settings = {.longest_window = WINDOWS[i], .witnesses = true}};
        in_child(run_season, &season, sizeof season);
        cell_count(WINDOWS[i]);
        cell_time(exactly(season.build));
        cell_time(exactly(season.join));
        cell_at_most(exactly(season.join / season.build), 1);
    }
    table_end();
    input_free(&rides);
}

struct weighing {
    const struct input *input;
    struct settings settings;
    double memory, file;
};

/* It runs in a child, whose end frees everything. */
static void weigh_summary(void *state) {
    struct weighing *weighing = state;
    jumbled_builder *builder = new_builder(weighing->input, weighing->settings);
    append_and_fold(builder, weighing->input, 0, weighing->input->length);
    jumbled_curve *summary = checked_curve(builder, weighing->input, weighing->settings);
    weighing->memory = jumbled.curve_memory(summary);
    weighing->file = jumbled.curve_serialized_size(summary);
}

static void size_row(const struct bench *bench, const struct input *input,
                     struct settings settings) {
    (void)bench;
    struct weighing weighing = {input, .settings = settings};
    in_child(weigh_summary, &weighing, sizeof weighing);
    cells_of_input(input, settings);
    cell_at_most(exactly(weighing.memory / settings.longest_window), 80);
    cell_at_most(exactly(weighing.file / settings.longest_window), 80);
}

void bench_summaries(const struct bench *bench) {
    table_begin("The size of a summary",
                "Bytes are for each length. A day of the rain has 288 values.",
                "input|size|memory, bytes|file, bytes");
    struct settings day = {.longest_window = 288, .witnesses = true};
    EACH_FILE(file, bench) {
        if (file->kind == VALUES && is_named(file, "rain")) size_row(bench, &file->input, day);
    }
    generated_row(bench, size_row, "daily-sensor", 0, day);
    table_end();
    season_table();
}
