/* The benchmark: reads the options and the files, and runs the chosen sections. */

#include "machine.h"
#include "sections/sections.h"
#include "yardsticks/step.h"

#include <stdlib.h>
#include <string.h>

static struct {
    const char *name;
    section *run;
    bool opt_in, chosen;
} sections[] = {
    {"seconds", .run = bench_seconds},
    {"dense", .run = bench_dense},
    {"sparse", .run = bench_sparse},
    {"baselines", .run = bench_baselines},
    {"hard", .run = bench_hard},
    {"clocks", .run = bench_clocks},
    {"values", .run = bench_values},
    {"events", .run = bench_events},
    {"gaps", .run = bench_gaps},
    {"ties", .run = bench_ties},
    {"window", .run = bench_window},
    {"chosen", .run = bench_chosen},
    {"top", .run = bench_top},
    {"breakpoints", .run = bench_breakpoints},
    {"live", .run = bench_live},
    {"summaries", .run = bench_summaries},
    {"skipping", .run = bench_skipping},
    {"short", .run = bench_short},
    {"crossover", .run = bench_crossover},
    {"levels", .run = bench_levels},
    {"routes", .run = bench_routes},
    {"threads", .run = bench_threads},
    {"scaling", .run = bench_scaling},
    {"memory", .run = bench_memory},
    {"queries", .run = bench_queries},
    {"rank", .run = bench_rank},
    {"storage", .run = bench_storage},
    {"progress", .run = bench_progress},
    {"slow", bench_slow, .opt_in = true},
    {"worst", bench_worst, .opt_in = true},
    {"genome", bench_genome, .opt_in = true},
};

static void choose(const char *name) {
    bool all = strcmp(name, "all") == 0, usual = strcmp(name, "default") == 0, known = false;
    char names[512] = "";
    for (size_t i = 0; i < COUNT(sections); i++) {
        if (all || (usual && !sections[i].opt_in) || strcmp(name, sections[i].name) == 0)
            known = sections[i].chosen = true;
        strcat(strcat(names, sections[i].name), " ");
    }
    if (!known) fail("there is no section \"%s\"; choose from: %sdefault all", name, names);
}

/* What follows the name, if the argument starts with it. */
static char *value_of(char *argument, const char *name) {
    return strncmp(argument, name, strlen(name)) == 0 ? argument + strlen(name) : NULL;
}

static void print_preamble(const struct bench *bench, const char *rustc_version,
                           const char *release) {
    print_machine(rustc_version);
    if (release) printf("- The release is %s.\n", release);
    printf("- A step is %.3f ns: the time a symbol of one scalar sliding-window scan.\n"
           "- Builds use one thread and no witnesses unless a table says so, and leave out the "
           "append.\n"
           "- A target is in brackets, and ✗ marks a miss. ~ is scaled up from an even sample of "
           "the work.\n"
           "  > and < are bounds from a build that was stopped, and ? is unknown.\n",
           1e9 * bench->step);
    if (bench->scale != 1)
        printf("- **Generated inputs are %g times the size that the targets are set for.**\n",
               bench->scale);
    putchar('\n');
}

static void run_section(const struct bench *bench, const char *name, section *run) {
    double start = now();
    run(bench);
    fflush(stdout);
    fprintf(stderr, "bench: %s took %.0f s\n", name, now() - start);
}

int main(int count, char **arguments) {
    struct bench bench = {.scale = 1, .limit = 20, .files = allocate(count, sizeof(struct file))};
    const char *rustc_version = "rustc", *release = NULL;
    library_open(CURRENT, NULL);
    bool any_chosen = false;
    for (int i = 1; i < count; i++) {
        char *value;
        if ((value = value_of(arguments[i], "--only="))) {
            for (char *name = strtok(value, ", "); name; name = strtok(NULL, ", ")) {
                choose(name);
                any_chosen = true;
            }
        } else if ((value = value_of(arguments[i], "--scale="))) {
            bench.scale = parse_number("the scale", value, 1e-4, 1);
        } else if ((value = value_of(arguments[i], "--limit="))) {
            bench.limit = parse_number("the limit", value, 0.01, 1e6);
        } else if ((value = value_of(arguments[i], "--rank="))) {
            bench.rank_program = value;
        } else if ((value = value_of(arguments[i], "--against="))) {
            if (*value) library_open(RELEASE, release = value);
        } else if ((value = value_of(arguments[i], "--traced="))) {
            library_open(TRACED, value);
        } else if ((value = value_of(arguments[i], "--rustc="))) {
            rustc_version = value;
        } else if (arguments[i][0] == '-') {
            fail("usage: bench [--only=SECTION,...] [--scale=FRACTION] [--limit=SECONDS] "
                 "[--against=LIBRARY] [--traced=LIBRARY] [--rank=PROGRAM] [--rustc=VERSION] "
                 "[[hard:][KIND:]PATH ...]");
        } else {
            bench.files[bench.file_count++] = read_file(arguments[i]);
        }
    }
    if (!any_chosen) choose("default");
    bench.patience = 0.5 * bench.scale;

    double start = now();
    /* A step from a slow moment would flatter every figure. */
    bench.step = measure_step(now, 9 + 300 * bench.scale);
    print_preamble(&bench, rustc_version, release);
    for (size_t i = 0; i < COUNT(sections); i++)
        if (sections[i].chosen) run_section(&bench, sections[i].name, sections[i].run);
    print_tally();
    /* A step that has drifted shows a machine too busy to trust. */
    printf("The run took %.0f s, and a step was %.3f ns at its end.\n", now() - start,
           1e9 * measure_step(now, 9));
    return EXIT_SUCCESS;
}
