/* Saves indexes of every algorithm and curves of every kind, to compare them between platforms. */

#include "../../c-tests/fixtures.h"

static void save_index(uint32_t algorithm, bool witnesses, size_t runs) {
    jumbled_builder *builder = random_builder(algorithm, witnesses, runs);
    CHECK_OK(jumbled_builder_set_threads(builder, 3));
    jumbled_index *index = finish(builder);
    CASE("index-%u-%d-%u", algorithm, witnesses, (unsigned)runs);
    CHECK_OK(jumbled_index_save(index, check_case));
    jumbled_index_free(index);
}

int main(void) {
    for (int witnesses = 0; witnesses < 2; witnesses++) {
        for (uint32_t algorithm = 0; algorithm < ALGORITHMS; algorithm++)
            if (!witnesses || keeps_witnesses(algorithm)) save_index(algorithm, witnesses, 2000);
        FOR_EACH_LAYOUT(algorithm) save_index(algorithm, witnesses, 2 * RUNS_FOR_THREADS);
    }
    return 0;
}
