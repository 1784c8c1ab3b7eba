/* Saves indexes of every algorithm and curves of every kind, to compare them between platforms. */

#include "../../c-tests/families.h"

static void save_index(string_family family, uint32_t algorithm, bool witnesses) {
    jumbled_builder *builder = string_builder(family, algorithm, witnesses);
    CHECK_OK(jumbled_builder_set_threads(builder, 3));
    CASE("index-%d-%u-%d", family, algorithm, witnesses);
    jumbled_index *index = finish(builder);
    CHECK_OK(jumbled_index_save(index, check_case));
    jumbled_index_free(index);
}

enum { LONGEST_WINDOW = 1, CHOSEN_LENGTHS = 2, SUMMARY = 4 };

/* A `variant` is a sum of the flags above. */
static void save_curve(series_family family, int variant, bool witnesses) {
    static const uint64_t lengths[] = {1, 7, 300, 4999, 20000};
    jumbled_builder *builder = series_builder(family, witnesses);
    jumbled_curve *curve;
    CASE("curve-%d-%d-%d", family, variant, witnesses);
    CHECK_OK(jumbled_builder_set_threads(builder, 3));
    if (variant & LONGEST_WINDOW) CHECK_OK(jumbled_builder_set_longest_window(builder, 5000));
    if (variant & CHOSEN_LENGTHS)
        CHECK_OK(jumbled_builder_set_lengths(builder, lengths, COUNT(lengths)));
    if (variant & SUMMARY) CHECK_OK(jumbled_builder_fold(builder));
    CHECK_OK(jumbled_builder_build_curve(builder, &curve));
    CHECK_OK(jumbled_curve_save(curve, check_case));
    jumbled_curve_free(curve);
    jumbled_builder_free(builder);
}

int main(void) {
    for (int witnesses = 0; witnesses < 2; witnesses++) {
        for (uint32_t algorithm = 0; algorithm < ALGORITHMS; algorithm++) {
            if (witnesses && !keeps_witnesses(algorithm)) continue;
            for (string_family family = 0; family < strings_for(algorithm); family++)
                save_index(family, algorithm, witnesses);
        }
        for (series_family family = 0; family < SERIES; family++) {
            save_curve(family, 0, witnesses);
            save_curve(family, LONGEST_WINDOW, witnesses);
            save_curve(family, CHOSEN_LENGTHS, witnesses);
            save_curve(family, SUMMARY + LONGEST_WINDOW, witnesses);
            save_curve(family, SUMMARY + CHOSEN_LENGTHS, witnesses);
        }
    }
    return 0;
}
