/* Repeated dlopen and dlclose, also from a thread that ends afterwards. The program is not linked
   against the library, whose path is its argument. */

#include "fixtures.h"
#include <dlfcn.h>
#include <pthread.h>

/* Declares `name`, which points to jumbled_<name>. ISO C has no cast from dlsym's result. */
#define IMPORT(library, name)                                                                      \
    __typeof__(jumbled_##name) *name;                                                              \
    void *name##_symbol = dlsym(library, "jumbled_" #name);                                        \
    CHECK(name##_symbol);                                                                          \
    memcpy(&name, &name##_symbol, sizeof name)

/* Without threads, a save leaves a destructor that the C library cannot trace to its owner. */
static uint32_t threads;

/* Builds, saves and records an error: all that could leave something on this thread. */
static void use(void *library) {
    IMPORT(library, builder_new);
    IMPORT(library, builder_set_threads);
    IMPORT(library, builder_append_run);
    IMPORT(library, builder_build);
    IMPORT(library, builder_free);
    IMPORT(library, index_length);
    IMPORT(library, index_save);
    IMPORT(library, index_free);
    IMPORT(library, last_error);

    jumbled_builder *builder = builder_new();
    jumbled_index *index;
    uint64_t state = 1, length = 0;
    for (size_t i = 0; i < RUNS_FOR_THREADS; i++) {
        uint64_t run = 1 + random_below(&state, 16);
        CHECK(builder_append_run(builder, i % 2, run) == JUMBLED_OK);
        length += run;
    }
    CHECK(builder_set_threads(builder, threads) == JUMBLED_OK);
    CHECK(builder_build(builder, &index) == JUMBLED_OK);
    CHECK_EQUAL(index_length(index), length);
    CHECK(index_save(index, "index") == JUMBLED_OK);
    CHECK(builder_append_run(builder, 7, 1) == JUMBLED_ERROR_ARGUMENT);
    CHECK(strstr(last_error(), "`bit` is 7"));
    index_free(index);
    builder_free(builder);
}

static void *load_use_and_unload(void *path) {
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    if (!library) fail(PLACE("dlopen"), dlerror());
    use(library);
    CHECK(dlclose(library) == 0);
    return NULL;
}

int main(int count, char **arguments) {
    CHECK(count == 2 && !dlopen(arguments[1], RTLD_NOW | RTLD_NOLOAD));
    for (threads = 1; threads <= 3; threads++) {
        pthread_t thread;
        CHECK(pthread_create(&thread, NULL, load_use_and_unload, arguments[1]) == 0);
        CHECK(pthread_join(thread, NULL) == 0);
    }
    for (threads = 1; threads <= 3; threads++) load_use_and_unload(arguments[1]);
    return 0;
}
