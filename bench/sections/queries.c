/* `contains` at random lengths, beside a look-up in two tables. */

#include "sections.h"

#include "random.h"
#include "yardsticks/tables.h"

#include <string.h>

enum { REPEATS = 5 };

enum way { INLINED, CALLED, CONTAINS, CONTAINS_MANY, WAYS };

static const char *const NAMES[WAYS] = {"two 32-bit tables, inlined",
                                        "two 32-bit tables, behind a call", "`contains`",
                                        "`contains_many`"};

struct job {
    const struct bench *bench;
    struct input input;
    struct figure seconds[WAYS]; /* for one query */
};

struct queries {
    size_t count;
    uint64_t *zeros, *ones;
};

static struct tables tables_of(const jumbled_index *index, const struct input *input) {
    enum { PIECE = 4096 };
    uint64_t entries = input->length + 1, fewest[PIECE], most[PIECE];
    struct tables tables = {input->length, allocate(entries, sizeof(uint32_t)),
                            allocate(entries, sizeof(uint32_t))};
    for (uint64_t first = 0; first < entries; first += PIECE) {
        size_t count = fmin(PIECE, entries - first);
        require(jumbled.index_ones_table(index, first, count, fewest, most), input);
        for (size_t i = 0; i < count; i++) {
            tables.fewest[first + i] = fewest[i];
            tables.most[first + i] = most[i];
        }
    }
    return tables;
}

/* About half of them are found, so that no branch on the answer can be predicted. */
static struct queries draw_queries(const struct tables *tables, size_t count) {
    struct queries queries = {count, allocate(count, sizeof(uint64_t)),
                              allocate(count, sizeof(uint64_t))};
    uint64_t state = 1;
    for (size_t i = 0; i < count; i++) {
        uint64_t length = random_below(&state, tables->length + 1);
        double width = tables->most[length] - tables->fewest[length] + 1;
        double ones = tables->fewest[length] + width * (2 * random_fraction(&state) - 0.5);
        queries.ones[i] = fmin(length, fmax(0, ones));
        queries.zeros[i] = length - queries.ones[i];
    }
    return queries;
}

static jumbled_status answer(enum way way, const jumbled_index *index, struct tables tables,
                             struct queries queries, bool *restrict found) {
    const uint64_t *zeros = queries.zeros, *ones = queries.ones;
    size_t count = queries.count;
    if (way == CONTAINS_MANY) return jumbled.index_contains_many(index, zeros, ones, count, found);
    if (way == INLINED)
        for (size_t i = 0; i < count; i++) found[i] = tables_contain(&tables, zeros[i], ones[i]);
    if (way == CALLED)
        for (size_t i = 0; i < count; i++)
            found[i] = tables_contain_called(&tables, zeros[i], ones[i]);
    if (way == CONTAINS)
        for (size_t i = 0; i < count; i++)
            found[i] = jumbled.index_contains(index, zeros[i], ones[i]);
    return JUMBLED_OK;
}

/* It runs in a child, whose end frees everything. */
static void time_queries(void *state) {
    struct job *job = state;
    struct trial trial;
    jumbled_index *index =
        build_here(&job->input, (struct settings){.limit = job->bench->limit}, &trial).index;
    if (!index) return;
    struct tables tables = tables_of(index, &job->input);
    struct queries queries = draw_queries(&tables, fmax(1e5, 4e6 * job->bench->scale));
    bool *expected = allocate(queries.count, 1), *found = allocate(queries.count, 1);
    answer(INLINED, index, tables, queries, expected);

    for (enum way way = 0; way < WAYS; way++) {
        double best = INFINITY;
        for (int repeat = 0; repeat < REPEATS; repeat++) {
            memset(found, 0, queries.count);
            double start = now();
            require(answer(way, index, tables, queries, found), &job->input);
            best = fmin(best, now() - start);
        }
        if (memcmp(found, expected, queries.count) != 0)
            fail("WRONG ANSWER: %s disagrees with the index's own tables", NAMES[way]);
        job->seconds[way] = exactly(best / queries.count);
    }
}

void bench_queries(const struct bench *bench) {
    const double targets[WAYS] = {[CONTAINS] = 1, [CONTAINS_MANY] = 0.5};
    table_begin("Queries",
                "Independent queries at random lengths of a random string; about half are found.\n"
                "A × is the time against that way.",
                "way|n|ns a query|tables, inlined, ×|tables, behind a call, ×|`contains`, ×");
    struct job job = {.bench = bench, .input = scaled(bench, "random", 1e8)};
    for (enum way way = 0; way < WAYS; way++) job.seconds[way] = unknown();
    in_child(time_queries, &job, sizeof job);
    for (enum way way = 0; way < WAYS; way++) {
        cell("%s", NAMES[way]);
        cell_count(job.input.length);
        cell_figure(per(job.seconds[way], 1e-9));
        for (enum way other = INLINED; other <= CONTAINS; other++)
            cell_at_most(ratio(job.seconds[way], job.seconds[other]),
                         other == way ? NO_TARGET : targets[way]);
    }
    input_free(&job.input);
    table_end();
}
