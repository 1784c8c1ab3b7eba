/* The naive answers, from the number of 1s in every window of a short string. */

#ifndef ORACLE_H
#define ORACLE_H

#include "check.h"

#define ORACLE_LONGEST 300

typedef struct {
    uint64_t length;
    /* The 1s before each position of the string written twice, so that a window may wrap. */
    uint64_t before[2 * ORACLE_LONGEST + 1];
} oracle;

typedef struct {
    uint64_t low, high;
} range;

static inline void oracle_init(oracle *it, const char *text) {
    it->length = strlen(text);
    CHECK(it->length <= ORACLE_LONGEST);
    it->before[0] = 0;
    for (uint64_t at = 0; at < 2 * it->length; at++)
        it->before[at + 1] = it->before[at] + (text[at % it->length] == '1');
}

static inline uint64_t oracle_ones(const oracle *it, uint64_t start, uint64_t length) {
    return it->before[start + length] - it->before[start];
}

/* Whether the window at `start` lies in the string, or its ring, and has these counts. */
static inline bool oracle_matches(const oracle *it, bool ring, uint64_t start, uint64_t zeros,
                                  uint64_t ones) {
    uint64_t length = zeros + ones;
    if (length > it->length) return false;
    bool inside = start <= it->length - length || (ring && start < it->length);
    return inside && oracle_ones(it, start, length) == ones;
}

static inline bool oracle_contains(const oracle *it, bool ring, uint64_t zeros, uint64_t ones) {
    for (uint64_t start = 0; start <= it->length; start++)
        if (oracle_matches(it, ring, start, zeros, ones)) return true;
    return false;
}

static inline void widen(range *it, uint64_t value) {
    if (value < it->low) it->low = value;
    if (value > it->high) it->high = value;
}

static inline range oracle_ones_range(const oracle *it, bool ring, uint64_t length) {
    range ones = {UINT64_MAX, 0};
    for (uint64_t start = 0; start + (ring ? 0 : length) <= it->length; start++)
        widen(&ones, oracle_ones(it, start, length));
    return ones;
}

/* The most copies of `bit` in a window of this length. */
static inline uint64_t oracle_most(const oracle *it, uint8_t bit, uint64_t length) {
    range ones = oracle_ones_range(it, false, length);
    return bit ? ones.high : length - ones.low;
}

/* Its low end is above its high end if no window has that count. */
static inline range oracle_length_range(const oracle *it, uint8_t bit, uint64_t count) {
    range lengths = {UINT64_MAX, 0};
    for (uint64_t length = 0; length <= it->length; length++)
        for (uint64_t start = 0; start + length <= it->length; start++) {
            uint64_t ones = oracle_ones(it, start, length);
            if ((bit ? ones : length - ones) == count) widen(&lengths, length);
        }
    return lengths;
}

#endif
