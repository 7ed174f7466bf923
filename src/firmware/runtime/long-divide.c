/* 64-bit division and comparison. */
#include <stdint.h>

/* Divides high:low by a divisor whose top bit is set and which exceeds `high`, in two 16-bit digits. */
static uint32_t divide_long(uint32_t high, uint32_t low, uint32_t divisor) {
    uint32_t quotient = 0;
    for (int digit = 0; digit < 2; digit++, low <<= 16) {
        /* A guess from the divisor's top half is never too small, and at most two too large. */
        uint32_t guess = high / (divisor >> 16);
        uint32_t rest = high - guess * (divisor >> 16);
        while (rest <= 0xffff && (guess > 0xffff || guess * (divisor & 0xffff) > (rest << 16 | low >> 16))) {
            guess--;
            rest += divisor >> 16;
        }
        high = (high << 16 | low >> 16) - guess * divisor;
        quotient = quotient << 16 | guess;
    }
    return quotient;
}

static uint64_t quotient_of(uint64_t dividend, uint64_t divisor) {
    uint32_t high = dividend >> 32, small = (uint32_t)divisor;
    /* All ones, as from the SIO's divider. */
    if (divisor == 0) return UINT64_MAX;
    if (dividend < divisor) return 0;
    if (high == 0) return (uint32_t)dividend / small;

    if (divisor >> 32 == 0) {
        int shift = __builtin_clz(small);
        uint32_t upper = high / small;
        uint64_t rest = ((uint64_t)(high - upper * small) << 32 | (uint32_t)dividend) << shift;
        return (uint64_t)upper << 32 | divide_long(rest >> 32, (uint32_t)rest, small << shift);
    }

    /* The divisor's top 32 bits give the quotient or one more. Halving the dividend keeps that within a word. */
    int shift = __builtin_clz(divisor >> 32);
    uint32_t guess = divide_long(high >> 1, (uint32_t)(dividend >> 1), (divisor << shift) >> 32) >> (31 - shift);
    if (guess > 0) guess--;
    return guess + (dividend - guess * divisor >= divisor);
}

uint64_t __udivmoddi4(uint64_t dividend, uint64_t divisor, uint64_t *remainder) {
    uint64_t quotient = quotient_of(dividend, divisor);
    if (remainder) *remainder = dividend - quotient * divisor;
    return quotient;
}

static uint64_t negate_if(int negative, uint64_t value) {
    return negative ? -value : value;
}

int64_t __divmoddi4(int64_t dividend, int64_t divisor, int64_t *remainder) {
    uint64_t rest;
    uint64_t quotient = __udivmoddi4(negate_if(dividend < 0, dividend), negate_if(divisor < 0, divisor), &rest);
    *remainder = negate_if(dividend < 0, rest);
    return negate_if((dividend < 0) != (divisor < 0), quotient);
}

int __aeabi_lcmp(int64_t a, int64_t b) {
    return a < b ? -1 : a > b;
}

int __aeabi_ulcmp(uint64_t a, uint64_t b) {
    return a < b ? -1 : a > b;
}

int64_t __mulodi4(int64_t a, int64_t b, int *overflow) {
    uint64_t limit = (uint64_t)INT64_MAX + ((a < 0) != (b < 0));
    *overflow = a != 0 && negate_if(b < 0, b) > quotient_of(limit, negate_if(a < 0, a));
    return (uint64_t)a * (uint64_t)b;
}
