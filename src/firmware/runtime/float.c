/* Single precision. Without a floating-point unit, a float travels in a register as its bits. */
#include "soft-float-pack.h"

typedef uint32_t word;
#define FRACTION_BITS 23
#define AEABI(name) __aeabi_f##name
#define leading_zeros __builtin_clz

/* The product's top half, with bit 0 set if the bottom half is not zero. Each factor ends in eight zero bits. */
static inline word multiply_high(word a, word b) {
    uint32_t a_high = a >> 16, a_low = a & 0xffff, b_high = b >> 16, b_low = b & 0xffff;
    uint32_t middle = (a_high * b_low >> 8) + (a_low * b_high >> 8);
    uint32_t low = (a_low * b_low >> 16) + ((middle & 0xff) << 8);
    return (a_high * b_high + (middle >> 8) + (low >> 16)) | ((low & 0xffff) != 0);
}

#include "soft-float.h"

word __float_from_bits(bool negative, int power, uint64_t magnitude) {
    int shift = magnitude >> 32 ? __builtin_clz(magnitude >> 32) : 32;
    magnitude <<= shift;
    return pack(negative, BIAS + 63 + power - shift, magnitude >> 32 | ((uint32_t)magnitude != 0));
}

word __aeabi_i2f(int32_t value) {
    return pack(value < 0, BIAS + 31, value < 0 ? -(uint32_t)value : (uint32_t)value);
}

word __aeabi_ui2f(uint32_t value) {
    return pack(false, BIAS + 31, value);
}

word __aeabi_l2f(int64_t value) {
    return __float_from_bits(value < 0, 0, value < 0 ? -(uint64_t)value : (uint64_t)value);
}

word __aeabi_ul2f(uint64_t value) {
    return __float_from_bits(false, 0, value);
}

word __aeabi_d2f(uint64_t value) {
    uint32_t high = value >> 32, low = (uint32_t)value;
    int exponent = high >> 20 & 0x7ff;
    word significand = high << 11 | low >> 21 | (low << 11 != 0);
    if (exponent == 0x7ff && significand << 1 != 0) return (high & SIGN) | NOT_A_NUMBER;
    return pack_normal(high & SIGN, exponent - 1023 + BIAS, significand | SIGN);
}

uint64_t __aeabi_f2d(word value) {
    uint64_t sign = (uint64_t)(value & SIGN) << 32;
    if ((value & ~SIGN) == 0) return sign;
    int exponent;
    word fraction = unpack(value & ~SIGN, &exponent) << 1;
    exponent = exponent == TOP_EXPONENT ? 0x7ff : exponent - BIAS + 1023;
    return sign | (uint64_t)exponent << 52 | (uint64_t)fraction << 20;
}
