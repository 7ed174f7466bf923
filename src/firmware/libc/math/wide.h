/*
 * A floating-point number with a whole word of significand, 11 bits more than a double or 8 more than a float, and
 * an exponent that does not overflow. Functions work in this and round once, so an exact result comes out exactly.
 */
#pragma once

#include "real.h"

/* Worth `bits` / 2^WIDTH * 2^`power`. The top bit of `bits` is set, unless the number is zero. */
typedef struct {
    word bits;
    int16_t power;
    bool negative;
} wide;

#define ZERO_POWER (-16000)
/* Too large for any real, and its negative too small. */
#define BEYOND_RANGE 12000

#define TOP_WORD(bits) ((word)((uint64_t)(bits) >> (64 - WIDTH)))
#define WIDE(bits, power) ((wide){TOP_WORD(bits), power, false})
#define ONE ((wide){SIGN, 1, false})
#define HALF_PI WIDE(0xc90fdaa22168c235, 1)
#define LN_2 WIDE(0xb17217f7d1cf79ac, 0)
#define LOG2_E WIDE(0xb8aa3b295c17f0bc, 1)

#define normalise F(__normalise)
#define widen F(__widen)
#define narrow F(__narrow)
#define nearest_integer F(__nearest_integer)
#define add F(__add)
#define multiply F(__multiply)
#define divide F(__divide)
#define square_root F(__square_root)
#define power_series F(__power_series)
#define inverse_factorials F(__inverse_factorials)
#define inverse_odd_numbers F(__inverse_odd_numbers)
#define wide_exp F(__wide_exp)
#define wide_expm1 F(__wide_expm1)
#define wide_log F(__wide_log)
#define wide_log1p F(__wide_log1p)
#define split_log F(__split_log)

wide normalise(word bits, int power, bool negative);
/* For a finite number. */
wide widen(real x);
/* Sets errno if the number overflows, or underflows to zero. */
real narrow(wide x);
/* For a magnitude below 2^30. */
int nearest_integer(wide x);
wide add(wide a, wide b);
wide multiply(wide a, wide b);
wide divide(wide a, wide b);
wide square_root(wide x);

/* c[0] + c[step] x + c[2 step] x^2 and so on, where x, each coefficient and each partial sum is below 1. */
wide power_series(wide x, const word *c, int step, int terms);
/* As fractions of 2^WIDTH, from 1/2! and from 1/3. */
extern const word inverse_factorials[], inverse_odd_numbers[];

wide wide_exp(wide x);
wide wide_expm1(wide x);
wide wide_log(wide x);
wide wide_log1p(wide x);
/* The logarithm of x / 2^`*twos`, for the power of two nearest to x. */
wide split_log(wide x, int *twos);

static inline wide from_integer(int n) { return normalise(n < 0 ? -(unsigned)n : (unsigned)n, WIDTH, n < 0); }
static inline wide scale(wide x, int twos) { return (wide){x.bits, x.power + twos, x.negative}; }
static inline wide signed_as(bool negative, wide x) { return (wide){x.bits, x.power, negative}; }
static inline wide negate(wide x) { return signed_as(!x.negative, x); }
static inline wide absolute(wide x) { return signed_as(false, x); }
static inline wide subtract(wide a, wide b) { return add(a, negate(b)); }
static inline wide square(wide x) { return multiply(x, x); }

static inline bool has_larger_magnitude(wide a, wide b) {
    return a.power != b.power ? a.power > b.power : a.bits > b.bits;
}
