/* Powers and roots. */
#include "wide.h"

real F(sqrt)(real x) {
    if (is_negative(x) && !is_zero(x) && !is_nan(x)) return domain_error();
    return is_ordinary(x) ? narrow(square_root(widen(x))) : x;
}

real F(cbrt)(real x) {
    if (!is_ordinary(x)) return x;
    wide size = absolute(widen(x));
    int twos = size.power / 3;
    wide root = wide_exp(divide(wide_log(scale(size, -3 * twos)), from_integer(3)));
    return narrow(signed_as(is_negative(x), scale(root, twos)));
}

real F(hypot)(real x, real y) {
    if (is_infinite(x) || is_infinite(y)) return INFINITY;
    if (is_nan(x) || is_nan(y)) return NAN;
    return narrow(square_root(add(square(widen(x)), square(widen(y)))));
}

/* By repeated squaring. */
static wide whole_power(wide base, int power) {
    wide result = ONE;
    for (unsigned rest = power < 0 ? -power : power; rest; rest >>= 1) {
        if (rest & 1) result = multiply(result, base);
        if (rest > 1) base = square(base);
    }
    return power < 0 ? divide(ONE, result) : result;
}

/* With the base as m 2^k, the whole part of k times the power goes straight into the result's exponent. */
static wide any_power(wide base, wide power) {
    int twos;
    wide logarithm = split_log(base, &twos), doublings = multiply(power, from_integer(twos));
    int whole = doublings.power > 12 ? 0 : nearest_integer(doublings);
    wide rest = add(multiply(power, logarithm), multiply(subtract(doublings, from_integer(whole)), LN_2));
    return scale(wide_exp(rest), whole);
}

real F(pow)(real x, real y) {
    if (is_zero(y) || bits_of(x) == bits_of(1)) return 1;
    if (is_nan(x) || is_nan(y)) return NAN;
    if (is_infinite(y)) {
        if (magnitude_of(x) == bits_of(1)) return 1;
        return (magnitude_of(x) > bits_of(1)) != is_negative(y) ? INFINITY : 0;
    }
    wide power = widen(y);
    /* The power's bits from the units down. */
    word low_bits = power.power > WIDTH ? 0 : power.power > 0 ? power.bits << (power.power - 1) : 1;
    bool is_whole = low_bits << 1 == 0, negative = is_negative(x) && low_bits == SIGN;
    if (is_zero(x)) return power.negative ? pole_error(negative) : with_sign(negative, 0);
    if (is_infinite(x)) return with_sign(negative, power.negative ? 0 : INFINITY);
    if (is_negative(x) && !is_whole) return domain_error();
    wide base = absolute(widen(x));
    bool is_small = is_whole && power.power <= 4;
    return narrow(signed_as(negative, is_small ? whole_power(base, nearest_integer(power)) : any_power(base, power)));
}
