/* A decimal number with enough digits to hold any double exactly. Printing and reading floats both go through it. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* The point halfway between two doubles has at most 768 digits. Doubling needs a few more to work in. */
#define DECIMAL_DIGITS 770
#define DECIMAL_HEADROOM 9

struct decimal {
    /* The value is 0.ddd times 10 to the power `point`. The first and last digits are not 0; zero has none. */
    int count, point;
    /* Whether digits other than 0 were lost from the end. */
    bool inexact;
    uint8_t digits[DECIMAL_DIGITS + DECIMAL_HEADROOM];
};

static inline int decimal_digit(const struct decimal *number, int index) {
    return index >= 0 && index < number->count ? number->digits[index] : 0;
}

void __decimal_set(struct decimal *number, uint64_t value);
/* Multiplies by 2 to this power, which may be negative. */
void __decimal_scale(struct decimal *number, int power);
/* Keeps this many digits, rounding to nearest with ties to even. */
void __decimal_round(struct decimal *number, int count);
