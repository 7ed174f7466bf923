/* Floats and doubles as their IEEE 754 bit patterns. */
#pragma once

#include <stdint.h>

#define DOUBLE_SIGN (UINT64_C(1) << 63)
#define DOUBLE_INFINITY (UINT64_C(0x7ff) << 52)
#define DOUBLE_NAN (UINT64_C(0xfff) << 51)
#define DOUBLE_FRACTION ((UINT64_C(1) << 52) - 1)

union double_bits {
    double value;
    uint64_t bits;
};

union float_bits {
    float value;
    uint32_t bits;
};

static inline uint64_t bits_of_double(double value) { return (union double_bits){.value = value}.bits; }
static inline double double_from(uint64_t bits) { return (union double_bits){.bits = bits}.value; }
static inline uint32_t bits_of_float(float value) { return (union float_bits){.value = value}.bits; }
static inline float float_from(uint32_t bits) { return (union float_bits){.bits = bits}.value; }

/* The magnitude of a finite double is the result times 2 to the `*power`. */
static inline uint64_t significand_of(uint64_t bits, int *power) {
    int exponent = bits >> 52 & 0x7ff;
    *power = (exponent ? exponent : 1) - 1075;
    return (bits & DOUBLE_FRACTION) | (uint64_t)(exponent != 0) << 52;
}
