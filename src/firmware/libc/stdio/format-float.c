/* %f, %e, %g and %a. Every digit is exact, and only integer arithmetic is used. */
#include "../float-bits.h"
#include "../numbers/decimal.h"
#include "format.h"

struct exponent {
    char text[6];
    int length;
};

static struct exponent exponent_text(const struct field *field, char letter, int value, int least_digits) {
    unsigned rest = value < 0 ? -value : value;
    int digits = rest >= 1000 ? 4 : rest >= 100 ? 3 : rest >= 10 ? 2 : least_digits;
    struct exponent exponent = {{in_case(field, letter), value < 0 ? '-' : '+'}, 2 + digits};
    for (; digits > 0; rest /= 10) exponent.text[1 + digits--] = '0' + rest % 10;
    return exponent;
}

/* Writes the digits with the point after the first `whole` of them, which may be none or fewer. */
static void put_number(struct sink *sink, const struct field *field, const char *prefix, const struct decimal *number,
                       int whole, const struct exponent *exponent) {
    bool has_point = field->precision > 0 || field->alternate;
    int length = (whole > 0 ? whole : 1) + has_point + field->precision + exponent->length;
    int padding = __begin_field(sink, field, prefix, length);
    if (whole <= 0) __put(sink, '0');
    for (int i = 0; i < whole; i++) __put(sink, digit_character(field, decimal_digit(number, i)));
    if (has_point) __put(sink, '.');
    for (int i = 0; i < field->precision; i++) __put(sink, digit_character(field, decimal_digit(number, whole + i)));
    for (int i = 0; i < exponent->length; i++) __put(sink, exponent->text[i]);
    __pad(sink, ' ', padding);
}

/* %g is %f for numbers of moderate size and otherwise %e, without trailing zeros. */
static void resolve_general(struct field *field, struct decimal *number) {
    int significant = field->precision > 0 ? field->precision : 1;
    __decimal_round(number, significant);
    field->conversion = number->point > -4 && number->point <= significant ? 'f' : 'e';
    int decimals = (field->alternate ? significant : number->count) - (field->conversion == 'f' ? number->point : 1);
    field->precision = decimals > 0 ? decimals : 0;
}

static void format_decimal(struct sink *sink, struct field *field, const char *sign, uint64_t bits, struct decimal *number) {
    int power;
    __decimal_set(number, significand_of(bits, &power));
    __decimal_scale(number, power);
    if (number->count == 0) number->point = 1;
    if (field->precision < 0) field->precision = 6;
    if (field->conversion == 'g') resolve_general(field, number);

    bool is_fixed = field->conversion == 'f';
    __decimal_round(number, (is_fixed ? number->point : 1) + field->precision);
    struct exponent exponent = exponent_text(field, 'e', number->point - 1, 2);
    if (is_fixed) exponent.length = 0;
    put_number(sink, field, sign, number, is_fixed ? number->point : 1, &exponent);
}

static void format_hexadecimal(struct sink *sink, struct field *field, char sign, uint64_t bits, struct decimal *number) {
    enum { FRACTION_DIGITS = 13 };
    int power;
    uint64_t significand = significand_of(bits, &power);
    struct exponent exponent = exponent_text(field, 'p', significand ? power + 52 : 0, 1);
    if (field->precision >= 0 && field->precision < FRACTION_DIGITS) {
        int dropped = 4 * (FRACTION_DIGITS - field->precision);
        significand += (UINT64_C(1) << (dropped - 1)) - 1 + (significand >> dropped & 1);
    }
    number->count = 1 + FRACTION_DIGITS;
    for (int i = FRACTION_DIGITS; i >= 0; i--, significand >>= 4) number->digits[i] = significand & 0xf;
    if (field->precision < 0) {
        for (field->precision = FRACTION_DIGITS; field->precision > 0; field->precision--) {
            if (number->digits[field->precision]) break;
        }
    }
    char prefix[] = {sign, '0', in_case(field, 'x'), '\0'};
    put_number(sink, field, prefix + !sign, number, 1, &exponent);
}

void __format_float(struct sink *sink, struct field *field, uint64_t bits) {
    char sign[] = {bits & DOUBLE_SIGN ? '-' : field->plus, '\0'};
    struct decimal number;
    if ((bits & DOUBLE_INFINITY) == DOUBLE_INFINITY) {
        field->zeros = false;
        int padding = __begin_field(sink, field, sign, 3);
        for (const char *name = bits & DOUBLE_FRACTION ? "nan" : "inf"; *name; name++) __put(sink, in_case(field, *name));
        __pad(sink, ' ', padding);
    } else if (field->conversion == 'a') {
        format_hexadecimal(sink, field, sign[0], bits, &number);
    } else {
        format_decimal(sink, field, sign, bits, &number);
    }
}
