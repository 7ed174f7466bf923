#include "wide.h"

/* The top half of a product. */
static inline word multiply_high(word a, word b) {
    uint32_t a_high = a >> WIDTH / 2, b_high = b >> WIDTH / 2;
    word low_half = ((word)1 << WIDTH / 2) - 1;
    uint32_t a_low = a & low_half, b_low = b & low_half;
    word first = (word)a_high * b_low, second = (word)a_low * b_high;
    word carry = ((first & low_half) + (second & low_half) + ((word)a_low * b_low >> WIDTH / 2)) >> WIDTH / 2;
    return (word)a_high * b_high + (first >> WIDTH / 2) + (second >> WIDTH / 2) + carry;
}

wide normalise(word bits, int power, bool negative) {
    if (bits == 0) return (wide){0, ZERO_POWER, negative};
    /* One step is the usual case, and this processor has no instruction that counts zeros. */
    if (!(bits & SIGN)) bits <<= 1, power--;
    if (bits & SIGN) return (wide){bits, power, negative};
    int shift = leading_zeros(bits);
    return (wide){bits << shift, power - shift, negative};
}

wide widen(real x) {
    int exponent = magnitude_of(x) >> FRACTION_BITS;
    word bits = magnitude_of(x) << (WIDTH - 1 - FRACTION_BITS);
    return exponent ? (wide){bits | SIGN, exponent - BIAS + 1, is_negative(x)} : normalise(bits, 2 - BIAS, is_negative(x));
}

real narrow(wide x) {
    real result = real_from(nearest_bits(x.negative, x.power - WIDTH, x.bits));
    if (x.bits != 0 && !is_ordinary(result)) errno = ERANGE;
    return result;
}

int nearest_integer(wide x) {
    int whole = x.power < 0 ? 0 : (((uint32_t)(x.bits >> (WIDTH - 32)) >> (31 - x.power)) + 1) >> 1;
    return x.negative ? -whole : whole;
}

wide add(wide a, wide b) {
    if (has_larger_magnitude(b, a)) {
        wide larger = b;
        b = a;
        a = larger;
    }
    int gap = a.power - b.power;
    if (gap >= WIDTH) return a;
    word small = b.bits >> gap, sum = a.bits + small;
    if (a.negative != b.negative) return normalise(a.bits - small, a.power, a.negative && a.bits != small);
    return sum < small ? (wide){SIGN | sum >> 1, a.power + 1, a.negative} : (wide){sum, a.power, a.negative};
}

wide multiply(wide a, wide b) {
    return normalise(multiply_high(a.bits, b.bits), a.power + b.power, a.negative != b.negative);
}

/* Long division, a bit at a time. */
wide divide(wide a, wide b) {
    word rest = a.bits, quotient = 0;
    bool carry = false;
    for (int i = 0; i < WIDTH; i++) {
        quotient <<= 1;
        if (carry || rest >= b.bits) rest -= b.bits, quotient++;
        carry = rest & SIGN;
        rest <<= 1;
    }
    return normalise(quotient, a.power - b.power + 1, a.negative != b.negative);
}

/* A bit at a time, by the schoolbook method. The last bit records any remainder, so narrowing rounds correctly. */
wide square_root(wide x) {
    word digits = x.bits >> (x.power & 1), rest = 0, root = 0;
    for (int i = 0; i < WIDTH - 3; i++, digits <<= 2) {
        rest = rest << 2 | digits >> (WIDTH - 2);
        word trial = root << 2 | 1;
        root <<= 1;
        if (rest >= trial) rest -= trial, root++;
    }
    return normalise(root << 3 | (rest != 0), (x.power + 1) >> 1, false);
}

wide power_series(wide x, const word *c, int step, int terms) {
    word fraction = x.power > -WIDTH ? x.bits >> -x.power : 0, sum = c[(terms - 1) * step];
    for (int i = terms - 2; i >= 0; i--) {
        word product = multiply_high(sum, fraction);
        sum = x.negative ? c[i * step] - product : c[i * step] + product;
    }
    return normalise(sum, 0, false);
}

#define ONE_OVER(n) TOP_WORD(UINT64_MAX / (n))

const word inverse_factorials[] = {
    SIGN, ONE_OVER(6), ONE_OVER(24), ONE_OVER(120), ONE_OVER(720), ONE_OVER(5040), ONE_OVER(40320),
    ONE_OVER(362880), ONE_OVER(3628800), ONE_OVER(39916800), ONE_OVER(479001600), ONE_OVER(6227020800),
    ONE_OVER(87178291200), ONE_OVER(1307674368000), ONE_OVER(20922789888000), ONE_OVER(355687428096000),
    ONE_OVER(6402373705728000), ONE_OVER(121645100408832000),
};

const word inverse_odd_numbers[] = {
    ONE_OVER(3), ONE_OVER(5), ONE_OVER(7), ONE_OVER(9), ONE_OVER(11), ONE_OVER(13), ONE_OVER(15), ONE_OVER(17),
    ONE_OVER(19), ONE_OVER(21), ONE_OVER(23),
};
