/* Signs, exponents, neighbours and comparisons. */
#include <limits.h>

#include "wide.h"

real F(fabs)(real x) { return with_sign(false, x); }
real F(copysign)(real magnitude, real sign) { return with_sign(is_negative(sign), magnitude); }
real F(nan)(const char *tag) { return NAN; }

real F(frexp)(real x, int *exponent) {
    *exponent = is_ordinary(x) ? widen(x).power : 0;
    return F(scalbn)(x, -*exponent);
}

real F(scalbn)(real x, int exponent) {
    if (exponent > BEYOND_RANGE) exponent = BEYOND_RANGE;
    if (exponent < -BEYOND_RANGE) exponent = -BEYOND_RANGE;
    return is_ordinary(x) ? narrow(scale(widen(x), exponent)) : x;
}

real F(ldexp)(real x, int exponent) { return F(scalbn)(x, exponent); }
real F(scalbln)(real x, long exponent) { return F(scalbn)(x, exponent); }

int F(ilogb)(real x) {
    if (is_ordinary(x)) return widen(x).power - 1;
    errno = EDOM;
    return is_zero(x) ? FP_ILOGB0 : is_nan(x) ? FP_ILOGBNAN : INT_MAX;
}

real F(logb)(real x) {
    if (is_ordinary(x)) return F(ilogb)(x);
    return is_zero(x) ? pole_error(true) : with_sign(false, x);
}

real F(nexttoward)(real x, long double towards) {
    if (is_nan(x) || towards != towards) return NAN;
    if (x == towards) return towards;
    if (is_zero(x)) return with_sign(towards < 0, real_from(1));
    real next = real_from(bits_of(x) + ((towards > x) != is_negative(x) ? 1 : -1));
    if (!is_ordinary(next)) errno = ERANGE;
    return next;
}

real F(nextafter)(real x, real towards) { return F(nexttoward)(x, towards); }

real F(fmin)(real x, real y) { return is_nan(y) || x < y || (x == y && is_negative(x)) ? x : y; }
real F(fmax)(real x, real y) { return is_nan(y) || x > y || (x == y && is_negative(y)) ? x : y; }
real F(fdim)(real x, real y) { return x <= y ? 0 : x - y; }
