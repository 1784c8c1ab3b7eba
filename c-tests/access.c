/* Nobody gains access to a file by a save over it: modes, access control lists and groups. */

#include "fixtures.h"
#include "posix.h"
#include <errno.h>
#include <grp.h>
#include <signal.h>
#include <sys/stat.h>
#include <sys/xattr.h>

#define PATH "index"
#define FILE_LIST "system.posix_acl_access"
#define FOLDER_DEFAULT "system.posix_acl_default"

enum { OWNER = 1, NAMED_USER = 2, GROUP = 4, MASK = 16, OTHERS = 32 };

/* A list with one named user, as Linux stores it on a little-endian CPU. */
typedef struct {
    uint32_t version;
    struct {
        uint16_t whom, rights;
        uint32_t number;
    } entries[5];
} list;

static list list_of(uid_t user, uint16_t users, uint16_t groups, uint16_t mask, uint16_t others) {
    const uint32_t none = UINT32_MAX;
    return (list){2,
                  {{OWNER, 6, none},
                   {NAMED_USER, users, user},
                   {GROUP, groups, none},
                   {MASK, mask, none},
                   {OTHERS, others, none}}};
}

static jumbled_index *saved;

static void start_with(mode_t mode) {
    remove(PATH);
    CHECK_OK(jumbled_index_save(saved, PATH));
    removexattr(PATH, FILE_LIST);
    CHECK(chmod(PATH, mode) == 0);
}

static void check_file(mode_t mode, const list *expected) {
    struct stat file;
    list found;
    CHECK(stat(PATH, &file) == 0 && file_holds(PATH, saved));
    CHECK_EQUAL(file.st_mode & 07777, mode);
    ssize_t size = getxattr(PATH, FILE_LIST, &found, sizeof found);
    CHECK(expected ? size == sizeof found && !memcmp(&found, expected, sizeof found) : size < 0);
}

static void set_list(const char *path, const char *name, const list *it) {
    CHECK(setxattr(path, name, it, sizeof *it, 0) == 0);
}

static void lists_are_kept_and_not_acquired(void) {
    list named = list_of(getuid(), 6, 0, 6, 0), generous = list_of(getuid(), 7, 7, 7, 7);
    for (int folder_has_default = 0; folder_has_default < 2; folder_has_default++) {
        if (folder_has_default) set_list(".", FOLDER_DEFAULT, &generous);
        start_with(0640);
        CHECK_OK(jumbled_index_save(saved, PATH));
        check_file(0640, NULL);
        set_list(PATH, FILE_LIST, &named);
        CHECK_OK(jumbled_index_save(saved, PATH));
        check_file(0660, &named);
    }

    /* A new file gets what `open` would give it. */
    list given = list_of(getuid(), 7, 7, 6, 6);
    CHECK(remove(PATH) == 0);
    CHECK_OK(jumbled_index_save(saved, PATH));
    check_file(0666, &given);
    CHECK(removexattr(".", FOLDER_DEFAULT) == 0);
}

static void a_long_list_is_kept(void) {
    enum { USERS = 100 };
    const list short_list = list_of(0, 4, 0, 6, 0);
    const size_t entry = sizeof *short_list.entries;
    char given[sizeof(list) + (USERS - 1) * sizeof *short_list.entries], found[sizeof given];
    memcpy(given, &short_list, 4 + entry);
    for (uid_t user = 0; user < USERS; user++) {
        const list named = list_of(user, 4, 0, 6, 0);
        memcpy(given + 4 + (1 + user) * entry, named.entries + 1, entry);
    }
    memcpy(given + sizeof given - 3 * entry, short_list.entries + 2, 3 * entry);
    start_with(0640);
    CHECK(setxattr(PATH, FILE_LIST, given, sizeof given, 0) == 0);
    CHECK_OK(jumbled_index_save(saved, PATH));
    CHECK(getxattr(PATH, FILE_LIST, found, sizeof found) == sizeof found);
    CHECK(!memcmp(found, given, sizeof found));
}

/* Saves as a user who is not the file's owner, and is in its group or not. */
static void save_as_a_stranger(bool in_group) {
    const gid_t group = 5678;
    pid_t child = start_child();
    if (child == 0) {
        CHECK(setgroups(in_group, &group) == 0 && setgid(4321) == 0 && setuid(4321) == 0);
        CHECK_OK(jumbled_index_save(saved, PATH));
        raise(SIGKILL); /* A memory checker cannot inspect a process that has changed its user. */
    }
    CHECK(wait_for(child) == -SIGKILL);
}

static void a_lost_group_passes_nothing_on(bool has_lists) {
    const mode_t modes[][3] = {/* before, with the group kept, and with the group lost */
                               {0660, 0660, 0600},
                               {0664, 0664, 0644},
                               {0604, 0604, 0600},
                               {06666, 02666, 0666}};
    CHECK(chmod(".", 0777) == 0);
    for (size_t i = 0; i < COUNT(modes); i++) {
        for (int lost = 0; lost < 2; lost++) {
            CASE("mode %o, group lost %d", modes[i][0], lost);
            start_with(0);
            CHECK(chown(PATH, 1234, 5678) == 0 && chmod(PATH, modes[i][0]) == 0);
            save_as_a_stranger(!lost);
            check_file(modes[i][1 + lost], NULL);
        }
    }
    if (!has_lists) return;
    list before = list_of(12345, 4, 6, 6, 0), after = list_of(12345, 4, 0, 6, 0);
    CHECK(chown(PATH, 1234, 5678) == 0);
    set_list(PATH, FILE_LIST, &before);
    save_as_a_stranger(false);
    check_file(0660, &after);
}

int main(void) {
    saved = index_of(JUMBLED_ALGORITHM_AUTO, PAPER_EXAMPLE);
    start_with(0640);
    bool has_lists = getxattr(PATH, FILE_LIST, NULL, 0) >= 0 || errno != ENOTSUP;
    if (has_lists) lists_are_kept_and_not_acquired();
    if (has_lists) a_long_list_is_kept();
    /* Only a privileged user can set this up. src/system/files/access tests the rule for anyone. */
    if (chown(PATH, 1234, 5678) == 0) a_lost_group_passes_nothing_on(has_lists);
    jumbled_index_free(saved);
    return 0;
}
