/* The engine of the printf family. */
#pragma once

#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

/* When the buffer is full it goes to the file. Without a file, further text is only counted. */
struct sink {
    char *buffer;
    size_t capacity, used, total;
    FILE *file;
    bool failed;
};

/* One % code. */
struct field {
    bool left, zeros, alternate, capitals;
    /* What goes before a number that is not negative: '+', ' ' or nothing. */
    char plus;
    /* In lower case. */
    char conversion;
    /* The precision is negative if none was given. */
    int width, precision;
};

/* Returns printf's result. */
int __format(struct sink *sink, const char *format, va_list arguments);
void __format_float(struct sink *sink, struct field *field, uint64_t bits);

void __put(struct sink *sink, char character);
/* Writes the padding and the prefix that go before `length` characters. Returns how many spaces must follow them. */
int __begin_field(struct sink *sink, const struct field *field, const char *prefix, int length);
void __pad(struct sink *sink, char character, int count);

static inline char in_case(const struct field *field, char character) {
    return field->capitals && character >= 'a' ? character - 'a' + 'A' : character;
}

static inline char digit_character(const struct field *field, int digit) {
    return in_case(field, digit < 10 ? '0' + digit : 'a' + digit - 10);
}
