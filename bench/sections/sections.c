#include "sections.h"

/* A tenfold input is tried if it would fit the time limit at this many times the cost. */
static const double LIKELY_GROWTH = 60;

/* Two builds of the same code can differ by this factor, however steady their turns are. */
static const double LEAST_NOISE = 1.1;

struct recipe scaled_recipe(const struct bench *bench, const char *text, double size) {
    struct recipe recipe = recipe_of(text);
    recipe.size = (size ? size : recipe.size) * bench->scale;
    return recipe;
}

void generated_row(const struct bench *bench, row_writer *row, const char *text, double size,
                   struct settings settings) {
    struct input input = scaled(bench, text, size);
    settings.curve |= input.stretch_count > 0;
    /* Runs of values on a long axis cannot be built at all lengths. */
    if (!input.levels) row(bench, &input, settings);
    input_free(&input);
}

void row_for_every_input(const struct bench *bench, row_writer *row) {
    EACH_FILE(file, bench) {
        row(bench, &file->input, (struct settings){0});
        if (file->kind == FASTA) row(bench, &file->input, (struct settings){.curve = true});
    }
    for (size_t i = 0; family_name(i); i++)
        generated_row(bench, row, family_name(i), 0, (struct settings){0});
}

void cells_of_input(const struct input *input, struct settings settings) {
    char threads[32] = "", window[48] = "";
    if (settings.threads > 1) snprintf(threads, sizeof threads, ", %u threads", settings.threads);
    if (settings.longest_window)
        snprintf(window, sizeof window, ", up to %.0f", (double)settings.longest_window);
    cell("%s%s%s%s%s%s%s", input->name, settings.curve && !needs_curve(input) ? ", curve" : "",
         window, settings.witnesses ? ", witnesses" : "", threads, settings.level ? ", " : "",
         settings.level ? settings.level : "");
    cell_amount(item_count(input), item_name(input));
}

struct trial cells_beside_release(const struct bench *bench, const struct input *input,
                                  struct settings settings, double least_gain) {
    struct side sides[] = {{input, .settings = settings}, {input, .settings = settings}};
    sides[1].settings.build = RELEASE;
    measure_in_turns(sides, library_of(RELEASE) ? 2 : 1, bench->limit);
    struct trial ours = sides[0].trial, theirs = sides[1].trial;
    cell_time(time_of(ours));
    if (library_of(RELEASE)) {
        double noise = fmax(LEAST_NOISE, fmax(ours.noise, theirs.noise));
        cell_time(time_of(theirs));
        cell_at_least(time_ratio(ours, theirs), least_gain ? least_gain : 1 / noise);
    } else {
        cells_empty(2);
    }
    return ours;
}

static struct trial time_recipe(const struct bench *bench, struct recipe recipe,
                                struct settings settings) {
    struct input input = generate(recipe);
    struct trial trial = timed(bench, &input, settings);
    input_free(&input);
    return trial;
}

struct growth measure_growth(const struct bench *bench, struct recipe recipe,
                             struct settings settings) {
    double size = recipe.size;
    struct trial given = time_recipe(bench, recipe, settings);
    bool upward = given.build * LIKELY_GROWTH < bench->limit;
    recipe.size = upward ? size * 10 : size / 10;
    struct trial other = time_recipe(bench, recipe, settings);
    return upward ? (struct growth){size, given, other}
                  : (struct growth){recipe.size, other, given};
}

void cells_of_tenfold(const struct bench *bench, struct recipe recipe, struct settings settings) {
    struct growth growth = measure_growth(bench, recipe, settings);
    struct figure (*seconds)(struct trial) = settings.query ? time_of_query : time_of;
    cell_at_most(ratio(seconds(growth.larger), seconds(growth.smaller)), 13);
    cell_at_most(ratio(peak_of(growth.larger), peak_of(growth.smaller)), 12);
}
