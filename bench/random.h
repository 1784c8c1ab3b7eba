/* Seeded random numbers, the same on every machine: Steele, Lea and Flood's SplitMix64. */

#ifndef BENCH_RANDOM_H
#define BENCH_RANDOM_H

#include <math.h>
#include <stddef.h>
#include <stdint.h>

static inline uint64_t random_word(uint64_t *state) {
    uint64_t word = *state += 0x9e3779b97f4a7c15;
    word = (word ^ word >> 30) * 0xbf58476d1ce4e5b9;
    word = (word ^ word >> 27) * 0x94d049bb133111eb;
    return word ^ word >> 31;
}

/* Mixes bytes into a hash. */
static inline uint64_t hash_bytes(uint64_t hash, const void *bytes, size_t size) {
    for (size_t i = 0; i < size; i++)
        hash = random_word(&(uint64_t){hash ^ ((const uint8_t *)bytes)[i]});
    return hash;
}

static inline uint64_t random_below(uint64_t *state, uint64_t end) {
    return random_word(state) % end;
}

/* In (0, 1]. */
static inline double random_fraction(uint64_t *state) {
    return (double)((random_word(state) >> 11) + 1) * 0x1p-53;
}

/* With mean 0 and standard deviation 1, by the method of Box and Muller. */
static inline double random_normal(uint64_t *state) {
    double radius = sqrt(-2 * log(random_fraction(state)));
    return radius * cos(2 * M_PI * random_fraction(state));
}

/* 64 bits, each a 1 with the given chance, to 32 binary places. */
static inline uint64_t random_bits(uint64_t *state, double chance) {
    uint64_t places = (uint64_t)(chance * 0x1p32), bits = 0;
    if (places >> 32) return UINT64_MAX;
    if (!places) return 0;
    /* From the last place up: an AND halves the chance, and an OR also adds a half. */
    for (int place = __builtin_ctzll(places); place < 32; place++)
        bits = places >> place & 1 ? bits | random_word(state) : bits & random_word(state);
    return bits;
}

#endif
