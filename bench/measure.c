#include "measure.h"

#include "system.h"
#include "yardsticks/step.h"

#include <math.h>
#include <string.h>

enum { MOST_TURNS = 5, EARLY_TURNS = 3, MOST_SIDES = 2 };

/* A side gets another turn until it has had this many seconds. */
static const double EARLY_SECONDS = 1.5, LATE_SECONDS = 0.3;

static struct record {
    uint64_t identity;
    struct settings settings;
    struct trial trial;
} * records;
static size_t record_count;

static bool same_name(const char *a, const char *b) { return strcmp(a ? a : "", b ? b : "") == 0; }

static bool same_settings(struct settings a, struct settings b) {
    return a.algorithm == b.algorithm && a.threads == b.threads && a.witnesses == b.witnesses &&
           a.curve == b.curve && a.longest_window == b.longest_window && a.limit == b.limit &&
           a.lengths == b.lengths && a.query == b.query && a.build == b.build &&
           same_name(a.level, b.level) && same_name(a.route, b.route) && !a.once && !b.once;
}

static bool recall(struct side *side) {
    for (size_t i = 0; i < record_count; i++) {
        if (records[i].identity != side->input->identity ||
            !same_settings(records[i].settings, side->settings))
            continue;
        side->trial = records[i].trial;
        return true;
    }
    return false;
}

static void remember(const struct side *side) {
    records = reserve(records, record_count + 1, sizeof *records);
    records[record_count++] = (struct record){side->input->identity, side->settings, side->trial};
}

static void run_side(void *state) {
    struct side *side = state;
    built_free(build_here(side->input, side->settings, &side->trial));
}

/* Each turn has its own process, so that small inputs pay for fresh pages as large ones do. Returns
 * whether the side wants another. */
static bool take_turn(struct side *side, int turn, double *spent) {
    struct side next = *side;
    wait_for_calm();
    double start = now();
    in_child(run_side, &next, sizeof next);
    *spent += now() - start;
    if (turn == 1) side->trial = next.trial;
    if (next.trial.stopped || next.trial.refused || side->settings.once) return false;
    struct trial *best = &side->trial;
    if (turn > 1) {
        double second = fmin(fmax(best->build, next.trial.build),
                             turn > 2 ? best->noise * best->build : INFINITY);
        best->append = fmin(best->append, next.trial.append);
        best->build = fmin(best->build, next.trial.build);
        best->query = fmin(best->query, next.trial.query);
        best->noise = second / best->build;
    }
    return turn < MOST_TURNS && *spent < (turn < EARLY_TURNS ? EARLY_SECONDS : LATE_SECONDS);
}

void measure_in_turns(struct side *sides, size_t count, double limit) {
    if (count > MOST_SIDES) fail("too many builds to take turns");
    bool wants_turn[MOST_SIDES];
    double spent[MOST_SIDES] = {0};
    for (size_t i = 0; i < count; i++) {
        sides[i].settings.limit = limit;
        sides[i].settings.curve |= needs_curve(sides[i].input);
        wants_turn[i] = !recall(&sides[i]);
    }
    for (int turn = 1; turn <= MOST_TURNS; turn++) {
        for (size_t i = 0; i < count; i++) {
            if (!wants_turn[i]) continue;
            wants_turn[i] = take_turn(&sides[i], turn, &spent[i]);
            if (!wants_turn[i]) remember(&sides[i]);
        }
    }
}

struct trial measure(const struct input *input, struct settings settings) {
    struct side side = {.input = input, .settings = settings};
    measure_in_turns(&side, 1, settings.limit);
    return side.trial;
}
