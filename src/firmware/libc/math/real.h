/* The sources here are written for a type `real`. Each is compiled for double, and again by single.c for float. */
#pragma once

#include <errno.h>
#include <math.h>
#include <stdbool.h>

#include "../../runtime/soft-float-pack.h"
#include "../float-bits.h"

#ifdef SINGLE
typedef float real;
typedef uint32_t word;
#define F(name) name##f
#define BY_PRECISION(for_double, for_float) for_float
#else
typedef double real;
typedef uint64_t word;
#define F(name) name
#define BY_PRECISION(for_double, for_float) for_double
#endif

#define WIDTH BY_PRECISION(64, 32)
#define FRACTION_BITS BY_PRECISION(52, 23)
#define BIAS BY_PRECISION(1023, 127)
#define SIGN ((word)1 << (WIDTH - 1))
#define INFINITE ((word)(2 * BIAS + 1) << FRACTION_BITS)

#define bits_of BY_PRECISION(bits_of_double, bits_of_float)
#define real_from BY_PRECISION(double_from, float_from)
#define nearest_bits BY_PRECISION(__double_from_bits, __float_from_bits)
#define leading_zeros BY_PRECISION(__builtin_clzll, __builtin_clz)

/* These look at the bits, which costs far less than comparing in software. */
static inline word magnitude_of(real x) { return bits_of(x) & ~SIGN; }
static inline bool is_negative(real x) { return bits_of(x) & SIGN; }
static inline bool is_nan(real x) { return magnitude_of(x) > INFINITE; }
static inline bool is_infinite(real x) { return magnitude_of(x) == INFINITE; }
static inline bool is_finite(real x) { return magnitude_of(x) < INFINITE; }
static inline bool is_zero(real x) { return magnitude_of(x) == 0; }
static inline bool is_ordinary(real x) { return magnitude_of(x) - 1 < INFINITE - 1; }
static inline real with_sign(bool negative, real x) { return real_from(magnitude_of(x) | (negative ? SIGN : 0)); }

/* For an argument that the function is not defined for. */
static inline real domain_error(void) {
    errno = EDOM;
    return NAN;
}

/* For an exactly infinite result, such as log(0). */
static inline real pole_error(bool negative) {
    errno = ERANGE;
    return with_sign(negative, INFINITY);
}
