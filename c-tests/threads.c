/* The library's threads: how many start, that none is left, and that a build can do without.

   The program defines pthread_create, pthread_join and clock_gettime, so the library's calls pass
   through it. */

#include "fixtures.h"
#include <dlfcn.h>
#include <errno.h>
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <time.h>

/* Only the thread that calls build starts and joins threads, so these need no lock. */
static pthread_t caller;
static unsigned started, joined, refused, allowed;

/* While `holding` is set, a refusal holds up the newest thread until `let_go` is called. */
static bool holding, held;
static pthread_t newest;
static sem_t arrived, released;

static void wait_at(sem_t *semaphore) {
    while (sem_wait(semaphore) != 0) CHECK(errno == EINTR);
}

static void stand_still(int signal_number) {
    const int before = errno;
    (void)signal_number;
    CHECK(sem_post(&arrived) == 0);
    wait_at(&released);
    errno = before;
}

static void hold_newest(void) {
    CHECK(pthread_kill(newest, SIGUSR1) == 0);
    wait_at(&arrived);
    held = true;
}

static void let_go(void) {
    if (held) CHECK(sem_post(&released) == 0);
    held = false;
}

static void find_next(const char *name, void *function) {
    void *symbol = dlsym(RTLD_NEXT, name);
    CHECK(symbol && pthread_equal(pthread_self(), caller));
    memcpy(function, &symbol, sizeof symbol);
}

int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*body)(void *),
                   void *argument) {
    __typeof__(pthread_create) *create;
    find_next("pthread_create", &create);
    if (started - joined >= allowed) {
        refused++;
        if (holding) hold_newest();
        return EAGAIN;
    }
    CHECK(create(thread, attributes, body, argument) == 0);
    started++, newest = *thread;
    return 0;
}

int pthread_join(pthread_t thread, void **result) {
    __typeof__(pthread_join) *join;
    find_next("pthread_join", &join);
    let_go();
    CHECK(join(thread, result) == 0);
    joined++;
    return 0;
}

/* A tenth of a second passes at each reading, so a build reports at every chance that it has. */
int clock_gettime(clockid_t clock, struct timespec *now) {
    static unsigned tenths;
    const unsigned reading = __atomic_add_fetch(&tenths, 1, __ATOMIC_RELAXED);
    (void)clock;
    now->tv_sec = reading / 10, now->tv_nsec = reading % 10 * 100000000L;
    return 0;
}

/* From now on the system has only `most` threads to give at a time. */
static void allow(unsigned most) {
    started = joined = refused = 0;
    allowed = most;
}

static void check_build(jumbled_builder *builder, const jumbled_index *expected, uint32_t threads,
                        unsigned most) {
    allow(most);
    CHECK_OK(jumbled_builder_set_threads(builder, threads));
    CHECK(builds(builder, expected));
    CHECK_EQUAL(joined, started);
}

static void any_number_gives_the_same_index(uint32_t algorithm) {
    jumbled_builder *builder = random_builder(algorithm, true, RUNS_FOR_THREADS);
    allow(0);
    jumbled_index *expected = build(builder);
    CHECK_EQUAL(refused, 0);

    check_build(builder, expected, 2, 1);
    CHECK(started > 0 && refused == 0);
    check_build(builder, expected, 0, (unsigned)sysconf(_SC_NPROCESSORS_ONLN) - 1);
    CHECK_EQUAL(refused, 0);
    check_build(builder, expected, UINT32_MAX, 63);
    CHECK(started > 0 && refused == 0);

    check_build(builder, expected, 4, 0);
    CHECK(started == 0 && refused > 0);
    check_build(builder, expected, 4, 1);
    CHECK(started > 0 && refused > 0);
    jumbled_index_free(expected);
    jumbled_builder_free(builder);
}

static int32_t cancel_while_threads_run(double fraction, void *user_data) {
    (void)fraction, (void)user_data;
    let_go();
    return started > joined;
}

/* Another thread could do all the work before the caller has a turn. So it is held up when the next
   one is refused, which is before any task has begun. */
static void a_cancelled_build_leaves_no_thread(uint32_t algorithm) {
    jumbled_builder *builder = random_builder(algorithm, false, RUNS_FOR_THREADS);
    jumbled_index *index;
    CHECK_OK(jumbled_builder_set_threads(builder, 3));
    CHECK_OK(jumbled_builder_set_progress(builder, cancel_while_threads_run, NULL));
    allow(1);
    holding = true;
    CHECK_STATUS(jumbled_builder_build(builder, &index), JUMBLED_ERROR_CANCELLED);
    holding = false;
    CHECK(started > 0 && joined == started);
    jumbled_builder_free(builder);
}

typedef void (*handler)(int);

static void read_handlers(handler *handlers) {
    for (int number = 1; number < 32; number++) {
        struct sigaction action;
        handlers[number] = sigaction(number, NULL, &action) == 0 ? action.sa_handler : SIG_DFL;
    }
}

int main(void) {
    handler before[32] = {0}, after[32] = {0};
    caller = pthread_self();
    const struct sigaction hold = {.sa_handler = stand_still};
    CHECK(sem_init(&arrived, 0, 0) == 0 && sem_init(&released, 0, 0) == 0);
    CHECK(sigaction(SIGUSR1, &hold, NULL) == 0);
    read_handlers(before);
    FOR_EACH_LAYOUT(algorithm) {
        CASE("algorithm %u", algorithm);
        any_number_gives_the_same_index(algorithm);
        a_cancelled_build_leaves_no_thread(algorithm);
    }
    read_handlers(after);
    CHECK(memcmp(before, after, sizeof before) == 0);
    return 0;
}
