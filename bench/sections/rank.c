/* This library's rank beside that of vers-vecs, as the Rust program in bench/rank measures it. */

#include "sections.h"

void bench_rank(const struct bench *bench) {
    if (!bench->rank_program) fail("the rank section needs --rank=PROGRAM; `make bench` gives it");
    table_begin("Rank", "Two ranks at a random length, in the two step vectors of a random string.",
                "structure|n|ns|time, ×|bits a symbol");
    uint64_t length = fmax(1, round(1e8 * bench->scale));
    char argument[32], limit[32], name[100];
    snprintf(argument, sizeof argument, "%.0f", (double)length);
    snprintf(limit, sizeof limit, "%f", bench->limit);
    struct program program =
        program_start((const char *[]){bench->rank_program, argument, limit, NULL}, NULL);
    double nanoseconds, bits, ours = 0;
    while (fscanf(program.output, " %99[^\t] %lf %lf", name, &nanoseconds, &bits) == 3) {
        if (ours == 0) ours = nanoseconds;
        cell("%s", name);
        cell_count(length);
        cell_figure(exactly(nanoseconds));
        cell_figure(exactly(nanoseconds / ours));
        cell_figure(exactly(bits));
    }
    if (!program_finish(program)) fail("%s failed", bench->rank_program);
    if (ours == 0) {
        cell("stopped at the time limit");
        cell_count(length);
        for (int i = 0; i < 3; i++) cell_figure(unknown());
    }
    table_end();
}
