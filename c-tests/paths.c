/* A path can be saved to exactly where `open` can create it. */

#include "fixtures.h"
#include "posix.h"
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <sys/stat.h>

static jumbled_index *saved;

/* Once as a new file, and once over it. */
static void check_saves(const char *path) {
    for (int i = 0; i < 2; i++) {
        CHECK_OK(jumbled_index_save(saved, path));
        CHECK(file_holds(path, saved));
    }
}

static void enter_new_folder(const char *name) {
    CHECK(mkdir(name, 0777) == 0 && chdir(name) == 0);
}

static void long_paths(void) {
    enum { NAME = 199, DEPTH = 20 };
    char name[NAME + 1] = {0}, path[PATH_MAX] = {0};
    int top = open(".", O_RDONLY);
    memset(name, 'x', NAME);
    for (int i = 0; i < DEPTH; i++) {
        enter_new_folder(name);
        strcat(strcat(path, name), "/");
    }
    CHECK(symlink(path, "onward") == 0);
    for (int i = 0; i < DEPTH; i++) enter_new_folder(name);
    CASE("below a working directory of twice PATH_MAX");
    check_saves("index");

    CASE("links whose targets together pass PATH_MAX");
    CHECK(fchdir(top) == 0 && close(top) == 0);
    size_t end = strlen(path);
    strcpy(path + end, "onward/linked");
    CHECK(symlink(path, "link") == 0);
    check_saves("link");

    CASE("a short name at the end of the longest path");
    memset(path + end, '/', PATH_MAX - 2 - end);
    path[PATH_MAX - 2] = 'i';
    check_saves(path);
}

static void below_a_folder_that_cannot_be_searched(void) {
    CASE("below a closed folder");
    pid_t child = start_child();
    if (child == 0) {
        enter_new_folder("closed");
        enter_new_folder("open");
        CHECK(chmod(".", 0777) == 0 && chmod("..", 0) == 0);
        /* No folder is closed to a privileged user. */
        CHECK(setuid(4321) == 0 || access("../open", F_OK) != 0);
        check_saves("index");
        raise(SIGKILL); /* A memory checker cannot inspect a process that has changed its user. */
    }
    int outcome = wait_for(child);
    CHECK(chmod("closed", 0700) == 0 && outcome == -SIGKILL);
}

static void what_open_refuses(void) {
    const char *paths[] = {"new/", "new/.", "file/", "file/.", "missing/../new"};
    check_saves("file");
    for (size_t i = 0; i < COUNT(paths); i++) {
        CASE("%s", paths[i]);
        CHECK(open(paths[i], O_WRONLY | O_CREAT, 0666) < 0);
        CHECK_ERROR(jumbled_index_save(saved, paths[i]), IO, paths[i]);
        CHECK(access("new", F_OK) != 0);
    }
}

int main(void) {
    saved = index_of(JUMBLED_ALGORITHM_AUTO, PAPER_EXAMPLE);
    long_paths();
    below_a_folder_that_cannot_be_searched();
    what_open_refuses();
    jumbled_index_free(saved);
    return 0;
}
