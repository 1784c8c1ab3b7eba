/* However a series is cut, folded, saved and joined, its summary has the oracle's answers. */

#include "curve_oracle.h"

#ifndef SEEDS
#define SEEDS 600
#endif

/* The case at hand. Every builder's input goes to the end of the one series. */
static uint64_t state;
static kind of;
static settings set;
static uint32_t piece;
static series whole;

/* Folds, and frees the builder. Half of the summaries also pass through their bytes. */
static jumbled_curve *summary_of(jumbled_builder *builder) {
    CHECK_OK(jumbled_builder_fold(builder));
    jumbled_curve *summary = finish_curve(builder);
    return random_below(&state, 2) ? summary : stored_and_read(summary);
}

static void append_and_free(jumbled_builder *builder, jumbled_curve *summary) {
    CHECK(jumbled_curve_is_summary(summary));
    CHECK_OK(jumbled_builder_append_summary(builder, summary));
    jumbled_curve_free(summary);
}

/* Goes on in a new builder, which takes its settings from the summary. */
static jumbled_builder *restart(jumbled_builder *builder) {
    jumbled_builder *next = jumbled_builder_new();
    append_and_free(next, summary_of(builder));
    return next;
}

/* `builder` holds the whole series. */
static void append_own_summary(jumbled_builder *builder) {
    const uint64_t length = whole.length;
    CHECK_OK(jumbled_builder_fold(builder));
    append_and_free(builder, build_curve(builder));
    for (uint64_t at = length + 1; at-- > 0;) whole.cut[length + at] |= whole.cut[at];
    for (uint64_t at = 0; at < length; at++) series_push(&whole, whole.values[at]);
}

/* `builder` holds the whole series. What it got since its last fold counts too. */
static void check_summary(const jumbled_builder *builder) {
    jumbled_curve *summary = build_curve(builder);
    CHECK(jumbled_curve_is_summary(summary));
    check_curve(&state, summary, &whole, &set);
    jumbled_curve_free(summary);
}

/* Takes random steps in a new builder. At depth 0 it holds the whole series, and is checked. */
static jumbled_builder *random_part(int depth) {
    jumbled_builder *builder = builder_with(&set);
    bool folded = false;
    for (uint64_t left = random_below(&state, depth ? 6 : 24); left > 0; left--) {
        if (whole.length + piece > SERIES_LONGEST / 2) break;
        const uint64_t step = random_below(&state, 16);
        if (step < 9) {
            append_random_piece(&state, of, step < 3 ? 1 : piece, builder, &whole);
        } else if (step < 12) {
            CHECK_OK(jumbled_builder_fold(builder));
        } else if (step < 14 && depth < 2) {
            append_and_free(builder, summary_of(random_part(depth + 1)));
        } else if (step == 14 && depth == 0) {
            append_own_summary(builder);
        } else {
            builder = restart(builder);
        }
        folded |= step >= 9;
        if (folded && depth == 0 && whole.length < 300) check_summary(builder);
    }
    return builder;
}

int main(void) {
    for (of = SYMBOLS; of < KINDS; of++) {
        for (uint64_t seed = 0; seed < SEEDS; seed++) {
            CASE("kind %u, seed %" PRIu64, (unsigned)of, seed);
            state = seed * KINDS + of;
            /* The longest window may be far shorter than a piece, or far longer. */
            piece = seed % 8 ? 12 : PIECE_LONGEST;
            set = random_settings(&state, seed % 3 ? 30 : 1000);
            series_clear(&whole);
            jumbled_builder *builder = random_part(0);
            CHECK_OK(jumbled_builder_fold(builder));
            check_summary(builder);
            jumbled_builder_free(builder);
        }
    }
    return 0;
}
