/* A child uses its parent's handles and builds with threads, after the parent has. */

#include "curve_fixtures.h"
#include "posix.h"

int main(void) {
    FOR_EACH_LAYOUT(algorithm) {
        CASE("algorithm %u", algorithm);
        jumbled_builder *builder = random_builder(algorithm, true, RUNS_FOR_THREADS);
        CHECK_OK(jumbled_builder_set_threads(builder, 3));
        jumbled_index *index = build(builder);
        jumbled_curve *curve = build_curve(builder);

        pid_t child = start_child();
        CHECK(builds(builder, index));
        CHECK(is_curve(build_curve(builder), curve));
        jumbled_curve_free(curve);
        jumbled_index_free(index);
        jumbled_builder_free(builder);
        if (child == 0) return 0;
        CHECK(wait_for(child) == 0);
    }
    return 0;
}
