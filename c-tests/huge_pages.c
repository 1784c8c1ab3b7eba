/* Large tables ask for huge pages, and the request does not outlive them. */

#include "fixtures.h"
#include <malloc.h>
#include <sys/mman.h>

/* How many of the process's mappings are marked for huge pages, or against them. */
static unsigned marked(void) {
    char line[512];
    unsigned count = 0;
    FILE *file = fopen("/proc/self/smaps", "r");
    CHECK(file);
    while (fgets(line, sizeof line, file))
        count += !strncmp(line, "VmFlags:", 8) && (strstr(line, " hg") || strstr(line, " nh"));
    CHECK(fclose(file) == 0);
    return count;
}

/* A kernel may be built without huge pages, and an emulator may drop the request. */
static bool requests_show(void) {
    const size_t size = 4 << 20;
    unsigned before = marked();
    void *place = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    bool shows = madvise(place, size, MADV_HUGEPAGE) == 0 && marked() > before;
    CHECK(munmap(place, size) == 0);
    return shows;
}

int main(void) {
    /* The heap serves every size and never shrinks, as it may in a host that has run for long. */
    mallopt(M_MMAP_MAX, 0);
    mallopt(M_TRIM_THRESHOLD, -1);
    bool shows = requests_show();
    unsigned before = marked();

    jumbled_builder *builder = new_builder(JUMBLED_ALGORITHM_RUN_PAIRS_COMPACT, false, "10");
    CHECK_OK(jumbled_builder_append_run(builder, 1, 9000000));
    jumbled_index *built = finish(builder), *loaded;
    CHECK_EQUAL(marked() > before, shows);
    CHECK_OK(jumbled_index_save(built, "index"));
    jumbled_index_free(built);
    CHECK_EQUAL(marked(), before);

    CHECK_OK(jumbled_index_load("index", &loaded));
    CHECK_EQUAL(marked() > before, shows);
    jumbled_index_free(loaded);
    CHECK_EQUAL(marked(), before);
    return 0;
}
