/* Indexes as bytes and as files, and what is said about those that cannot be read. */

#include "fixtures.h"
#include <errno.h>

/* The system's reasons. */
#ifdef _WIN32
#define NO_FOLDER "(os error 3)"
#define IS_A_FOLDER "(os error 5)"
#define TOO_LONG "(os error "
#else
#define NO_FOLDER strerror(ENOENT)
#define IS_A_FOLDER "directory"
#define TOO_LONG strerror(ENAMETOOLONG)
#endif

static void round_trip(uint32_t algorithm, bool witnesses, const char *text) {
    jumbled_index *index = finish(new_builder(algorithm, witnesses, text)), *copy;
    size_t size;
    uint8_t *bytes = bytes_of(index, &size);
    CHECK_OK(jumbled_index_deserialize(bytes, size, &copy));
    free(bytes);
    CHECK(same_index(copy, index));
    CHECK_EQUAL(jumbled_index_has_witnesses(copy), witnesses);
    CHECK_EQUAL(jumbled_index_length(copy), strlen(text));
    CHECK_EQUAL(jumbled_index_contains(copy, 1, 4), *text != '\0');

    CHECK_OK(jumbled_index_save(index, "saved"));
    CHECK(file_holds("saved", index));
    jumbled_index_free(copy);
    jumbled_index_free(index);
}

/* Both as bytes and as a file. */
static void check_refused(const uint8_t *bytes, size_t size, const char *words) {
    jumbled_index *from_bytes = stale_index(), *from_file = stale_index();
    CHECK_ERROR(jumbled_index_deserialize(bytes, size, &from_bytes), FORMAT, words);

    FILE *file = fopen("refused", "wb");
    CHECK(file && fwrite(bytes, 1, size, file) == size && fclose(file) == 0);
    CHECK_ERROR(jumbled_index_load("refused", &from_file), FORMAT, words);
    CHECK(strstr(jumbled_last_error(), "cannot load refused"));
    CHECK(!from_bytes && !from_file);
}

static void bad_bytes(const jumbled_index *index) {
    uint8_t bytes[1000] = {0};
    size_t size = (size_t)jumbled_index_serialized_size(index);
    CHECK_OK(jumbled_index_serialize(index, bytes, sizeof bytes - 1));
    check_refused(bytes, 0, "truncated");
    check_refused(bytes, size - 1, "truncated");
    check_refused(bytes, size + 1, "extended");
    bytes[size / 2] ^= 1;
    check_refused(bytes, size, "damaged");
    bytes[0] ^= 1;
    check_refused(bytes, size, "not a jumbled index");
}

static void bad_paths(const jumbled_index *index) {
    jumbled_index *loaded = stale_index();
    CHECK_ERROR(jumbled_index_load("no/file", &loaded), IO, "cannot load no/file");
    CHECK(strstr(jumbled_last_error(), NO_FOLDER) && !loaded);
    CHECK_ERROR(jumbled_index_save(index, "no/file"), IO, "cannot save no/file");
    CHECK(strstr(jumbled_last_error(), NO_FOLDER));
    CHECK_ERROR(jumbled_index_load(".", &loaded), IO, IS_A_FOLDER);
    CHECK_ERROR(jumbled_index_save(index, "."), IO, "directory");
    CHECK_ERROR(jumbled_index_load("", &loaded), IO, "cannot load");
    CHECK_ERROR(jumbled_index_save(index, ""), IO, "cannot save");

    /* The reason survives a path that is longer than any message. */
    char path[3000] = {0};
    memset(path, 'x', sizeof path - 1);
    CHECK_ERROR(jumbled_index_load(path, &loaded), IO, TOO_LONG);
    CHECK_ERROR(jumbled_index_save(index, path), IO, TOO_LONG);

    CHECK_OK(jumbled_index_save(index, "Grüße 世界 🧬"));
    CHECK(file_holds("Grüße 世界 🧬", index));
#ifdef _WIN32
    CHECK_ERROR(jumbled_index_save(index, "\xff"), ARGUMENT, "not UTF-8");
#endif
#ifdef __linux__
    CHECK_OK(jumbled_index_save(index, "not UTF-8: \xff"));
    CHECK(file_holds("not UTF-8: \xff", index));
#endif
}

int main(void) {
    for (uint32_t algorithm = 0; algorithm < ALGORITHMS; algorithm++) {
        CASE("algorithm %u", algorithm);
        round_trip(algorithm, false, PAPER_EXAMPLE);
        round_trip(algorithm, keeps_witnesses(algorithm), PAPER_EXAMPLE);
        round_trip(algorithm, keeps_witnesses(algorithm), "");
    }
    FOR_EACH_LAYOUT(algorithm) {
        CASE("algorithm %u", algorithm);
        jumbled_index *index = index_of(algorithm, PAPER_EXAMPLE);
        bad_bytes(index);
        bad_paths(index);
        jumbled_index_free(index);
    }
    return 0;
}
