/* Child processes, for the programs that need POSIX. */

#ifndef POSIX_H
#define POSIX_H

#include "check.h"
#include <sys/wait.h>

static inline pid_t start_child(void) {
    pid_t child = fork();
    CHECK(child >= 0);
    return child;
}

/* How a child ended: its exit code, or minus the signal that killed it. */
static inline int wait_for(pid_t child) {
    int status;
    CHECK(waitpid(child, &status, 0) == child);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
}

#endif
