/*
 * IEEE 754 arithmetic on bit patterns, rounded to nearest with ties to even, subnormals included. The including file
 * defines `word`, FRACTION_BITS, `leading_zeros` and `multiply_high`, and AEABI to give each routine its ARM name.
 */
#include <stdbool.h>
#include <stdint.h>

#define WIDTH ((int)sizeof(word) * 8)
/* How many bits lie below a significand that has been moved to the top of a word. They decide the rounding. */
#define SPARE (WIDTH - 1 - FRACTION_BITS)
#define TOP_EXPONENT ((1 << SPARE) - 1)
#define BIAS (TOP_EXPONENT / 2)
#define SIGN ((word)1 << (WIDTH - 1))
#define INFINITE ((word)TOP_EXPONENT << FRACTION_BITS)
#define NOT_A_NUMBER (INFINITE | (word)1 << (FRACTION_BITS - 1))
#define INLINE static inline __attribute__((always_inline))

/* Bit 0 of the result records whether anything was lost, which is all that rounding needs to know of it. */
INLINE word shift_sticky(word value, int count) {
    if (count >= WIDTH) return value != 0;
    word kept = value >> count;
    return kept | (kept << count != value);
}

/* `significand` has its top bit set, and that bit is worth 2 to the power of `exponent` - BIAS. */
INLINE word pack_normal(word sign, int exponent, word significand) {
    if (exponent >= TOP_EXPONENT) return sign | INFINITE;
    if (exponent <= 0) {
        significand = shift_sticky(significand, 1 - exponent);
        exponent = 1;
    }
    /* The leading one adds the last 1 to the exponent, and so does a carry from rounding. */
    word result = ((word)(exponent - 1) << FRACTION_BITS) + (significand >> SPARE);
    uint32_t dropped = (uint32_t)significand & ((1 << SPARE) - 1);
    return sign | (result + ((dropped + ((uint32_t)result & 1) + (1 << (SPARE - 1)) - 1) >> SPARE));
}

/* As pack_normal, for any significand. */
static word pack(bool negative, int exponent, word significand) {
    word sign = negative ? SIGN : 0;
    if (significand == 0) return sign;
    int shift = leading_zeros(significand);
    return pack_normal(sign, exponent - shift, significand << shift);
}

/* The reverse of packing, for a magnitude that is finite and not zero. */
INLINE word unpack(word magnitude, int *exponent) {
    *exponent = magnitude >> FRACTION_BITS;
    if (*exponent != 0) return magnitude << SPARE | SIGN;
    int shift = leading_zeros(magnitude);
    *exponent = SPARE + 1 - shift;
    return magnitude << shift;
}

INLINE bool is_zero_or_not_finite(word magnitude) {
    return magnitude - 1 >= INFINITE - 1;
}

word AEABI(add)(word a, word b) {
    if ((a & ~SIGN) < (b & ~SIGN)) {
        word larger = b;
        b = a;
        a = larger;
    }
    word large = a & ~SIGN, small = b & ~SIGN;
    if (large >= INFINITE) return large > INFINITE || (a ^ b) == SIGN ? a | NOT_A_NUMBER : a;
    if (small == 0) return large == 0 ? a & b : a;

    int exponent, small_exponent;
    large = unpack(large, &exponent) >> 1;
    small = unpack(small, &small_exponent) >> 1;
    small = shift_sticky(small, exponent - small_exponent);
    word sum = (a ^ b) & SIGN ? large - small : large + small;
    if (sum & SIGN) {
        exponent++;
    } else if (sum & SIGN >> 1) {
        sum <<= 1;
    } else {
        return sum == 0 ? 0 : pack(a & SIGN, exponent + 1, sum);
    }
    return pack_normal(a & SIGN, exponent, sum);
}

word AEABI(sub)(word a, word b) {
    return AEABI(add)(a, b ^ SIGN);
}

word AEABI(rsub)(word a, word b) {
    return AEABI(add)(b, a ^ SIGN);
}

word AEABI(neg)(word a) {
    return a ^ SIGN;
}

word AEABI(mul)(word a, word b) {
    word sign = (a ^ b) & SIGN;
    a &= ~SIGN;
    b &= ~SIGN;
    if (is_zero_or_not_finite(a) || is_zero_or_not_finite(b)) {
        if (a > INFINITE || b > INFINITE) return NOT_A_NUMBER;
        if (a != INFINITE && b != INFINITE) return sign;
        return a == 0 || b == 0 ? NOT_A_NUMBER : sign | INFINITE;
    }
    int a_exponent, b_exponent;
    word product = multiply_high(unpack(a, &a_exponent), unpack(b, &b_exponent));
    int exponent = a_exponent + b_exponent - BIAS + 1;
    if (!(product & SIGN)) {
        product <<= 1;
        exponent--;
    }
    return pack_normal(sign, exponent, product);
}

word AEABI(div)(word a, word b) {
    word sign = (a ^ b) & SIGN;
    a &= ~SIGN;
    b &= ~SIGN;
    if (is_zero_or_not_finite(a) || is_zero_or_not_finite(b)) {
        if (a > INFINITE || b > INFINITE || a == b) return NOT_A_NUMBER;
        return a == INFINITE || b == 0 ? sign | INFINITE : sign;
    }
    int a_exponent, b_exponent;
    word rest = unpack(a, &a_exponent) >> SPARE, divisor = unpack(b, &b_exponent) >> SPARE;
    int exponent = a_exponent - b_exponent + BIAS;
    if (rest < divisor) {
        rest <<= 1;
        exponent--;
    }

    /* Long division, SPARE bits at a time. Each digit is guessed from the top 32 bits, and may be one too small. */
    enum { DIGITS = FRACTION_BITS / SPARE + 1 };
    uint32_t rough_divisor = (uint32_t)(divisor >> (WIDTH - 32)) + (WIDTH > 32);
    word quotient = 1;
    rest -= divisor;
    for (int i = 0; i < DIGITS; i++) {
        rest <<= SPARE;
        uint32_t digit = (uint32_t)(rest >> (WIDTH - 32)) / rough_divisor;
        for (rest -= digit * divisor; rest >= divisor; rest -= divisor) digit++;
        quotient = quotient << SPARE | digit;
    }
    return pack_normal(sign, exponent, quotient << (WIDTH - 1 - DIGITS * SPARE) | (rest != 0));
}

int AEABI(cmpun)(word a, word b) {
    return (a & ~SIGN) > INFINITE || (b & ~SIGN) > INFINITE;
}

INLINE bool both_zero(word a, word b) {
    return ((a | b) & ~SIGN) == 0;
}

int AEABI(cmpeq)(word a, word b) {
    return a == b ? (a & ~SIGN) <= INFINITE : both_zero(a, b);
}

/* Bit patterns sort as their numbers do, except that the order is reversed once a negative one is involved. */
int AEABI(cmplt)(word a, word b) {
    return ((a | b) & SIGN ? a > b : a < b) && !both_zero(a, b) && !AEABI(cmpun)(a, b);
}

int AEABI(cmple)(word a, word b) {
    return (((a | b) & SIGN ? a >= b : a <= b) || both_zero(a, b)) && !AEABI(cmpun)(a, b);
}

int AEABI(cmpgt)(word a, word b) {
    return AEABI(cmplt)(b, a);
}

int AEABI(cmpge)(word a, word b) {
    return AEABI(cmple)(b, a);
}

/* C leaves a value out of range undefined. As with ARM's floating-point units, it saturates, and NaN gives 0. */
#define TO_INTEGER(name, type, bits, lowest, highest) \
    type AEABI(name)(word a) { \
        int power = (int)((a & ~SIGN) >> FRACTION_BITS) - BIAS; \
        if (power < 0 || (a & ~SIGN) > INFINITE) return 0; \
        if (power >= bits - (lowest != 0) || (lowest == 0 && a & SIGN)) return a & SIGN ? lowest : highest; \
        uint##bits##_t top = (uint64_t)(word)(a << SPARE | SIGN) << (64 - WIDTH) >> (64 - bits); \
        top >>= bits - 1 - power; \
        return a & SIGN ? -top : top; \
    }

TO_INTEGER(2iz, int32_t, 32, INT32_MIN, INT32_MAX)
TO_INTEGER(2uiz, uint32_t, 32, 0, UINT32_MAX)
TO_INTEGER(2lz, int64_t, 64, INT64_MIN, INT64_MAX)
TO_INTEGER(2ulz, uint64_t, 64, 0, UINT64_MAX)
