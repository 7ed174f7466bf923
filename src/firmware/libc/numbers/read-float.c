/* Text to floating point, rounded correctly however many digits there are. */
#include <ctype.h>
#include <errno.h>
#include <stdlib.h>

#include "../../runtime/soft-float-pack.h"
#include "../float-bits.h"
#include "decimal.h"
#include "reader.h"

/* An exponent at least this large overflows or underflows, whatever digits fit in memory before it. */
#define HUGE_EXPONENT 10000000

/* `bits` times 2 to the `power`. Bit 0 is set if anything was lost below it. */
struct binary {
    uint64_t bits;
    int power;
};

static int read_exponent(struct reader *reader, char letter) {
    if (reader->accepted == 0 || !__reader_take_if(reader, letter)) return 0;
    bool negative = __reader_sign(reader);
    int value = 0;
    for (int digit; (digit = __reader_digit(reader, 10)) >= 0;) {
        if (value < HUGE_EXPONENT) value = 10 * value + digit;
    }
    return negative ? -value : value;
}

/* The next digit, or -1. On the way it passes over one point. */
static int next_digit(struct reader *reader, int base, bool *after_point) {
    if (!*after_point) {
        bool was_whole = reader->accepted > 0 && reader->accepted == reader->count;
        *after_point = __reader_take_if(reader, '.');
        if (was_whole) reader->accepted = reader->count;
    }
    return __reader_digit(reader, base);
}

static struct binary read_hexadecimal(struct reader *reader) {
    struct binary number = {0, 0};
    bool after_point = false;
    size_t start = reader->count;
    for (int digit; (digit = next_digit(reader, 16, &after_point)) >= 0; number.power -= 4 * after_point) {
        if (number.bits >> 60 == 0) {
            number.bits = number.bits << 4 | digit;
        } else {
            number.bits |= digit != 0;
            number.power += 4;
        }
    }
    if (reader->accepted > start) number.power += read_exponent(reader, 'p');
    return number;
}

static struct binary to_binary(struct decimal *number) {
    if (number->count == 0) return (struct binary){0, 0};
    /* Scale it to 19 digits before the point: that is 60 to 64 bits. Eightfold is less than a digit. */
    struct binary result = {0, 0};
    while (number->point != 19) {
        int step = 3 * (19 - number->point);
        __decimal_scale(number, step);
        result.power -= step;
    }
    for (int i = 0; i < 19; i++) result.bits = 10 * result.bits + decimal_digit(number, i);
    result.bits |= number->count > 19 || number->inexact;
    return result;
}

static struct binary read_decimal(struct reader *reader) {
    struct decimal number;
    __decimal_set(&number, 0);
    bool after_point = false;
    for (int digit; (digit = next_digit(reader, 10, &after_point)) >= 0;) {
        if (number.count == 0 && digit == 0) {
            number.point -= after_point;
            continue;
        }
        number.point += !after_point;
        if (number.count < DECIMAL_DIGITS) number.digits[number.count++] = digit;
        else number.inexact |= digit != 0;
    }
    while (number.count > 0 && number.digits[number.count - 1] == 0) number.count--;
    number.point += read_exponent(reader, 'e');
    /* Far outside the range of a double, any power of two as far outside will do. */
    if (number.count > 0 && abs(number.point) > 400) return (struct binary){1, number.point > 0 ? 2000 : -2000};
    return to_binary(&number);
}

static bool read_word(struct reader *reader, const char *word) {
    while (*word && __reader_take_if(reader, *word)) word++;
    if (!*word) reader->accepted = reader->count;
    return !*word;
}

/* Infinity or NaN as the top half of a double, or 0 if the text is neither. */
static uint32_t read_named(struct reader *reader) {
    if (tolower(__reader_peek(reader)) == 'i') {
        if (!read_word(reader, "inf")) return 0;
        read_word(reader, "inity");
        return DOUBLE_INFINITY >> 32;
    }
    if (!read_word(reader, "nan")) return 0;
    if (__reader_take_if(reader, '(')) {
        while (isalnum(__reader_peek(reader)) || __reader_peek(reader) == '_') __reader_take(reader);
        read_word(reader, ")");
    }
    return DOUBLE_NAN >> 32;
}

uint64_t __read_float(struct reader *reader, bool is_single) {
    bool negative = __reader_sign(reader);
    if (isalpha(__reader_peek(reader))) {
        uint32_t top = read_named(reader);
        if (top == 0) return 0;
        uint32_t sign = (uint32_t)negative << 31;
        return is_single ? sign | (top << 3 & INT32_MAX) : (uint64_t)(sign | top) << 32;
    }
    bool is_hexadecimal = __reader_digit(reader, 1) == 0 && __reader_take_if(reader, 'x');
    struct binary number = is_hexadecimal ? read_hexadecimal(reader) : read_decimal(reader);
    if (reader->accepted == 0) return 0;

    uint64_t bits = is_single ? __float_from_bits(negative, number.power, number.bits)
                              : __double_from_bits(negative, number.power, number.bits);
    int top_exponent = is_single ? 0xff : 0x7ff, exponent = (is_single ? bits >> 23 : bits >> 52) & top_exponent;
    if (exponent == top_exponent || (exponent == 0 && number.bits != 0)) errno = ERANGE;
    return bits;
}

static uint64_t convert(const char *text, char **end, bool is_single) {
    struct reader reader = text_reader(text);
    __reader_skip_space(&reader);
    uint64_t bits = __read_float(&reader, is_single);
    if (end) *end = (char *)text + reader.accepted;
    return bits;
}

double strtod(const char *text, char **end) { return double_from(convert(text, end, false)); }
float strtof(const char *text, char **end) { return float_from(convert(text, end, true)); }
long double strtold(const char *text, char **end) { return strtod(text, end); }
double atof(const char *text) { return strtod(text, NULL); }
