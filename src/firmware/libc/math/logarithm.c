/* Logarithms, and the inverse hyperbolic functions. */
#include "wide.h"

#define LOG10_E WIDE(0xde5bd8a937287195, -1)
#define SQRT_HALF_BITS TOP_WORD(0xb504f333f9de6484)

/* log(1 + x) is 2 (s + s^3/3 + s^5/5 ...) with s = x / (2 + x). For x from -0.3 to 0.42. */
static wide small_log1p(wide x) {
    wide s = divide(x, add(scale(ONE, 1), x)), squared = square(s);
    wide tail = multiply(squared, power_series(squared, inverse_odd_numbers, 1, BY_PRECISION(11, 5)));
    return scale(add(s, multiply(s, tail)), 1);
}

wide split_log(wide x, int *twos) {
    *twos = x.power - (x.bits < SQRT_HALF_BITS);
    return small_log1p(subtract(scale(x, -*twos), ONE));
}

wide wide_log(wide x) {
    int twos;
    wide rest = split_log(x, &twos);
    return add(rest, multiply(from_integer(twos), LN_2));
}

wide wide_log1p(wide x) {
    return x.power < -1 ? small_log1p(x) : wide_log(add(ONE, x));
}

static real logarithm(real x, wide factor) {
    if (is_nan(x)) return x;
    if (is_zero(x)) return pole_error(true);
    if (is_negative(x)) return domain_error();
    return is_infinite(x) ? x : narrow(multiply(wide_log(widen(x)), factor));
}

real F(log)(real x) { return logarithm(x, ONE); }
real F(log2)(real x) { return logarithm(x, LOG2_E); }
real F(log10)(real x) { return logarithm(x, LOG10_E); }

real F(log1p)(real x) {
    if (x <= -1) return x == -1 ? pole_error(true) : domain_error();
    return is_ordinary(x) ? narrow(wide_log1p(widen(x))) : x;
}

/* Each of these is arranged so that nothing cancels where the result is small. */
real F(asinh)(real x) {
    if (!is_ordinary(x)) return x;
    wide size = absolute(widen(x)), squared = square(size);
    wide excess = add(size, divide(squared, add(ONE, square_root(add(ONE, squared)))));
    return narrow(signed_as(is_negative(x), wide_log1p(excess)));
}

real F(acosh)(real x) {
    if (x < 1) return domain_error();
    if (!is_finite(x)) return x;
    wide above = subtract(widen(x), ONE);
    return narrow(wide_log1p(add(above, square_root(multiply(above, add(widen(x), ONE))))));
}

real F(atanh)(real x) {
    if (is_nan(x) || is_zero(x)) return x;
    if (magnitude_of(x) >= bits_of(1)) return magnitude_of(x) == bits_of(1) ? pole_error(is_negative(x)) : domain_error();
    wide size = absolute(widen(x));
    return narrow(signed_as(is_negative(x), scale(wide_log1p(divide(scale(size, 1), subtract(ONE, size))), -1)));
}
