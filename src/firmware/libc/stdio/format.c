#include "format.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "../float-bits.h"
#include "conversion.h"
#include "file.h"

static void drain(struct sink *sink) {
    if (!sink->file) return;
    sink->failed |= !__file_write(sink->file, sink->buffer, sink->used);
    sink->used = 0;
}

void __put(struct sink *sink, char character) {
    if (sink->used == sink->capacity) drain(sink);
    if (sink->used < sink->capacity) sink->buffer[sink->used++] = character;
    sink->total++;
}

void __pad(struct sink *sink, char character, int count) {
    for (; count > 0; count--) __put(sink, character);
}

static void put_text(struct sink *sink, const char *text, size_t length) {
    while (length-- > 0) __put(sink, *text++);
}

int __begin_field(struct sink *sink, const struct field *field, const char *prefix, int length) {
    int prefix_length = strlen(prefix), padding = field->width - prefix_length - length;
    if (!field->left && !field->zeros) __pad(sink, ' ', padding);
    put_text(sink, prefix, prefix_length);
    if (!field->left && field->zeros) __pad(sink, '0', padding);
    return field->left ? padding : 0;
}

static void format_text(struct sink *sink, struct field *field, const char *text, int length) {
    field->zeros = false;
    int padding = __begin_field(sink, field, "", length);
    put_text(sink, text, length);
    __pad(sink, ' ', padding);
}

/* Writes as many whole characters as fit in `limit` bytes, and returns their length. A null sink only measures. */
static int put_wide(struct sink *sink, const wchar_t *text, size_t limit) {
    size_t total = 0;
    for (; total < limit && *text; text++) {
        char bytes[MB_CUR_MAX];
        int length = wctomb(bytes, *text);
        if (length < 0) return -1;
        if (total + length > limit) break;
        if (sink) put_text(sink, bytes, length);
        total += length;
    }
    return total;
}

static void format_wide(struct sink *sink, struct field *field, const wchar_t *text) {
    int length = put_wide(NULL, text, field->precision);
    sink->failed |= length < 0;
    if (length < 0) return;
    int padding = __begin_field(sink, field, "", length);
    put_wide(sink, text, length);
    __pad(sink, ' ', padding);
}

/* Divides in place and returns the remainder. Working in pieces keeps 64-bit division out of small programs. */
static int take_digit(uint64_t *value, uint32_t base) {
    uint32_t high = *value >> 32, low = (uint32_t)*value;
    if (high == 0) {
        *value = low / base;
        return low % base;
    }
    uint32_t middle = high % base << 16 | low >> 16, bottom = middle % base << 16 | (low & 0xffff);
    *value = (uint64_t)(high / base) << 32 | middle / base << 16 | bottom / base;
    return bottom % base;
}

static void format_integer(struct sink *sink, struct field *field, uint64_t value) {
    char conversion = field->conversion, prefix[3] = "", digits[64];
    uint32_t base = conversion == 'x' ? 16 : conversion == 'o' ? 8 : conversion == 'b' ? 2 : 10;
    if (conversion == 'd') {
        prefix[0] = (int64_t)value < 0 ? '-' : field->plus;
        if ((int64_t)value < 0) value = -value;
    } else if (field->alternate && value != 0 && (base == 16 || base == 2)) {
        prefix[0] = '0';
        prefix[1] = in_case(field, conversion);
    }
    int count = 0;
    while (value != 0) digits[count++] = digit_character(field, take_digit(&value, base));

    int length = field->precision < 0 ? 1 : field->precision;
    if (length <= count) length = count + (field->alternate && base == 8);
    if (field->precision >= 0) field->zeros = false;
    int padding = __begin_field(sink, field, prefix, length);
    __pad(sink, '0', length - count);
    while (count > 0) __put(sink, digits[--count]);
    __pad(sink, ' ', padding);
}

static uint64_t next_integer(va_list *arguments, struct length length, bool is_signed) {
    if (length.bytes == sizeof(uint64_t)) return va_arg(*arguments, uint64_t);
    int unused = 32 - 8 * length.bytes;
    uint32_t top = va_arg(*arguments, uint32_t) << unused;
    return is_signed ? (uint64_t)((int32_t)top >> unused) : top >> unused;
}

static int next_count(const char **format, va_list *arguments) {
    if (**format != '*') return parse_count(format);
    ++*format;
    return va_arg(*arguments, int);
}

static void parse_field(struct field *field, const char **format, va_list *arguments) {
    for (;; ++*format) {
        char flag = **format;
        if (flag == '-') field->left = true;
        else if (flag == '0') field->zeros = true;
        else if (flag == '#') field->alternate = true;
        else if (flag == '+' || flag == ' ') field->plus = field->plus == '+' ? '+' : flag;
        else if (flag != '\'') break;
    }
    int width = next_count(format, arguments);
    field->left |= width < 0;
    field->width = width < 0 ? -width : width;
    field->precision = -1;
    if (**format == '.') {
        ++*format;
        field->precision = next_count(format, arguments);
    }
}

/* Returns false for a code that does not exist. */
static bool convert(struct sink *sink, struct field *field, char code, struct length length, va_list *arguments) {
    field->capitals = code < 'a';
    field->conversion = code == 'i' ? 'd' : code | ('a' - 'A');
    switch (code) {
    case 'd': case 'i': case 'u': case 'o': case 'x': case 'X': case 'b': case 'B':
        format_integer(sink, field, next_integer(arguments, length, field->conversion == 'd'));
        return true;
    case 'f': case 'F': case 'e': case 'E': case 'g': case 'G': case 'a': case 'A':
        __format_float(sink, field, bits_of_double(va_arg(*arguments, double)));
        return true;
    case 'p': {
        uintptr_t address = (uintptr_t)va_arg(*arguments, void *);
        field->conversion = 'x';
        field->alternate = true;
        if (address) format_integer(sink, field, address);
        else format_text(sink, field, "(nil)", 5);
        return true;
    }
    case 'c': {
        char bytes[MB_CUR_MAX];
        int character = va_arg(*arguments, int);
        bytes[0] = character;
        int count = length.is_long ? wctomb(bytes, character) : 1;
        if (count < 0) sink->failed = true;
        else format_text(sink, field, bytes, count);
        return true;
    }
    case 's': {
        const void *text = va_arg(*arguments, const void *);
        if (!text) format_text(sink, field, "(null)", 6);
        else if (length.is_long) format_wide(sink, field, text);
        else format_text(sink, field, text, strnlen(text, field->precision));
        return true;
    }
    case 'n':
        store_integer(va_arg(*arguments, void *), length, sink->total);
        return true;
    case '%':
        __put(sink, '%');
        return true;
    default:
        return false;
    }
}

int __format(struct sink *sink, const char *format, va_list given) {
    va_list arguments;
    va_copy(arguments, given);
    while (*format) {
        const char *start = format++;
        if (*start == '%') {
            struct field field = {0};
            parse_field(&field, &format, &arguments);
            struct length length = parse_length(&format);
            if (*format && convert(sink, &field, *format++, length, &arguments)) continue;
        }
        put_text(sink, start, format - start);
    }
    va_end(arguments);
    drain(sink);
    return sink->failed || sink->total > INT_MAX ? -1 : (int)sink->total;
}
