/* Every query of a curve against the oracle, for every kind of input, setting and algorithm. */

#include "curve_oracle.h"

#ifndef SEEDS
#define SEEDS 1000
#endif

int main(void) {
    static series it;
    FOR_EACH_KIND(of) {
        for (uint64_t seed = 0; seed < SEEDS; seed++) {
            CASE("kind %u, seed %" PRIu64, (unsigned)of, seed);
            /* Now and then the series is long enough for whole vectors and blocks. */
            const uint32_t piece = seed % 16 ? 20 : PIECE_LONGEST;
            const uint32_t algorithm = of == SYMBOLS ? seed % ALGORITHMS : JUMBLED_ALGORITHM_AUTO;
            uint64_t state = seed * KINDS + of;
            settings set = random_settings(&state, 2 * piece);
            set.witnesses &= keeps_witnesses(algorithm);

            jumbled_builder *builder = builder_with(&set);
            CHECK_OK(jumbled_builder_set_algorithm(builder, algorithm));
            series_clear(&it);
            for (uint64_t left = random_below(&state, 8); left > 0; left--)
                append_random_piece(&state, of, piece, builder, &it);
            jumbled_curve *curve = finish_curve(builder);
            if (seed % 3 == 0) curve = stored_and_read(curve);
            CHECK(!jumbled_curve_is_summary(curve));
            check_curve(&state, curve, &it, &set);
            jumbled_curve_free(curve);
        }
    }
    return 0;
}
