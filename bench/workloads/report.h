// What every workload shares. Those that touch no hardware also build for the host, which gives their right result.
#include <stdint.h>
#include <stdio.h>

#ifndef SCALE
#define SCALE 1
#endif

static inline uint32_t next_random(uint32_t seed) {
    seed ^= seed << 13;
    seed ^= seed >> 17;
    return seed ^ seed << 5;
}

static inline void report(uint32_t result) { printf("%lu;", (unsigned long)result); }
