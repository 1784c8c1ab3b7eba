/* A progress callback that checks the rules for its calls, and cancels where it is told to. */

#ifndef WATCHER_H
#define WATCHER_H

#include "check.h"
#include <pthread.h>

#define NEVER 2.0

typedef struct {
    /* Cancels at this call, counted from 1, or at this fraction. */
    unsigned cancel_at_call;
    double cancel_at_fraction;
    pthread_t caller;
    unsigned calls;
    double last;
    bool cancelled;
} watcher;

static inline int32_t watch(double fraction, void *user_data) {
    watcher *it = user_data;
    CHECK(pthread_equal(pthread_self(), it->caller) && !it->cancelled);
    CHECK(it->calls == 0 ? fraction == 0 : it->last <= fraction && fraction <= 1);
    it->last = fraction;
    it->cancelled = ++it->calls == it->cancel_at_call || fraction >= it->cancel_at_fraction;
    /* Any value but 0 cancels. */
    return !it->cancelled ? 0 : it->calls == 1 ? INT32_MIN : 256;
}

static inline void start_watching(watcher *it, jumbled_builder *builder, unsigned cancel_at_call,
                                  double cancel_at_fraction) {
    *it = (watcher){cancel_at_call, cancel_at_fraction, pthread_self(), 0, 0, false};
    CHECK_OK(jumbled_builder_set_progress(builder, watch, it));
}

/* `status` is that of the call that was watched. */
static inline void stop_watching(const watcher *it, jumbled_builder *builder,
                                 jumbled_status status) {
    if (it->cancelled) {
        CHECK_ERROR(status, CANCELLED, "cancelled");
    } else {
        CHECK_OK(status);
        CHECK(it->last == 1);
    }
    CHECK_OK(jumbled_builder_set_progress(builder, NULL, NULL));
}

#endif
