/* Sines, cosines and tangents. */
#include "wide.h"

/* The binary digits of 2 / pi, starting 64 places before the point. */
static const uint32_t two_over_pi[] = {
    0,          0,          0xa2f9836e, 0x4e441529, 0xfc2757d1, 0xf534ddc0, 0xdb629599, 0x3c439041, 0xfe5163ab,
#ifndef SINGLE
    0xdebbc561, 0xb7246e3a, 0x424dd2e0, 0x06492eea, 0x09d1921c, 0xfe1deb1c, 0xb129a73e, 0xe88235f5, 0x2ebb4484,
    0xe99c7026, 0xb45f7e41, 0x3991d639, 0x835339f4, 0x9c845f8b, 0xbdf9283b, 0x1ff897ff, 0xde05980f, 0xef2f118b,
    0x5a0a6d1f, 0x6d367ecf, 0x27cb09b7, 0x4f463f66, 0x9e5fea2d, 0x7527bac7, 0xebe5f17b, 0x3d0739f7, 0x8a5292ea,
    0x6bfb5fb1, 0x1f8d5d08, 0x56033046, 0xfc7b6bab,
#endif
};

/* Enough 32-bit digits for the real that lies closest to a multiple of pi / 2. */
#define DIGITS BY_PRECISION(6, 3)

static uint32_t bits_from(const uint32_t *digits, int position) {
    const uint32_t *digit = digits + position / 32;
    return digit[0] << position % 32 | digit[1] >> 1 >> (31 - position % 32);
}

/*
 * Takes the nearest whole number of quarter turns from a positive angle (Payne and Hanek's method). Digits of 2 / pi
 * that would add only whole turns are skipped, so the work is the same for any angle.
 */
static wide reduce(wide angle, unsigned *quarters) {
    *quarters = 0;
    if (!has_larger_magnitude(angle, scale(HALF_PI, -1))) return angle;
    word significand = angle.bits >> (WIDTH - 1 - FRACTION_BITS);
    int first = angle.power - (FRACTION_BITS + 1) + 62;
    /* In turns, most significant digit first. The zeros at the end are there to be read past. */
    uint32_t turns[DIGITS + 3] = {0};
    for (int part = 0; part < WIDTH / 32; part++) {
        uint32_t factor = significand >> 32 * part, carry = 0;
        for (int i = DIGITS - 1; i >= part; i--) {
            uint64_t sum = (uint64_t)factor * bits_from(two_over_pi, first + 32 * i) + turns[i - part] + carry;
            turns[i - part] = sum;
            carry = sum >> 32;
        }
    }
    bool rounds_up = turns[0] >> 29 & 1;
    *quarters = (turns[0] >> 30) + rounds_up;
    for (int i = 0; rounds_up && i < DIGITS; i++) turns[i] = ~turns[i];
    turns[0] &= UINT32_MAX >> 2;

    int zeros = 0;
    while (zeros < 32 * (DIGITS - 1) && turns[zeros / 32] == 0) zeros += 32;
    zeros += __builtin_clz(turns[zeros / 32] | 1);
    word bits = BY_PRECISION((word)bits_from(turns, zeros) << 32 | bits_from(turns, zeros + 32), bits_from(turns, zeros));
    return multiply((wide){bits, 2 - zeros, rounds_up}, HALF_PI);
}

/* The sine of a reduced angle plus some quarter turns, from the Taylor series of the sine or the cosine. */
static wide sine(wide angle, unsigned quarters) {
    bool cosine = quarters & 1;
    wide step = negate(square(angle));
    wide tail = multiply(step, power_series(step, inverse_factorials + !cosine, 2, BY_PRECISION(9, 5)));
    wide result = cosine ? add(ONE, tail) : add(angle, multiply(angle, tail));
    return quarters & 2 ? negate(result) : result;
}

static real of_non_finite(real x) {
    return is_nan(x) ? x : domain_error();
}

real F(sin)(real x) {
    if (!is_ordinary(x)) return is_zero(x) ? x : of_non_finite(x);
    unsigned quarters;
    wide angle = reduce(absolute(widen(x)), &quarters);
    return narrow(sine(angle, quarters + 2 * is_negative(x)));
}

real F(cos)(real x) {
    if (!is_finite(x)) return of_non_finite(x);
    unsigned quarters;
    wide angle = reduce(absolute(widen(x)), &quarters);
    return narrow(sine(angle, quarters + 1));
}

real F(tan)(real x) {
    if (!is_ordinary(x)) return is_zero(x) ? x : of_non_finite(x);
    unsigned quarters;
    wide angle = reduce(absolute(widen(x)), &quarters);
    return narrow(divide(sine(angle, quarters + 2 * is_negative(x)), sine(angle, quarters + 1)));
}
