// Small helpers on machine words.
#pragma once

#include <stdint.h>

#define XS_COUNT(array) ((int)(sizeof(array) / sizeof((array)[0])))

// Runs the next statement with `index` set to each set bit of `word`, lowest first.
#define XS_EACH_BIT(index, word)                                                                             \
    for (uint64_t index##_rest = (word), index;                                                              \
         index##_rest && ((index) = (uint64_t)__builtin_ctzll(index##_rest), 1);                             \
         index##_rest &= index##_rest - 1)

static inline uint64_t xs_bit(int index) {
    return UINT64_C(1) << index;
}

// The lowest `count` bits, for 0..64.
static inline uint64_t xs_low_bits(int count) {
    return count >= 64 ? UINT64_MAX : xs_bit(count) - 1;
}

static inline int xs_weight(uint64_t word) {
#if defined(__x86_64__) && !defined(__POPCNT__)
    // The builtin would be a library call here.
    word -= word >> 1 & 0x5555555555555555;
    word = (word & 0x3333333333333333) + (word >> 2 & 0x3333333333333333);
    return (int)(((word + (word >> 4)) & 0x0f0f0f0f0f0f0f0f) * 0x0101010101010101 >> 56);
#else
    return __builtin_popcountll(word);
#endif
}

static inline int xs_lowest(uint64_t word) {
    return __builtin_ctzll(word);
}

static inline int xs_highest(uint64_t word) {
    return 63 - __builtin_clzll(word);
}

static inline int xs_ceil_log2(int64_t value) {
    return value <= 1 ? 0 : xs_highest((uint64_t)value - 1) + 1;
}

static inline int xs_min(int a, int b) {
    return a < b ? a : b;
}

static inline int xs_max(int a, int b) {
    return a > b ? a : b;
}

static inline int64_t xs_clamp(int64_t value, int64_t low, int64_t high) {
    return value < low ? low : value > high ? high : value;
}
