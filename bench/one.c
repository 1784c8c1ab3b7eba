/* Builds one input with chosen settings, all in this process so that a profiler can follow it. */

#include "check.h"
#include "families.h"
#include "files.h"
#include "saved.h"
#include "system.h"
#include "trial.h"
#include "yardsticks/quadratic.h"
#include "yardsticks/step.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static int usage(void) {
    puts("usage: one FAMILY|FILE [NAME=VALUE ...]\n\n"
         "Settings:\n"
         "  algorithm=auto|dense|sparse|run-pairs|run-pairs-compact\n"
         "  threads=1 witnesses=0 repeats=1 limit=0 (seconds; 0 is none)\n"
         "  curve=0 (1 for a curve of symbols, with their gaps) longest=0 (a curve's window)\n"
         "  lengths=0 (how many to choose for a curve; 0 is all)\n"
         "  route=NAME (forces one route) sweep=0 (1 also times the sweep, as a yardstick)\n"
         "  library=PATH (another build of the shared library)\n"
         "  JUMBLED_SIMD=portable|sse4.2|avx2|avx512 in the environment sets the level.\n\n"
         "A file is named as [KIND:]PATH, with " KIND_PREFIXES ".\n\n"
         "Families, with their parameters:");
    list_families();
    library_open(CURRENT, NULL);
    if (jumbled.trace_route_name) {
        fputs("\nRoutes:", stdout);
        for (size_t i = 0; jumbled.trace_route_name(i); i++)
            printf(" %s", jumbled.trace_route_name(i));
        putchar('\n');
    }
    return EXIT_FAILURE;
}

static uint32_t parse_algorithm(const char *name) {
    static const char *const NAMES[] = {[JUMBLED_ALGORITHM_AUTO] = "auto",
                                        [JUMBLED_ALGORITHM_RUN_PAIRS] = "run-pairs",
                                        [JUMBLED_ALGORITHM_RUN_PAIRS_COMPACT] = "run-pairs-compact",
                                        [JUMBLED_ALGORITHM_DENSE] = "dense",
                                        [JUMBLED_ALGORITHM_SPARSE] = "sparse"};
    for (uint32_t algorithm = 0; algorithm < COUNT(NAMES); algorithm++)
        if (strcmp(name, NAMES[algorithm]) == 0) return algorithm;
    fail("there is no algorithm \"%s\"; run with no arguments for the list", name);
}

static void print_time(const char *what, double seconds, double step, const struct input *input) {
    printf("%-7s %11.3f ms", what, 1e3 * seconds);
    if (input->runs)
        printf(" %12.4g steps a symbol %12.1f steps a run\n", seconds / step / input->length,
               seconds / step / input->runs);
    else
        printf(" %12.1f steps for each %s\n", seconds / step / item_count(input), item_name(input));
}

static void print_size(const char *what, double bytes, const struct input *input) {
    printf("%-7s %11.3f MB", what, bytes / 1e6);
    if (input->runs)
        printf(" %12.4g bits  a symbol %12.1f bytes a run\n", 8 * bytes / input->length,
               bytes / input->runs);
    else
        printf(" %12.1f bytes for each %s\n", bytes / item_count(input), item_name(input));
}

static void report(const struct input *input, struct trial trial, struct built built) {
    double step = measure_step(cpu_time, 9);
    if (input->runs)
        printf("%s: %" PRIu64 " symbols, %" PRIu64 " runs of 1s", input->name, input->length,
               input->runs);
    else
        printf("%s: %" PRIu64 " %ss", input->name, item_count(input), item_name(input));
    printf("; a step is %.3f ns\n", 1e9 * step);
    if (*trial.routes) printf("route   %s\n", trial.routes);
    print_time("append", trial.append, step, input);
    print_time(trial.stopped ? "STOPPED" : "build", trial.build, step, input);
    print_time("CPU", trial.cpu, step, input);
    if (!trial.stopped) print_size(built.curve ? "curve" : "index", trial.size, input);
    print_size("peak", trial.peak, input);
    if (built.curve)
        printf("longest window %" PRIu64 "; checksum %08" PRIx32 "\n",
               jumbled.curve_longest_window(built.curve), curve_checksum(built.curve));
    if (!built.index) return;
    struct saved saved = inspect_index(built.index);
    printf("%s layout, %" PRIu64 " corners, %.1f steps of CPU a corner; checksum %08" PRIx32 "\n",
           saved.sparse ? "sparse" : "dense", saved.corners, trial.cpu / step / saved.corners,
           saved.checksum);
}

static void report_sweep(const struct input *input, struct trial trial) {
    const char *level = getenv("JUMBLED_SIMD");
    double seconds = time_sweep(input, level && strcmp(level, "avx2") == 0, 0).high;
    if (isfinite(seconds))
        printf("sweep   %11.3f ms, from a sample; the build took %.3g times that\n", 1e3 * seconds,
               trial.build / seconds);
    else
        puts("the sweep cannot take this input");
}

int main(int count, char **arguments) {
    if (count < 2 || arguments[1][0] == '-') return usage();
    bool generated = is_family(arguments[1]) || !strpbrk(arguments[1], ":./");
    struct recipe recipe = generated ? recipe_of(arguments[1]) : (struct recipe){0};
    struct settings settings = {0};
    int repeats = 1;
    bool sweep = false;
    const char *library = NULL;
    for (int i = 2; i < count; i++) {
        char *name = arguments[i], *value = strchr(name, '=');
        if (!value) fail("expected NAME=VALUE, not \"%s\"", name);
        *value++ = '\0';
        if (strcmp(name, "algorithm") == 0)
            settings.algorithm = parse_algorithm(value);
        else if (strcmp(name, "threads") == 0)
            settings.threads = parse_number(name, value, 1, 4096);
        else if (strcmp(name, "witnesses") == 0)
            settings.witnesses = parse_number(name, value, 0, 1);
        else if (strcmp(name, "curve") == 0)
            settings.curve = parse_number(name, value, 0, 1);
        else if (strcmp(name, "longest") == 0)
            settings.longest_window = parse_number(name, value, 0, 0x1p62);
        else if (strcmp(name, "lengths") == 0)
            settings.lengths = parse_number(name, value, 0, MOST_LENGTHS);
        else if (strcmp(name, "route") == 0)
            settings.route = value;
        else if (strcmp(name, "library") == 0)
            library = value;
        else if (strcmp(name, "sweep") == 0)
            sweep = parse_number(name, value, 0, 1);
        else if (strcmp(name, "limit") == 0)
            settings.limit = parse_number(name, value, 0, 1e9);
        else if (strcmp(name, "repeats") == 0)
            repeats = parse_number(name, value, 1, 1e9);
        else if (!generated || !recipe_set(&recipe, name, value))
            fail("%s has no \"%s\"; run with no arguments for the list", arguments[1], name);
    }

    library_open(CURRENT, library);
    struct input input = generated ? generate(recipe) : read_file(arguments[1]).input;
    settings.curve |= settings.longest_window || (generated && input.stretch_count);
    struct trial best, next;
    struct built built = build_here(&input, settings, &best);
    if (best.refused) fail("%s: %s", input.name, jumbled.last_error());
    for (int i = 1; i < repeats && !best.stopped; i++) {
        built_free(build_here(&input, settings, &next));
        best.append = fmin(best.append, next.append);
        best.build = fmin(best.build, next.build);
        best.cpu = fmin(best.cpu, next.cpu);
    }
    report(&input, best, built);
    if (sweep) report_sweep(&input, best);
    built_free(built);
    input_free(&input);
    return EXIT_SUCCESS;
}
