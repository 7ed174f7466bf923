#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>

#include "reader.h"

int __reader_peek(struct reader *reader) {
    if (reader->count == reader->limit) return EOF;
    if (reader->next) return reader->next(reader->file, false);
    return reader->text[reader->count] ? reader->text[reader->count] : EOF;
}

void __reader_take(struct reader *reader) {
    if (reader->next) reader->next(reader->file, true);
    reader->count++;
}

bool __reader_take_if(struct reader *reader, char lower_case) {
    if (tolower(__reader_peek(reader)) != lower_case) return false;
    __reader_take(reader);
    return true;
}

int __reader_digit(struct reader *reader, int base) {
    int character = tolower(__reader_peek(reader));
    int value = isdigit(character) ? character - '0' : islower(character) ? character - 'a' + 10 : base;
    if (value >= base) return -1;
    __reader_take(reader);
    reader->accepted = reader->count;
    return value;
}

bool __reader_sign(struct reader *reader) {
    return !__reader_take_if(reader, '+') && __reader_take_if(reader, '-');
}

void __reader_skip_space(struct reader *reader) {
    while (isspace(__reader_peek(reader))) __reader_take(reader);
}

static int read_prefix(struct reader *reader, int base) {
    if (__reader_digit(reader, 1) < 0) return base ? base : 10;
    if ((base == 0 || base == 16) && __reader_take_if(reader, 'x')) return 16;
    if ((base == 0 || base == 2) && __reader_take_if(reader, 'b')) return 2;
    return base ? base : 8;
}

uint64_t __read_integer(struct reader *reader, int base, bool is_signed, uint64_t maximum) {
    bool negative = __reader_sign(reader), overflow = false;
    base = read_prefix(reader, base);
    uint64_t value = 0;
    for (int digit; (digit = __reader_digit(reader, base)) >= 0;) {
        overflow |= value > UINT64_MAX / 64 && value > (UINT64_MAX - digit) / base;
        value = value * base + digit;
    }
    uint64_t limit = maximum + (is_signed && negative);
    if (!overflow && value <= limit) return negative ? -value : value;
    errno = ERANGE;
    return is_signed && negative ? -limit : limit;
}

static uint64_t convert(const char *text, char **end, int base, bool is_signed, uint64_t maximum) {
    struct reader reader = text_reader(text);
    uint64_t value = 0;
    __reader_skip_space(&reader);
    if (base < 0 || base == 1 || base > 36) errno = EINVAL;
    else value = __read_integer(&reader, base, is_signed, maximum);
    if (end) *end = (char *)text + reader.accepted;
    return value;
}

long strtol(const char *text, char **end, int base) {
    return convert(text, end, base, true, LONG_MAX);
}

unsigned long strtoul(const char *text, char **end, int base) {
    return convert(text, end, base, false, ULONG_MAX);
}

long long strtoll(const char *text, char **end, int base) {
    return convert(text, end, base, true, LLONG_MAX);
}

unsigned long long strtoull(const char *text, char **end, int base) {
    return convert(text, end, base, false, ULLONG_MAX);
}

intmax_t strtoimax(const char *text, char **end, int base) { return strtoll(text, end, base); }
uintmax_t strtoumax(const char *text, char **end, int base) { return strtoull(text, end, base); }
int atoi(const char *text) { return strtol(text, NULL, 10); }
long atol(const char *text) { return strtol(text, NULL, 10); }
long long atoll(const char *text) { return strtoll(text, NULL, 10); }
