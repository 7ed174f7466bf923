/* The inverse trigonometric functions. Each asks for the direction of a point. */
#include "wide.h"

/* The angle of the point (4, 1). */
#define STEP_ANGLE WIDE(0xfadbafc96406eb15, -2)

/* For a point between the x axis and the diagonal. It is turned towards the axis until the series converges quickly. */
static wide shallow_angle(wide y, wide x) {
    int steps = 0;
    for (; !y.negative && has_larger_magnitude(scale(y, 3), x); steps++) {
        wide turned_x = add(scale(x, 2), y);
        y = subtract(scale(y, 2), x);
        x = turned_x;
    }
    wide slope = divide(y, x), step = negate(square(slope));
    wide tail = multiply(step, power_series(step, inverse_odd_numbers, 1, BY_PRECISION(10, 4)));
    return add(add(slope, multiply(slope, tail)), multiply(from_integer(steps), STEP_ANGLE));
}

static real angle_of(wide y, wide x) {
    wide across = absolute(x), up = absolute(y), angle = up;
    if (has_larger_magnitude(up, across)) angle = subtract(HALF_PI, shallow_angle(across, up));
    else if (up.bits != 0) angle = shallow_angle(up, across);
    return narrow(signed_as(y.negative, x.negative ? subtract(scale(HALF_PI, 1), angle) : angle));
}

/* Beside an infinity, a finite coordinate counts for nothing. */
static wide towards_infinity(real x) {
    return widen(with_sign(is_negative(x), is_infinite(x) ? 1 : 0));
}

real F(atan2)(real y, real x) {
    if (is_nan(x) || is_nan(y)) return NAN;
    if (is_infinite(x) || is_infinite(y)) return angle_of(towards_infinity(y), towards_infinity(x));
    return angle_of(widen(y), widen(x));
}

real F(atan)(real x) {
    return F(atan2)(x, 1);
}

/* The other side of a right triangle whose longest side is 1. */
static wide other_side(wide side) {
    return square_root(multiply(subtract(ONE, side), add(ONE, side)));
}

real F(asin)(real x) {
    if (magnitude_of(x) > bits_of(1)) return is_nan(x) ? x : domain_error();
    return angle_of(widen(x), other_side(widen(x)));
}

real F(acos)(real x) {
    if (magnitude_of(x) > bits_of(1)) return is_nan(x) ? x : domain_error();
    return angle_of(other_side(widen(x)), widen(x));
}
