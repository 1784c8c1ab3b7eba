/* The library's functions. They are looked up at run time, so that one run can compare builds. */

#ifndef BENCH_LIBRARY_H
#define BENCH_LIBRARY_H

#include <jumbled.h>

/* Only a traced build, one with `--cfg jumbled_trace`, has these, and the header leaves them out.
 */
size_t jumbled_trace_routes(const jumbled_builder *builder, char *buffer, size_t capacity);
const char *jumbled_trace_route_name(size_t number);
jumbled_status jumbled_trace_force(jumbled_builder *builder, const char *route);

/* clang-format off */
#define FUNCTIONS(F) \
    F(version) F(status_name) F(last_error) \
    F(builder_new) F(builder_free) F(builder_build) F(builder_build_curve) \
    F(builder_set_algorithm) F(builder_set_witnesses) F(builder_set_threads) \
    F(builder_set_longest_window) F(builder_set_memory_limit) F(builder_set_progress) \
    F(builder_append_bits) F(builder_append_text) F(builder_append_runs) F(builder_append_gap) \
    F(builder_append_values) F(builder_append_events) \
    F(index_free) F(index_memory) F(index_ones_range) F(index_ones_table) F(index_contains) \
    F(index_contains_many) F(index_has_witnesses) F(index_witness) F(index_serialized_size) \
    F(index_serialize) F(index_save) F(index_load) \
    F(curve_free) F(curve_memory) F(curve_longest_window) F(curve_sum_range) \
    F(curve_has_witnesses) F(curve_witnesses) F(curve_serialized_size) F(curve_serialize) \
    F(builder_set_lengths) F(builder_append_value_runs) F(curve_top_windows) F(curve_breakpoints) \
    F(builder_clear) F(builder_fold) F(builder_append_summary) \
    F(trace_routes) F(trace_route_name) F(trace_force)
/* clang-format on */

/* A function that the build lacks is NULL. */
struct library {
#define MEMBER(name) __typeof__(jumbled_##name) *name;
    FUNCTIONS(MEMBER)
#undef MEMBER
};

/* The build under test, the release that it is compared with, and the traced build. */
enum build { CURRENT, RELEASE, TRACED, BUILDS };

/* The build in use: jumbled.builder_new() calls its jumbled_builder_new(). */
extern struct library jumbled;

/* Opens a shared library. Without a path, the system's loader looks for it, first in
 * LD_LIBRARY_PATH and then where the Makefile builds it. */
void library_open(enum build build, const char *path);

/* NULL unless that build has been opened. */
const struct library *library_of(enum build build);

#endif
