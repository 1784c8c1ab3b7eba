#include <inttypes.h>
#include <jumbled.h>
#include <stdio.h>

int main(void) {
    jumbled_builder *builder = jumbled_builder_new();
    jumbled_index *index = NULL;
    uint64_t fewest, most, start;

    if (jumbled_builder_append_text(builder, "010101110011", 12) != JUMBLED_OK ||
        jumbled_builder_set_witnesses(builder, true) != JUMBLED_OK ||
        jumbled_builder_build(builder, &index) != JUMBLED_OK) {
        fprintf(stderr, "%s\n", jumbled_last_error());
        return 1;
    }
    if (jumbled_index_ones_range(index, 5, &fewest, &most) == JUMBLED_OK)
        printf("windows of length 5 hold %" PRIu64 " to %" PRIu64 " ones\n", fewest, most);
    if (jumbled_index_witness(index, 1, 4, &start) == JUMBLED_OK)
        printf("1 zero and 4 ones: at %" PRIu64 "\n", start);
    printf("4 zeros and 1 one: %s\n", jumbled_index_contains(index, 4, 1) ? "yes" : "nowhere");

    jumbled_index_free(index);
    jumbled_builder_free(builder);
    return 0;
}
