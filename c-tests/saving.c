/* After a full disk or a kill, the path holds the old file or the new one, whole. */

#include "fixtures.h"
#include "posix.h"
#include <errno.h>
#include <glob.h>
#include <signal.h>
#include <sys/resource.h>

#define PATH "index"

static jumbled_index *old_index, *new_index;

static void set_limit(int resource, rlim_t value) {
    struct rlimit limit;
    CHECK(getrlimit(resource, &limit) == 0);
    limit.rlim_cur = value < limit.rlim_max ? value : limit.rlim_max;
    CHECK(setrlimit(resource, &limit) == 0);
}

/* Removes the files that saves left half written, and counts them. */
static size_t remove_leftovers(void) {
    glob_t found = {0};
    size_t count = glob(".jumbled-*.tmp", 0, NULL, &found) == 0 ? found.gl_pathc : 0;
    for (size_t i = 0; i < count; i++) CHECK(remove(found.gl_pathv[i]) == 0);
    globfree(&found);
    return count;
}

static jumbled_status save_with_room(const char *path, uint64_t room) {
    set_limit(RLIMIT_FSIZE, room);
    jumbled_status status = jumbled_index_save(new_index, path);
    set_limit(RLIMIT_FSIZE, RLIM_INFINITY);
    return status;
}

static void the_disk_fills(uint64_t room) {
    signal(SIGXFSZ, SIG_IGN);
    CHECK_ERROR(save_with_room(PATH, room), IO, "cannot save " PATH);
    CHECK(strstr(jumbled_last_error(), strerror(EFBIG)));
    CHECK(file_holds(PATH, old_index));
    CHECK_ERROR(save_with_room("fresh", room), IO, "cannot save fresh");
    CHECK(access("fresh", F_OK) != 0);
    CHECK_EQUAL(remove_leftovers(), 0);
}

static void die(int number) {
    (void)number;
    raise(SIGKILL);
}

/* The limit on file size places the kill at an exact byte. */
static void killed_at_byte(uint64_t byte) {
    pid_t child = start_child();
    if (child == 0) {
        signal(SIGXFSZ, die);
        save_with_room(PATH, byte);
        _exit(0);
    }
    CHECK(wait_for(child) == -SIGKILL);
    CHECK(file_holds(PATH, old_index));
    CHECK_EQUAL(remove_leftovers(), 1);
}

/* A child saves the two indexes in turn, while the parent reads the path and then kills it. */
static void killed_at_any_moment(int reads) {
    int saving[2];
    char byte = 0;
    CHECK(pipe(saving) == 0);
    pid_t parent = getpid(), child = start_child();
    if (child == 0) {
        CHECK(write(saving[1], &byte, 1) == 1);
        for (bool old = false; getppid() == parent; old = !old)
            CHECK_OK(jumbled_index_save(old ? old_index : new_index, PATH));
        _exit(0);
    }
    CHECK(close(saving[1]) == 0 && read(saving[0], &byte, 1) == 1 && close(saving[0]) == 0);
    for (int i = 0; i <= reads; i++) {
        if (i == reads) CHECK(kill(child, SIGKILL) == 0 && wait_for(child) == -SIGKILL);
        jumbled_index *index;
        CHECK_OK(jumbled_index_load(PATH, &index));
        CHECK(same_index(index, old_index) || same_index(index, new_index));
        jumbled_index_free(index);
    }
    CHECK(remove_leftovers() <= 1);
}

int main(void) {
    FOR_EACH_LAYOUT(algorithm) {
        old_index = finish(random_builder(algorithm, true, 500));
        new_index = finish(random_builder(algorithm, true, 3000));
        CHECK_OK(jumbled_index_save(old_index, PATH));
        uint64_t size = jumbled_index_serialized_size(new_index);
        const uint64_t places[] = {0, 1, 32, size / 2, size - 8, size - 1};
        for (size_t i = 0; i < COUNT(places); i++) {
            CASE("algorithm %u, byte %" PRIu64, algorithm, places[i]);
            the_disk_fills(places[i]);
            killed_at_byte(places[i]);
        }
        CHECK_OK(save_with_room(PATH, size));
        CHECK(file_holds(PATH, new_index));
        for (int reads = 0; reads < 12; reads++) killed_at_any_moment(reads);
        jumbled_index_free(old_index);
        jumbled_index_free(new_index);
    }
    return 0;
}
