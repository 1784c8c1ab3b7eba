/* Calls under RLIMIT_AS (`ulimit -v`), with ever more room: each succeeds or fails cleanly.

   Every try is a child, which first uses up its heap, so that with no room even the smallest
   allocation fails. */

#include "curve_fixtures.h"
#include "posix.h"
#include <sched.h>
#include <sys/resource.h>

#define ITEMS 100000

/* How a child says that its call ran out of memory. */
#define RAN_OUT 42

/* What the calls below work on, and the index or else the curve that should come of it. */
static jumbled_builder *builder;
static jumbled_index *expected, *result;
static jumbled_curve *expected_curve, *curve;
static uint8_t *bytes;
static size_t size;
static uint64_t numbers[ITEMS];
static double doubles[ITEMS];

static size_t address_space(void) {
    size_t pages;
    FILE *file = fopen("/proc/self/statm", "r");
    CHECK(file && fscanf(file, "%zu", &pages) == 1 && fclose(file) == 0);
    return pages * (size_t)sysconf(_SC_PAGESIZE);
}

static void limit_address_space(rlim_t most) {
    struct rlimit limit;
    CHECK(getrlimit(RLIMIT_AS, &limit) == 0);
    limit.rlim_cur = most < limit.rlim_max ? most : limit.rlim_max;
    CHECK(setrlimit(RLIMIT_AS, &limit) == 0);
}

static void leave_room(size_t room) {
    /* The stack counts too, and a fault is the only answer when it cannot grow. */
    volatile char stack[1 << 19];
    for (size_t at = sizeof stack; at > 0; at -= 1024) stack[at - 1] = 0;

    static void *volatile taken;
    size_t used = address_space();
    limit_address_space(used);
    for (size_t piece = 1 << 20; piece > 0; piece = piece > 1024 ? piece / 2 : piece - 8)
        while ((taken = malloc(piece)) != NULL) continue;
    limit_address_space(used + room);
}

typedef jumbled_status call_fn(void);

/* A failed call works when it is made again with memory, and ends as if it had never failed. */
static int try_with_room(call_fn *call, size_t room) {
    pid_t child = start_child();
    if (child != 0) return wait_for(child);
    leave_room(room);
    jumbled_status status = call();
    limit_address_space(RLIM_INFINITY);
    if (status != JUMBLED_OK) {
        CHECK_ERROR(status, MEMORY, "out of memory");
        CHECK(result == NULL && curve == NULL);
        CHECK_OK(call());
    }
    if (expected_curve) {
        CHECK(is_curve(curve ? curve : build_curve(builder), expected_curve));
    } else {
        CHECK(result ? same_index(result, expected) : builds(builder, expected));
    }
    _exit(status == JUMBLED_OK ? 0 : RAN_OUT);
}

/* From no room until the call succeeds, and on to `at_least`. */
static void sweep(const char *name, call_fn *call, size_t at_least) {
    int outcome = RAN_OUT;
    for (size_t room = 0; outcome == RAN_OUT || room < at_least; room += 65536 + room / 3) {
        CASE("%s, with room for %zu bytes", name, room);
        CHECK(room < (size_t)1 << 30);
        outcome = try_with_room(call, room);
        CHECK(outcome == RAN_OUT || (outcome == 0 && room > 0));
    }
}

static jumbled_status append_text(void) {
    return jumbled_builder_append_text(builder, (const char *)bytes, size);
}
static jumbled_status append_bytes(void) {
    return jumbled_builder_append_bytes(builder, bytes, size);
}
static jumbled_status append_bits(void) {
    return jumbled_builder_append_bits(builder, bytes, 0, size);
}
static jumbled_status append_runs(void) {
    return jumbled_builder_append_runs(builder, 0, numbers, ITEMS / 10);
}
static jumbled_status append_intervals(void) {
    return jumbled_builder_append_intervals(builder, numbers, numbers + 1, ITEMS - 1, ITEMS);
}
static jumbled_status append_positions(void) {
    return jumbled_builder_append_positions(builder, numbers, ITEMS, ITEMS);
}
static jumbled_status build_index(void) { return jumbled_builder_build(builder, &result); }
static jumbled_status deserialize(void) { return jumbled_index_deserialize(bytes, size, &result); }
static jumbled_status load(void) { return jumbled_index_load("index", &result); }
static jumbled_status save(void) { return jumbled_index_save(expected, "index"); }

static void sweep_append(const char *name, call_fn *append) {
    builder = new_builder(JUMBLED_ALGORITHM_SPARSE, true, PAPER_EXAMPLE);
    CHECK_OK(append());
    expected = finish(builder);
    builder = new_builder(JUMBLED_ALGORITHM_SPARSE, true, PAPER_EXAMPLE);
    sweep(name, append, 0);
    jumbled_builder_free(builder);
    jumbled_index_free(expected);
}

/* The strings have few runs, so that checking them is quick. */
static void appends(void) {
    uint64_t state = 1;
    bytes = allocate(size = 4000000);
    memset(bytes, '1', size);
    sweep_append("text", append_text);
    memset(bytes, 0xff, size);
    sweep_append("bytes", append_bytes);
    sweep_append("bits", append_bits);
    free(bytes);
    for (size_t i = 0; i < ITEMS; i++) numbers[i] = i;
    sweep_append("intervals", append_intervals);
    sweep_append("positions", append_positions);
    for (size_t i = 0; i < ITEMS; i++) numbers[i] = 1 + random_below(&state, 100000);
    sweep_append("runs", append_runs);
}

static void builds_and_files(uint32_t algorithm) {
    bool band_search = algorithm >= JUMBLED_ALGORITHM_DENSE;
    builder = random_builder(algorithm, keeps_witnesses(algorithm),
                             band_search ? RUNS_FOR_THREADS : 4000);
    expected = build(builder);
    sweep("one thread", build_index, 0);
    if (band_search) {
        bytes = bytes_of(expected, &size);
        sweep("save", save, 0);
        sweep("load", load, 0);
        sweep("deserialize", deserialize, 0);
        free(bytes);
        /* Far enough for every thread to start. */
        CHECK_OK(jumbled_builder_set_threads(builder, 4));
        sweep("four threads", build_index, 24 << 20);
        CHECK_OK(jumbled_builder_set_threads(builder, 0));
        sweep("every core", build_index, 0);
    }
    jumbled_builder_free(builder);
    jumbled_index_free(expected);
}

static jumbled_status append_values(void) {
    return jumbled_builder_append_values(builder, (const int64_t *)numbers, ITEMS / 4);
}
static jumbled_status append_doubles(void) {
    return jumbled_builder_append_doubles(builder, doubles, ITEMS / 4, 0.5);
}
static jumbled_status choose_lengths(void) {
    return jumbled_builder_set_lengths(builder, numbers, 8);
}
/* Every length of these runs would take far too much memory. */
static jumbled_status append_value_runs(void) {
    jumbled_status status = choose_lengths();
    if (status != JUMBLED_OK) return status;
    return jumbled_builder_append_value_runs(builder, (const int64_t *)numbers, numbers,
                                             ITEMS / 10);
}
static jumbled_status top_windows(void) {
    static uint64_t starts[1000];
    static int64_t sums[1000];
    size_t count;
    return jumbled_curve_top_windows(expected_curve, JUMBLED_GREATEST, 3, 0, UINT64_MAX, starts,
                                     sums, COUNT(sums), &count);
}
static jumbled_status append_events(void) {
    return jumbled_builder_append_events(builder, numbers, numbers, ITEMS / 10, ITEMS + 1);
}
static jumbled_status build_the_curve(void) { return jumbled_builder_build_curve(builder, &curve); }
static jumbled_status deserialize_curve(void) {
    return jumbled_curve_deserialize(bytes, size, &curve);
}
static jumbled_status load_curve(void) { return jumbled_curve_load("curve", &curve); }
static jumbled_status save_curve(void) { return jumbled_curve_save(expected_curve, "curve"); }

static void forget_curve(void) {
    jumbled_builder_free(builder);
    jumbled_curve_free(expected_curve);
    expected_curve = NULL;
}

/* Text with many gaps, values in any form, or events in no order. */
static void append_for_a_curve(kind of, call_fn *append) {
    uint64_t state = 1;
    bytes = allocate(size = ITEMS);
    for (size_t i = 0; i < ITEMS; i++) {
        numbers[i] = 1 + random_below(&state, ITEMS);
        doubles[i] = (double)numbers[i];
        bytes[i] = (uint8_t) "0011N"[numbers[i] % 5];
    }
    builder = random_series(of, true, 10);
    CHECK_OK(jumbled_builder_set_gap_bytes(builder, "N"));
    CHECK_OK(append());
    expected_curve = finish_curve(builder);
    builder = random_series(of, true, 10);
    CHECK_OK(jumbled_builder_set_gap_bytes(builder, "N"));
    sweep("an append for a curve", append, 0);
    free(bytes);
    forget_curve();
}

static void curve_builds_and_files(kind of, bool chosen) {
    const uint64_t lengths[] = {3, 100, 5000};
    builder = random_series(of, true, RUNS_FOR_THREADS);
    CHECK_OK(jumbled_builder_set_lengths(builder, lengths, chosen ? COUNT(lengths) : 0));
    expected_curve = build_curve(builder);
    sweep("a curve on one thread", build_the_curve, 0);
    if (chosen) sweep("top windows", top_windows, 0);
    bytes = bytes_of_curve(expected_curve, &size);
    sweep("save a curve", save_curve, 0);
    sweep("load a curve", load_curve, 0);
    sweep("deserialize a curve", deserialize_curve, 0);
    free(bytes);
    CHECK_OK(jumbled_builder_set_threads(builder, 4));
    sweep("a curve on four threads", build_the_curve, 24 << 20);
    forget_curve();
}

static jumbled_curve *part;

static jumbled_status fold(void) { return jumbled_builder_fold(builder); }
static jumbled_status append_summary(void) { return jumbled_builder_append_summary(builder, part); }

/* A builder that has folded once, and has got more input since. */
static jumbled_builder *live_builder(kind of) {
    jumbled_builder *live = random_series(of, true, 3000);
    CHECK_OK(jumbled_builder_set_longest_window(live, of == EVENTS ? 100000000 : 5000));
    CHECK_OK(jumbled_builder_fold(live));
    append_random_items(live, of, 10000);
    return live;
}

static void sweep_fold(const char *name, kind of, call_fn *call) {
    part = finish_curve(live_builder(of));
    builder = live_builder(of);
    CHECK_OK(call());
    expected_curve = finish_curve(builder);
    builder = live_builder(of);
    sweep(name, call, 0);
    forget_curve();
    jumbled_curve_free(part);
}

/* Somewhere in this range a thread's stack of 1 MiB fits, and nothing else that it needs does. */
static void barely_room_for_a_thread(void) {
    builder = random_builder(JUMBLED_ALGORITHM_DENSE, false, RUNS_FOR_THREADS);
    expected = build(builder);
    CHECK_OK(jumbled_builder_set_threads(builder, 2));
    for (size_t room = 1 << 20; room < 2 << 20; room += 4096) {
        CASE("room for %zu bytes", room);
        int outcome = try_with_room(build_index, room);
        CHECK(outcome == 0 || outcome == RAN_OUT);
    }
    jumbled_builder_free(builder);
    jumbled_index_free(expected);
}

static void the_very_first_call(void) {
    pid_t child = start_child();
    if (child == 0) {
        unsetenv("JUMBLED_SIMD");
        leave_room(0);
        CHECK(jumbled_builder_new() == NULL && strstr(jumbled_last_error(), "out of memory"));
        _exit(0);
    }
    CHECK(wait_for(child) == 0);
}

static void a_builder_keeps_its_message_without_memory(void) {
    pid_t child = start_child();
    if (child == 0) {
        char message[100];
        builder = new_builder(JUMBLED_ALGORITHM_AUTO, false, PAPER_EXAMPLE);
        leave_room(0);
        CHECK_ERROR(build_index(), MEMORY, "out of memory");
        CHECK(jumbled_builder_last_error(builder, message, sizeof message) > 0);
        CHECK(strcmp(message, jumbled_last_error()) == 0);
        _exit(0);
    }
    CHECK(wait_for(child) == 0);
}

/* Each thread takes address space, so a build on every core must not see the machine's number. */
static void keep_to_one_core(void) {
    cpu_set_t cores;
    CPU_ZERO(&cores);
    CPU_SET(sched_getcpu(), &cores);
    CHECK(sched_setaffinity(0, sizeof cores, &cores) == 0);
}

int main(void) {
    keep_to_one_core();
    the_very_first_call();
    a_builder_keeps_its_message_without_memory();
    barely_room_for_a_thread();
    appends();
    for (uint32_t algorithm = 0; algorithm < ALGORITHMS; algorithm++) builds_and_files(algorithm);
    append_for_a_curve(SYMBOLS, append_text);
    append_for_a_curve(VALUES, append_values);
    append_for_a_curve(VALUES, append_doubles);
    append_for_a_curve(VALUES, append_value_runs);
    append_for_a_curve(EVENTS, append_events);
    FOR_EACH_KIND(of) {
        curve_builds_and_files(of, false);
        curve_builds_and_files(of, true);
        sweep_fold("fold", of, fold);
        sweep_fold("append a summary", of, append_summary);
    }
    return 0;
}
