/* x * y + z with one rounding, worked out in 128 bits. */
#include "../../runtime/multiply.h"
#include "wide.h"

/* As a wide, with a second word of significand. */
struct long_wide {
    uint64_t high, low;
    int power;
    bool negative;
};

/* Bit 0 records whether anything was lost. */
static void raise_power(struct long_wide *x, int power) {
    for (; x->power < power && (x->high != 0 || x->low > 1); x->power++) {
        x->low = x->high << 63 | x->low >> 1 | (x->low & 1);
        x->high >>= 1;
    }
    x->power = power;
}

static void negate_bits(struct long_wide *x) {
    x->low = -x->low;
    x->high = ~x->high + (x->low == 0);
}

/* For numbers that are finite and not zero. The result's last bit records any that lie beyond it. */
static wide fused(double x, double y, double z) {
    wide a = widen(x), b = widen(y), c = widen(z);
    struct long_wide sum = {0, 0, a.power + b.power, a.negative != b.negative}, addend = {c.bits, 0, c.power, c.negative};
    sum.high = multiply_128(a.bits, b.bits, &sum.low);
    /* Two spare bits at the top hold the carry and the sign. */
    int power = (sum.power > addend.power ? sum.power : addend.power) + 2;
    raise_power(&sum, power);
    raise_power(&addend, power);
    if (sum.negative != addend.negative) negate_bits(&addend);
    sum.low += addend.low;
    sum.high += addend.high + (sum.low < addend.low);
    if (sum.high == 0 && sum.low == 0) return from_integer(0);
    if (sum.high & SIGN) negate_bits(&sum), sum.negative = !sum.negative;
    for (; !(sum.high & SIGN); sum.power--, sum.low <<= 1) sum.high = sum.high << 1 | sum.low >> 63;
    return (wide){sum.high | (sum.low != 0), sum.power, sum.negative};
}

double fma(double x, double y, double z) {
    if (!is_ordinary(x) || !is_ordinary(y)) return x * y + z;
    if (!is_ordinary(z)) return is_zero(z) ? x * y : z;
    return narrow(fused(x, y, z));
}

float fmaf(float x, float y, float z) {
    if (!is_ordinary(x) || !is_ordinary(y) || !is_ordinary(z)) return (double)x * y + z;
    wide sum = fused(x, y, z);
    return float_from(__float_from_bits(sum.negative, sum.power - WIDTH, sum.bits));
}
