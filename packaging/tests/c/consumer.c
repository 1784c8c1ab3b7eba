/* A user's program, in the part of C that is also C++. The values are from the paper's example. */

#include <jumbled.h>

#include <inttypes.h>
#include <stdio.h>

int main(void) {
    jumbled_builder *builder = jumbled_builder_new();
    jumbled_index *index = NULL;
    uint64_t fewest = 0, most = 0, start = 0;
    bool failed = jumbled_builder_set_witnesses(builder, true) != JUMBLED_OK ||
                  jumbled_builder_set_threads(builder, 2) != JUMBLED_OK ||
                  jumbled_builder_append_text(builder, "010101110011", 12) != JUMBLED_OK ||
                  jumbled_builder_build(builder, &index) != JUMBLED_OK ||
                  jumbled_index_ones_range(index, 5, &fewest, &most) != JUMBLED_OK ||
                  jumbled_index_witness(index, 5 - most, most, &start) != JUMBLED_OK;
    if (failed) {
        fprintf(stderr, "consumer: %s\n", jumbled_last_error());
    } else {
        printf("%s: %" PRIu64 " to %" PRIu64 " ones, the most at %" PRIu64 "\n", jumbled_version(),
               fewest, most, start);
    }
    jumbled_index_free(index);
    jumbled_builder_free(builder);
    return failed;
}
