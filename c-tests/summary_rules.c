/* What a fold and the append of a summary refuse, and that a failed one loses nothing. */

#include "curve_oracle.h"
#include "watcher.h"

static const settings usual = {true, 50, 0, {0}};

/* A builder with `count` random items, which it has not folded. */
static jumbled_builder *unfolded(kind of, const settings *set, size_t count) {
    jumbled_builder *builder = builder_with(set);
    append_random_items(builder, of, count);
    return builder;
}

static jumbled_builder *fold(jumbled_builder *builder) {
    CHECK_OK(jumbled_builder_fold(builder));
    return builder;
}

static void a_fold_lasts_until_a_clear(void) {
    jumbled_builder *builder = new_builder(JUMBLED_ALGORITHM_AUTO, true, PAPER_EXAMPLE);
    jumbled_curve *plain = build_curve(builder);
    jumbled_index *index = stale_index();
    CHECK(!jumbled_curve_is_summary(plain));
    CHECK_ERROR(jumbled_builder_append_summary(builder, plain), ARGUMENT, "summary");
    CHECK(holds(builder, JUMBLED_ALGORITHM_AUTO, PAPER_EXAMPLE));

    CHECK_ERROR(jumbled_builder_build(fold(builder), &index), ARGUMENT,
                "jumbled_builder_build_curve");
    CHECK(index == NULL);
    CHECK_OK(jumbled_builder_clear(builder));
    CHECK_OK(jumbled_builder_append_text(builder, PAPER_EXAMPLE, 12));
    CHECK(holds(builder, JUMBLED_ALGORITHM_AUTO, PAPER_EXAMPLE));
    CHECK(is_curve(finish_curve(builder), plain));
    jumbled_curve_free(plain);
}

static void kinds_do_not_mix(kind held, kind other) {
    const char *const names[] = {"symbols", "values", "events"};
    jumbled_curve *summary = finish_curve(fold(unfolded(other, &usual, 10)));
    jumbled_builder *builder = unfolded(held, &usual, 10);
    for (int folded = 0; folded < 2; folded++, fold(builder)) {
        jumbled_curve *before = build_curve(builder);
        CHECK_ERROR(jumbled_builder_append_summary(builder, summary), ARGUMENT, names[held]);
        CHECK(is_curve(build_curve(builder), before));
        jumbled_curve_free(before);
    }
    jumbled_builder_free(builder);
    jumbled_curve_free(summary);
}

/* The builder keeps the kind of a summary, also if the ends hold nothing of it. */
static void the_kind_outlasts_the_input(void) {
    const int64_t values[] = {JUMBLED_MISSING, 5, JUMBLED_MISSING};
    jumbled_builder *builder = builder_with(&usual);
    CHECK_OK(jumbled_builder_append_values(builder, values, 3));
    CHECK_ERROR(jumbled_builder_append_text(fold(builder), "1", 1), ARGUMENT, "values");
    jumbled_curve *summary = stored_and_read(finish_curve(builder));
    builder = jumbled_builder_new();
    CHECK_OK(jumbled_builder_append_summary(builder, summary));
    CHECK_ERROR(jumbled_builder_append_text(builder, "1", 1), ARGUMENT, "values");
    jumbled_builder_free(builder);
    jumbled_curve_free(summary);
}

static void settings_must_agree(const settings *other, const char *name) {
    CASE("%s", name);
    jumbled_builder *builder = fold(unfolded(VALUES, &usual, 10)), *empty = builder_with(other);
    jumbled_curve *before = build_curve(builder), *curve = stale_curve();
    jumbled_curve *foreign = finish_curve(fold(unfolded(VALUES, other, 10)));
    CHECK_ERROR(jumbled_builder_append_summary(builder, foreign), ARGUMENT, name);
    CHECK_ERROR(jumbled_builder_append_summary(empty, before), ARGUMENT, name);

    apply_settings(builder, other);
    CHECK_ERROR(jumbled_builder_fold(builder), ARGUMENT, name);
    CHECK_ERROR(jumbled_builder_append_summary(builder, before), ARGUMENT, name);
    CHECK_ERROR(jumbled_builder_append_summary(builder, foreign), ARGUMENT, name);
    CHECK_ERROR(jumbled_builder_build_curve(builder, &curve), ARGUMENT, name);
    CHECK(curve == NULL);
    apply_settings(builder, &usual);
    CHECK(is_curve(finish_curve(builder), before));
    jumbled_builder_free(empty);
    jumbled_curve_free(foreign);
    jumbled_curve_free(before);
}

/* Lengths in another order are the same setting. */
static void chosen_lengths_agree_as_sets(void) {
    const settings one = {false, 0, 2, {3, 8}}, other = {false, 0, 3, {8, 3, 8}};
    jumbled_builder *builder = fold(unfolded(VALUES, &one, 10));
    apply_settings(builder, &other);
    jumbled_builder_free(fold(builder));
}

static void only_an_untouched_builder_takes_the_settings(void) {
    jumbled_curve *summary = finish_curve(fold(unfolded(VALUES, &usual, 10)));
    jumbled_builder *builder = jumbled_builder_new();
    CHECK_OK(jumbled_builder_append_gap(builder, 1));
    CHECK_ERROR(jumbled_builder_append_summary(builder, summary), ARGUMENT, "another setting");
    CHECK_OK(jumbled_builder_clear(builder));

    /* One that fails takes nothing. */
    watcher it;
    start_watching(&it, builder, 0, 1);
    stop_watching(&it, builder, jumbled_builder_append_summary(builder, summary));
    jumbled_curve *curve = build_curve(builder);
    CHECK(it.cancelled && !jumbled_curve_is_summary(curve) && !jumbled_curve_has_witnesses(curve));

    CHECK_OK(jumbled_builder_append_summary(builder, summary));
    CHECK(is_curve(finish_curve(builder), summary));
    jumbled_curve_free(curve);
    jumbled_curve_free(summary);
}

static void the_limit_counts_folded_parts(void) {
    const int64_t third = JUMBLED_MAX_LENGTH / 3, values[] = {0, -third, 0}, zero = 0;
    const settings single = {false, 1, 0, {0}};
    jumbled_builder *builder = builder_with(&single);
    CHECK_OK(jumbled_builder_append_values(builder, values, 3));
    jumbled_curve *summary = stored_and_read(build_curve(fold(builder)));
    CHECK_OK(jumbled_builder_append_summary(builder, summary));
    CHECK_ERROR(jumbled_builder_append_summary(builder, summary), LIMIT, "2^62");
    CHECK_ERROR(jumbled_builder_append_values(builder, values, 3), LIMIT, "2^62");
    CHECK_ERROR(jumbled_builder_append_gap(builder, (uint64_t)third - 5), LIMIT, "2^62");
    CHECK_OK(jumbled_builder_append_gap(builder, (uint64_t)third - 6));
    CHECK_ERROR(jumbled_builder_append_values(fold(builder), &zero, 1), LIMIT, "2^62");
    jumbled_curve_free(summary);
    summary = finish_curve(builder);
    CHECK_EQUAL(jumbled_curve_length(summary), third);
    check_sum_range(summary, 1, -third, 0);
    jumbled_curve_free(summary);
}

/* Folds, or with a summary appends that. */
static jumbled_status fold_with(jumbled_builder *builder, const jumbled_curve *summary) {
    return summary ? jumbled_builder_append_summary(builder, summary)
                   : jumbled_builder_fold(builder);
}

/* Cancels at each call in turn, and then fails at each memory limit up to one that is enough. */
static void failures_lose_nothing(kind of, const settings *set, bool joins) {
    CASE("kind %u, chosen %u, joins %d", (unsigned)of, (unsigned)set->chosen, joins);
    jumbled_curve *part = finish_curve(fold(unfolded(of, set, 700)));
    const jumbled_curve *summary = joins ? part : NULL;
    jumbled_builder *builders[3];
    for (size_t i = 0; i < COUNT(builders); i++) {
        builders[i] = builder_with(set);
        CHECK_OK(jumbled_builder_append_summary(builders[i], part));
        append_random_items(builders[i], of, 3000);
    }
    jumbled_curve *before = build_curve(builders[0]);
    CHECK_OK(fold_with(builders[0], summary));
    jumbled_curve *after = finish_curve(builders[0]);

    watcher it = {.cancelled = true};
    for (unsigned call = 1; it.cancelled; call++) {
        CHECK(is_curve(build_curve(builders[1]), before));
        start_watching(&it, builders[1], call, NEVER);
        stop_watching(&it, builders[1], fold_with(builders[1], summary));
    }
    CHECK(it.calls >= 2 && is_curve(finish_curve(builders[1]), after));

    for (uint64_t limit = 1;; limit += 64 + limit / 2) {
        CHECK_OK(jumbled_builder_set_memory_limit(builders[2], limit));
        const jumbled_status status = fold_with(builders[2], summary);
        CHECK_OK(jumbled_builder_set_memory_limit(builders[2], 0));
        if (status == JUMBLED_OK && limit > 1) break;
        CHECK_ERROR(status, MEMORY, "the memory limit is");
        CHECK(is_curve(build_curve(builders[2]), before));
    }
    CHECK(is_curve(finish_curve(builders[2]), after));
    jumbled_curve_free(after);
    jumbled_curve_free(before);
    jumbled_curve_free(part);
}

static void threads_give_the_same_summary(kind of) {
    const settings wide = {true, 30000, 0, {0}};
    jumbled_curve *expected = finish_curve(fold(unfolded(of, &wide, RUNS_FOR_THREADS)));
    jumbled_builder *builder = unfolded(of, &wide, RUNS_FOR_THREADS);
    CHECK_OK(jumbled_builder_set_threads(builder, 3));
    CHECK(is_curve(finish_curve(fold(builder)), expected));
    jumbled_curve_free(expected);
}

/* The input passes the limit many times over, so the builder must be forgetting it. */
static void memory_does_not_follow_the_history(kind of) {
    jumbled_builder *builder = builder_with(&usual);
    CHECK_OK(jumbled_builder_set_memory_limit(builder, 200000));
    for (int batch = 0; batch < 3000; batch++) append_random_items(fold(builder), of, 100);
    jumbled_builder_free(builder);
}

int main(void) {
    const settings chosen = {true, 50, 2, {3, 40}};
    a_fold_lasts_until_a_clear();
    the_kind_outlasts_the_input();
    chosen_lengths_agree_as_sets();
    only_an_untouched_builder_takes_the_settings();
    the_limit_counts_folded_parts();
    settings_must_agree(&chosen, "lengths");
    settings_must_agree(&(settings){true, 51, 0, {0}}, "longest window");
    settings_must_agree(&(settings){false, 50, 0, {0}}, "witnesses");
    FOR_EACH_KIND(of) {
        CASE("kind %u", (unsigned)of);
        FOR_EACH_KIND(other) if (other != of) kinds_do_not_mix(of, other);
        threads_give_the_same_summary(of);
        memory_does_not_follow_the_history(of);
        for (int joins = 0; joins < 2; joins++) {
            failures_lose_nothing(of, &usual, joins);
            failures_lose_nothing(of, &chosen, joins);
        }
    }
    return 0;
}
