// Random numbers, stirred by the ring oscillator and the time. They are not fit for secrets.
#ifndef _PICO_RAND_H
#define _PICO_RAND_H

#include "pico.h"

typedef struct rng_128 {
    uint64_t r[2];
} rng_128_t;

/** 64 random bits. */
uint64_t get_rand_64(void);

/** 32 random bits. */
static inline uint32_t get_rand_32(void) { return (uint32_t)get_rand_64(); }

/** Stores 128 random bits. */
static inline void get_rand_128(rng_128_t *bits) {
    bits->r[0] = get_rand_64();
    bits->r[1] = get_rand_64();
}

#endif
