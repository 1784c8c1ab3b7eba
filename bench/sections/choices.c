/* Whether the default chooses well: among layouts, among forms of a series, and among routes. */

#include "sections.h"

static const double MOST_OF_BEST_ROUTE = 2;

/* A layout is stopped once it has taken four times as long as the default. */
static void layout_row(const struct bench *bench, struct input input, double most) {
    struct trial chosen = timed(bench, &input, (struct settings){0});
    struct side sides[] = {{&input, .settings.algorithm = JUMBLED_ALGORITHM_DENSE},
                           {&input, .settings.algorithm = JUMBLED_ALGORITHM_SPARSE}};
    measure_in_turns(sides, COUNT(sides), fmin(bench->limit, 4 * chosen.build));
    struct figure dense = time_of(sides[0].trial), sparse = time_of(sides[1].trial);
    cells_of_input(&input, (struct settings){0});
    cell_time(time_of(chosen));
    cell_time(dense);
    cell_time(sparse);
    cell_at_most(ratio(time_of(chosen), least(dense, sparse)), most);
    input_free(&input);
}

static void random_runs_row(const struct bench *bench, double ones, double zeros) {
    struct recipe recipe = scaled_recipe(bench, "runs", 2e4);
    recipe.mean = ones;
    recipe.density = ones / (ones + zeros);
    struct input input = generate(recipe);
    snprintf(input.name, sizeof input.name, "runs of %g and %g", ones, zeros);
    layout_row(bench, input, 1.5);
}

void bench_crossover(const struct bench *bench) {
    table_begin("Choosing the layout", "Random runs are named by the mean run of 1s and of 0s.",
                "input|size|AUTO|DENSE|SPARSE|AUTO against the better, ×");
    layout_row(bench, scaled(bench, "daily-log", 0), 2);
    layout_row(bench, scaled(bench, "three-parts", 0), 2);
    layout_row(bench, scaled(bench, "square-wave", 0), 2);
    for (double mean = 2; mean <= 512; mean *= 2) random_runs_row(bench, mean, mean);
    for (double mean = 8; mean <= 1024; mean *= 2) random_runs_row(bench, 1, mean);
    table_end();
}

static void levels_row(const struct bench *bench, const char *family) {
    struct recipe recipe = scaled_recipe(bench, family, 0);
    struct input values = generate(recipe);
    recipe.low = recipe.high = 0;
    struct input symbols = generate(recipe);
    struct side sides[] = {{.input = &values}, {&symbols, .settings.curve = true}};
    measure_in_turns(sides, COUNT(sides), bench->limit);
    cells_of_input(&values, sides[0].settings);
    cell_time(time_of(sides[0].trial));
    cell_time(time_of(sides[1].trial));
    cell_at_most(time_ratio(sides[1].trial, sides[0].trial), 3);
    input_free(&values);
    input_free(&symbols);
}

void bench_levels(const struct bench *bench) {
    table_begin("Values with two levels",
                "The curve of a series of 7s and 1,507s, and of the same as 0s and 1s.",
                "input|size|as values|as symbols|values against symbols, ×");
    levels_row(bench, "two-levels");
    levels_row(bench, "random-levels");
    table_end();
}

/* Each route gets one turn, and is stopped once it has taken as long as the default, or as the best
 * route so far. Where the default then comes near its target, the two are measured with care. */
static void routes_row(const struct bench *bench, const struct input *input,
                       struct settings settings) {
    settings.build = TRACED;
    settings.once = true;
    struct trial chosen = timed(bench, input, settings);
    struct figure best = {INFINITY, INFINITY, false};
    const char *best_route = NULL;
    for (size_t i = 0; (settings.route = library_of(TRACED)->trace_route_name(i)); i++) {
        settings.limit = fmin(chosen.build, best.high);
        struct trial forced = measure(input, settings);
        if (forced.refused) continue;
        if (!forced.stopped && forced.build < best.high) best_route = settings.route;
        best = least(best, time_of(forced));
    }
    if (isinf(best.low)) best = unknown();
    if (chosen.build > 0.75 * MOST_OF_BEST_ROUTE * best.high) {
        settings.once = false;
        struct side sides[] = {{input, .settings = settings}, {input, .settings = settings}};
        sides[1].settings.route = best_route;
        measure_in_turns(sides, COUNT(sides), bench->limit);
        chosen = sides[0].trial;
        best = time_of(sides[1].trial);
    }
    cells_of_input(input, settings);
    cell_time(time_of(chosen));
    cell("%s", chosen.routes);
    cell("%s", best_route ? best_route : "–");
    cell_time(best);
    cell_at_most(ratio(time_of(chosen), best), MOST_OF_BEST_ROUTE);
}

void bench_routes(const struct bench *bench) {
    if (!library_of(TRACED))
        fail("the routes section needs --traced=LIBRARY; `make bench` gives it");
    table_begin(
        "Routes",
        "The default beside each route alone. No best route is named where none ended within the "
        "default's time.",
        "input|size|the default|its attempts|best route|its time|the default against it, ×");
    row_for_every_input(bench, routes_row);
    table_end();
}
