/* Double precision. Without a floating-point unit, a double travels in a pair of registers as its bits. */
#include "multiply.h"
#include "soft-float-pack.h"

typedef uint64_t word;
#define FRACTION_BITS 52
#define AEABI(name) __aeabi_d##name
#define leading_zeros __builtin_clzll

/* The product's top half, with bit 0 set if the bottom half is not zero. */
static inline word multiply_high(word a, word b) {
    uint64_t low;
    uint64_t high = multiply_128(a, b, &low);
    return high | (low != 0);
}

#include "soft-float.h"

word __double_from_bits(bool negative, int power, uint64_t magnitude) {
    return pack(negative, BIAS + 63 + power, magnitude);
}

word __aeabi_l2d(int64_t value) {
    return __double_from_bits(value < 0, 0, value < 0 ? -(uint64_t)value : (uint64_t)value);
}

word __aeabi_ul2d(uint64_t value) {
    return __double_from_bits(false, 0, value);
}

/* Always exact, so there is nothing to round. */
word __aeabi_ui2d(uint32_t value) {
    if (value == 0) return 0;
    int shift = __builtin_clz(value);
    return ((word)(BIAS + 30 - shift) << FRACTION_BITS) + ((word)(value << shift) << (FRACTION_BITS - 31));
}

word __aeabi_i2d(int32_t value) {
    return value < 0 ? SIGN | __aeabi_ui2d(-(uint32_t)value) : __aeabi_ui2d(value);
}
