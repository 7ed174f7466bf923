#pragma once

#include <stdint.h>

/* Returns the top half of the product. */
static inline uint64_t multiply_128(uint64_t a, uint64_t b, uint64_t *low) {
    uint64_t a_high = a >> 32, a_low = (uint32_t)a, b_high = b >> 32, b_low = (uint32_t)b;
    uint64_t bottom = a_low * b_low;
    uint64_t first = a_high * b_low + (bottom >> 32);
    uint64_t second = a_low * b_high + (uint32_t)first;
    *low = second << 32 | (uint32_t)bottom;
    return a_high * b_high + (first >> 32) + (second >> 32);
}
