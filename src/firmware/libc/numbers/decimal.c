#include "decimal.h"

#include <string.h>

/* A digit shifted this far, plus a carry, still fits in 32 bits. */
#define MAX_SHIFT 28

static void trim(struct decimal *number) {
    for (; number->count > DECIMAL_DIGITS; number->count--) number->inexact |= number->digits[number->count - 1] != 0;
    while (number->count > 0 && number->digits[number->count - 1] == 0) number->count--;
}

/* Multiplies by 2 to the `shift`, and adds `carry` in the place of the last digit. Trailing zeros stay. */
static void multiply(struct decimal *number, int shift, uint32_t carry) {
    int to = number->count + DECIMAL_HEADROOM;
    for (int from = number->count - 1; from >= 0 || carry > 0; from--) {
        uint32_t value = carry + (from >= 0 ? (uint32_t)number->digits[from] << shift : 0);
        carry = value / 10;
        number->digits[--to] = value - 10 * carry;
    }
    number->point += DECIMAL_HEADROOM - to;
    number->count += DECIMAL_HEADROOM - to;
    memmove(number->digits, number->digits + to, number->count);
}

static void divide(struct decimal *number, int shift) {
    uint32_t rest = 0;
    int from = 0, to = 0;
    while (rest >> shift == 0) rest = 10 * rest + decimal_digit(number, from++);
    number->point -= from - 1;
    while ((rest > 0 || from < number->count) && to < DECIMAL_DIGITS) {
        number->digits[to++] = rest >> shift;
        rest = 10 * (rest & ((1u << shift) - 1)) + decimal_digit(number, from++);
    }
    number->inexact |= rest > 0;
    number->count = to;
}

void __decimal_set(struct decimal *number, uint64_t value) {
    number->count = number->point = number->inexact = 0;
    for (int piece = 0; piece < 4; piece++, value <<= 16) multiply(number, 16, value >> 48);
    trim(number);
}

void __decimal_scale(struct decimal *number, int power) {
    while (power != 0 && number->count > 0) {
        int step = power > MAX_SHIFT ? MAX_SHIFT : power < -MAX_SHIFT ? -MAX_SHIFT : power;
        if (step > 0) multiply(number, step, 0);
        else divide(number, -step);
        trim(number);
        power -= step;
    }
}

void __decimal_round(struct decimal *number, int count) {
    if (count >= number->count) return;
    int first_dropped = decimal_digit(number, count);
    bool is_tie = first_dropped == 5 && count + 1 == number->count;
    number->count = count < 0 ? 0 : count;
    if (is_tie ? decimal_digit(number, count - 1) % 2 == 0 : first_dropped < 5) {
        trim(number);
        return;
    }
    while (number->count > 0 && number->digits[number->count - 1] == 9) number->count--;
    if (number->count == 0) {
        number->digits[number->count++] = 0;
        number->point++;
    }
    number->digits[number->count - 1]++;
}
