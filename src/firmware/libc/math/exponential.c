/* Powers of e, 2 and 10, and the hyperbolic functions. */
#include "wide.h"

#define LN_10 WIDE(0x935d8dddaaa8ac17, 2)
/* The logarithm of 2 in two parts. The first is so short that its multiples are exact. */
#define LN_2_FIRST WIDE(0xb172000000000000, 0)
#define LN_2_REST WIDE(0xbfbe8e7bcd5e4f1e, -19)
/* From 2^12 up, every result here is out of range. */
#define HUGE_POWER 12

/* x + x^2/2! + x^3/3! and so on, for a magnitude up to a half. */
static wide small_expm1(wide x) {
    return add(x, multiply(square(x), power_series(x, inverse_factorials, 1, BY_PRECISION(15, 8))));
}

wide wide_exp(wide x) {
    if (x.power > HUGE_POWER) return scale(ONE, x.negative ? -BEYOND_RANGE : BEYOND_RANGE);
    int twos = nearest_integer(multiply(x, LOG2_E));
    wide count = from_integer(twos);
    if (twos != 0) x = subtract(subtract(x, multiply(count, LN_2_FIRST)), multiply(count, LN_2_REST));
    return scale(add(ONE, small_expm1(x)), twos);
}

wide wide_expm1(wide x) {
    return x.power < 0 ? small_expm1(x) : subtract(wide_exp(x), ONE);
}

static real power_of_non_finite(real x) {
    return is_infinite(x) && is_negative(x) ? 0 : x;
}

real F(exp)(real x) {
    return is_finite(x) ? narrow(wide_exp(widen(x))) : power_of_non_finite(x);
}

real F(exp2)(real x) {
    if (!is_finite(x)) return power_of_non_finite(x);
    wide power = widen(x);
    int whole = power.power > HUGE_POWER ? 0 : nearest_integer(power);
    return narrow(scale(wide_exp(multiply(subtract(power, from_integer(whole)), LN_2)), whole));
}

real F(exp10)(real x) {
    return is_finite(x) ? narrow(wide_exp(multiply(widen(x), LN_10))) : power_of_non_finite(x);
}

real F(expm1)(real x) {
    if (is_ordinary(x)) return narrow(wide_expm1(widen(x)));
    return is_infinite(x) && is_negative(x) ? -1 : x;
}

/* With g = e^x - 1, this is (g + g / (g + 1)) / 2, in which nothing cancels. */
real F(sinh)(real x) {
    if (!is_ordinary(x)) return x;
    wide growth = wide_expm1(absolute(widen(x)));
    return narrow(signed_as(is_negative(x), scale(add(growth, divide(growth, add(growth, ONE))), -1)));
}

real F(cosh)(real x) {
    if (!is_finite(x)) return with_sign(false, x);
    wide power = wide_exp(absolute(widen(x)));
    return narrow(scale(add(power, divide(ONE, power)), -1));
}

real F(tanh)(real x) {
    if (!is_ordinary(x)) return is_infinite(x) ? with_sign(is_negative(x), 1) : x;
    wide growth = wide_expm1(scale(absolute(widen(x)), 1));
    return narrow(signed_as(is_negative(x), divide(growth, add(growth, scale(ONE, 1)))));
}
