/* The error and gamma functions. Their float versions round the double's result. */
#include "wide.h"

#define TWO_OVER_ROOT_PI WIDE(0x906eba8214db688d, 1)
#define HALF_LOG_TWO_PI WIDE(0xeb3f8e4325f5a535, 0)
#define HALF scale(ONE, -1)

/* Where erf's series gives way to erfc's continued fraction. */
#define ERF_SERIES_LIMIT 1.5

static wide bell(wide x) {
    return multiply(TWO_OVER_ROOT_PI, wide_exp(negate(square(x))));
}

/* x + 2x^3/3 + 4x^5/15 and so on, times the bell curve. */
static wide erf_near_zero(wide x) {
    wide ratio = scale(square(x), 1), term = x, sum = x;
    for (int odd = 3; term.bits != 0 && term.power > sum.power - WIDTH; odd += 2) {
        term = divide(multiply(term, ratio), from_integer(odd));
        sum = add(sum, term);
    }
    return multiply(sum, bell(x));
}

/* 1 / (x + (1/2) / (x + (2/2) / (x + ...))), from the bottom up, times half the bell curve. */
static wide erfc_far_out(double size) {
    wide x = widen(size), above = x, below = ONE;
    if (size > 30) return scale(ONE, -BEYOND_RANGE);
    for (int n = 16 + 300 / (size * size); n > 0; n--) {
        wide next = add(multiply(x, above), multiply(scale(from_integer(n), -1), below));
        below = above;
        above = next;
    }
    return scale(multiply(divide(below, above), bell(x)), -1);
}

double erf(double x) {
    if (is_nan(x) || is_zero(x)) return x;
    if (fabs(x) < ERF_SERIES_LIMIT) return narrow(erf_near_zero(widen(x)));
    return narrow(signed_as(is_negative(x), subtract(ONE, erfc_far_out(fabs(x)))));
}

double erfc(double x) {
    if (!is_finite(x)) return is_nan(x) ? x : is_negative(x) ? 2 : 0;
    if (fabs(x) < ERF_SERIES_LIMIT) return narrow(subtract(ONE, erf_near_zero(widen(x))));
    return narrow(is_negative(x) ? subtract(scale(ONE, 1), erfc_far_out(-x)) : erfc_far_out(x));
}

/* Stirling's series for the logarithm of gamma, from 16 up. The fractions are B(2n) / (2n (2n - 1)). */
static wide stirling(wide x) {
    static const int fractions[][2] = {
        {1, 156}, {-691, 360360}, {1, 1188}, {-1, 1680}, {1, 1260}, {-1, 360}, {1, 12},
    };
    wide inverse = divide(ONE, x), step = square(inverse), sum = from_integer(0);
    for (unsigned i = 0; i < sizeof fractions / sizeof *fractions; i++) {
        sum = add(multiply(sum, step), divide(from_integer(fractions[i][0]), from_integer(fractions[i][1])));
    }
    wide main_part = subtract(multiply(subtract(x, HALF), wide_log(x)), x);
    return add(main_part, add(HALF_LOG_TWO_PI, multiply(sum, inverse)));
}

/* Beyond this size gamma overflows or underflows. */
#define GAMMA_LIMIT 200

/* Steps to between 16 and 17, using gamma(x + 1) = x gamma(x). */
static wide gamma_within_limit(double x) {
    wide start = widen(x), product = ONE;
    int steps = 16 - (int)floor(x);
    for (int i = 0; i < steps; i++) product = multiply(product, add(start, from_integer(i)));
    for (int i = steps; i < 0; i++) product = multiply(product, add(start, from_integer(i)));
    wide there = wide_exp(stirling(add(start, from_integer(steps))));
    return steps > 0 ? divide(there, product) : multiply(there, product);
}

double tgamma(double x) {
    if (is_nan(x) || x == INFINITY) return x;
    if (is_zero(x)) return pole_error(is_negative(x));
    if (x < 0 && x == floor(x)) return domain_error();
    if (fabs(x) < GAMMA_LIMIT) return narrow(gamma_within_limit(x));
    return narrow(x > 0 ? scale(ONE, BEYOND_RANGE) : signed_as(fmod(x, 2) > -1, scale(ONE, -BEYOND_RANGE)));
}

double lgamma(double x) {
    if (!is_finite(x)) return fabs(x);
    if (x <= 0 && x == floor(x)) return pole_error(false);
    if (x == 1 || x == 2) return 0;
    if (fabs(x) < GAMMA_LIMIT) return narrow(wide_log(absolute(gamma_within_limit(x))));
    if (x > 0) return narrow(stirling(widen(x)));
    /* Euler's reflection: gamma(x) gamma(1 - x) = pi / sin(pi x). */
    wide ratio = divide(scale(HALF_PI, 1), widen(sin(M_PI * fabs(x - round(x)))));
    return narrow(subtract(wide_log(ratio), stirling(subtract(ONE, widen(x)))));
}

static float to_float(double x) {
    float result = x;
    if (is_ordinary(x) && !is_ordinary(result)) errno = ERANGE;
    return result;
}

float erff(float x) { return to_float(erf(x)); }
float erfcf(float x) { return to_float(erfc(x)); }
float tgammaf(float x) { return to_float(tgamma(x)); }
float lgammaf(float x) { return to_float(lgamma(x)); }
