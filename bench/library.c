#include "library.h"

#include "system.h"

#include <dlfcn.h>
#include <string.h>

struct library jumbled;
static struct library libraries[BUILDS];

void library_open(enum build build, const char *path) {
    if (!path) path = LIBRARY_NAME;
    void *handle = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    if (!handle) fail("cannot open the library: %s", dlerror());
        /* ISO C has no cast from an object pointer to a function pointer. */
#define LOOK_UP(name)                                                                              \
    memcpy(&libraries[build].name, &(void *){dlsym(handle, "jumbled_" #name)}, sizeof(void *));
    FUNCTIONS(LOOK_UP)
    if (!libraries[build].builder_build_curve)
        fail("%s is no build of jumbled that has curves", path);
    if (build == TRACED && !libraries[build].trace_force) fail("%s is no traced build", path);
    if (build == CURRENT) jumbled = libraries[build];
}

const struct library *library_of(enum build build) {
    return libraries[build].version ? &libraries[build] : NULL;
}
