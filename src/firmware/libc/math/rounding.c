/* Rounding to whole numbers, and remainders. All of these are exact. */
#include "wide.h"

enum rounding { TOWARDS_ZERO, AWAY_FROM_ZERO, HALF_AWAY, HALF_EVEN };

static real to_whole(real x, enum rounding rounding) {
    word magnitude = magnitude_of(x);
    int fraction_bits = FRACTION_BITS + BIAS - (int)(magnitude >> FRACTION_BITS);
    if (fraction_bits <= 0 || magnitude == 0) return x;
    /* Below 1, bit patterns compare as their numbers do, and the only whole number beneath is 0. */
    bool below_one = fraction_bits > FRACTION_BITS;
    word unit = below_one ? bits_of(1) : (word)1 << fraction_bits, half = below_one ? bits_of(0.5) : unit / 2;
    word fraction = below_one ? magnitude : magnitude & (unit - 1), whole = magnitude - fraction;
    bool up = rounding == AWAY_FROM_ZERO ? fraction != 0
              : rounding == HALF_AWAY    ? fraction >= half
                                         : rounding == HALF_EVEN && fraction + ((whole & unit) != 0) > half;
    return with_sign(is_negative(x), real_from(up ? whole + unit : whole));
}

real F(trunc)(real x) { return to_whole(x, TOWARDS_ZERO); }
real F(floor)(real x) { return to_whole(x, is_negative(x) ? AWAY_FROM_ZERO : TOWARDS_ZERO); }
real F(ceil)(real x) { return to_whole(x, is_negative(x) ? TOWARDS_ZERO : AWAY_FROM_ZERO); }
real F(round)(real x) { return to_whole(x, HALF_AWAY); }
real F(roundeven)(real x) { return to_whole(x, HALF_EVEN); }
real F(rint)(real x) { return to_whole(x, HALF_EVEN); }
real F(nearbyint)(real x) { return to_whole(x, HALF_EVEN); }
long F(lround)(real x) { return to_whole(x, HALF_AWAY); }
long F(lrint)(real x) { return to_whole(x, HALF_EVEN); }
long long F(llround)(real x) { return to_whole(x, HALF_AWAY); }
long long F(llrint)(real x) { return to_whole(x, HALF_EVEN); }

real F(modf)(real x, real *whole) {
    *whole = to_whole(x, TOWARDS_ZERO);
    return with_sign(is_negative(x), is_infinite(x) ? 0 : x - *whole);
}

/* The remainder of the magnitudes, by long division. `*quotient` gets the quotient's last 32 bits. */
static real remainder_of(real x, real y, unsigned *quotient) {
    *quotient = 0;
    if (is_nan(x) || is_nan(y)) return NAN;
    if (is_infinite(x) || is_zero(y)) return domain_error();
    if (magnitude_of(x) < magnitude_of(y)) return with_sign(false, x);
    wide dividend = widen(x), divisor = widen(y);
    word rest = dividend.bits >> 1, step = divisor.bits >> 1;
    for (int place = dividend.power; place >= divisor.power; place--, rest <<= 1) {
        *quotient <<= 1;
        if (rest >= step) rest -= step, ++*quotient;
    }
    return narrow(normalise(rest, divisor.power, false));
}

real F(fmod)(real x, real y) {
    unsigned quotient;
    real rest = remainder_of(x, y, &quotient);
    return is_nan(rest) ? rest : with_sign(is_negative(x), rest);
}

real F(remquo)(real x, real y, int *low_quotient) {
    unsigned quotient;
    real rest = remainder_of(x, y, &quotient), shortfall = with_sign(false, y) - rest;
    if (rest > shortfall || (rest == shortfall && quotient & 1)) rest = -shortfall, quotient++;
    quotient &= INT32_MAX;
    *low_quotient = is_negative(x) != is_negative(y) ? -quotient : quotient;
    return is_negative(x) && !is_nan(rest) ? -rest : rest;
}

real F(remainder)(real x, real y) {
    int quotient;
    return F(remquo)(x, y, &quotient);
}
