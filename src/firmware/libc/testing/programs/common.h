#pragma once

#include <stdint.h>
#include <string.h>

#define COUNT(array) (int)(sizeof(array) / sizeof *(array))

static inline uint64_t next_random(void) {
    static uint64_t state = 88172645463325252;
    state ^= state << 13;
    state ^= state >> 7;
    return state ^= state << 17;
}

static inline unsigned long long bits(double value) {
    uint64_t result;
    memcpy(&result, &value, sizeof result);
    return result;
}

static inline double from_bits(uint64_t value) {
    double result;
    memcpy(&result, &value, sizeof result);
    return result;
}
