/* Builds one input with chosen settings, all in this process so that a profiler can follow it. */

#include "families.h"
#include "files.h"
#include "saved.h"
#include "system.h"
#include "trial.h"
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
         "  JUMBLED_SIMD=portable|sse4.2|avx2|avx512 in the environment sets the level.\n\n"
         "A file is named as [fasta:|bed:|positions:|events:|runs:]PATH.\n\n"
         "Families, with their parameters:");
    list_families();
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

static void print_cost(const char *what, double amount, const char *unit, double a_symbol,
                       const char *symbol_unit, double a_run, const char *run_unit) {
    printf("%-7s %11.3f %-2s %12.4g %-5s a symbol %12.1f %-5s a run\n", what, amount, unit,
           a_symbol, symbol_unit, a_run, run_unit);
}

static void print_time(const char *what, double seconds, double step, const struct input *input) {
    print_cost(what, 1e3 * seconds, "ms", seconds / step / input->length, "steps",
               seconds / step / input->runs, "steps");
}

static void print_size(const char *what, double bytes, const struct input *input) {
    print_cost(what, bytes / 1e6, "MB", 8 * bytes / input->length, "bits", bytes / input->runs,
               "bytes");
}

int main(int count, char **arguments) {
    if (count < 2 || arguments[1][0] == '-') return usage();
    bool generated = is_family(arguments[1]) || !strpbrk(arguments[1], ":./");
    struct recipe recipe = generated ? recipe_of(arguments[1]) : (struct recipe){0};
    struct settings settings = {0};
    int repeats = 1;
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
        else if (strcmp(name, "limit") == 0)
            settings.limit = parse_number(name, value, 0, 1e9);
        else if (strcmp(name, "repeats") == 0)
            repeats = parse_number(name, value, 1, 1e9);
        else if (!generated || !recipe_set(&recipe, name, value))
            fail("%s has no \"%s\"; run with no arguments for the list", arguments[1], name);
    }

    struct input input = generated ? generate(recipe) : read_file(arguments[1]).input;
    struct trial best, next;
    jumbled_index *index = build_here(&input, settings, &best);
    struct saved saved = index ? inspect_index(index) : (struct saved){0};
    jumbled_index_free(index);
    for (int i = 1; i < repeats && !best.stopped; i++) {
        jumbled_index_free(build_here(&input, settings, &next));
        best.append = fmin(best.append, next.append);
        best.build = fmin(best.build, next.build);
        best.cpu = fmin(best.cpu, next.cpu);
    }
    double step = measure_step(cpu_time);

    printf("%s: %" PRIu64 " symbols, %" PRIu64 " runs of 1s; a step is %.3f ns\n", input.name,
           input.length, input.runs, 1e9 * step);
    print_time("append", best.append, step, &input);
    print_time(best.stopped ? "STOPPED" : "build", best.build, step, &input);
    print_time("CPU", best.cpu, step, &input);
    if (!best.stopped) print_size("index", best.size, &input);
    print_size("peak", best.peak, &input);
    if (!best.stopped)
        printf("%s layout, %" PRIu64 " corners, %.1f steps of CPU a corner; checksum %08" PRIx32
               "\n",
               saved.sparse ? "sparse" : "dense", saved.corners, best.cpu / step / saved.corners,
               saved.checksum);
    input_free(&input);
    return EXIT_SUCCESS;
}
