#include "sections.h"

/* A tenfold input is tried if it would fit the time limit at this many times the cost. */
static const double LIKELY_GROWTH = 30;

struct recipe scaled_recipe(const struct bench *bench, const char *family, double size) {
    struct recipe recipe = recipe_of(family);
    recipe.size = (size ? size : recipe.size) * bench->scale;
    return recipe;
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

void cells_of_growth(struct growth growth, double most) {
    cell_count(fmax(1, round(growth.from)));
    cell_at_most(time_ratio(growth.smaller, growth.larger), most);
}
