#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "../numbers/reader.h"
#include "conversion.h"
#include "variadic.h"

/* `set` is what follows the [ of a %[...] code, and `end` is its closing ]. */
static bool in_set(const char *set, const char *end, int character) {
    bool inverted = *set == '^';
    for (set += inverted; set < end; set++) {
        int first = *set;
        if (set + 2 < end && set[1] == '-' && set[2] >= first) set += 2;
        if (character >= first && character <= *set) return !inverted;
    }
    return inverted;
}

/* Takes one character, of several bytes if need be. */
static bool read_wide(struct reader *reader, wchar_t *wide) {
    char bytes[MB_CUR_MAX];
    int length = 0, first = __reader_peek(reader);
    int wanted = first < 0x80 ? 1 : first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;
    /* A field's width counts characters. */
    if (reader->limit != SIZE_MAX) reader->limit += wanted - 1;
    for (; length < wanted && __reader_peek(reader) != EOF; __reader_take(reader)) bytes[length++] = __reader_peek(reader);
    return mbtowc(wide, bytes, length) >= 0;
}

/* %c, %s and %[. `format` is just after the code. */
static bool read_text(struct reader *reader, const char **format, bool is_wide, void *to) {
    const char *set = *format;
    char code = set[-1];
    if (code == '[') {
        const char *first = set + (*set == '^'), *end = *first ? strchr(first + 1, ']') : NULL;
        if (!end) return false;
        *format = end + 1;
    }
    size_t length = 0;
    for (int character; (character = __reader_peek(reader)) != EOF; length++) {
        if (code == 's' ? isspace(character) : code == '[' && !in_set(set, *format - 1, character)) break;
        if (is_wide) {
            if (!read_wide(reader, to ? (wchar_t *)to + length : NULL)) return false;
            continue;
        }
        if (to) ((char *)to)[length] = character;
        __reader_take(reader);
    }
    if (length > 0 && to && code != 'c') {
        size_t size = is_wide ? sizeof(wchar_t) : 1;
        memset((char *)to + length * size, 0, size);
    }
    return length > 0;
}

static bool read_number(struct reader *reader, char code, struct length length, void *to) {
    uint64_t value;
    reader->accepted = 0;
    if (strchr("aefg", code)) {
        length.bytes = length.is_long ? sizeof(double) : sizeof(float);
        value = __read_float(reader, !length.is_long);
    } else if (strchr("diuoxpb", code)) {
        int base = code == 'i' ? 0 : code == 'o' ? 8 : code == 'b' ? 2 : code == 'x' || code == 'p' ? 16 : 10;
        bool is_signed = code == 'd' || code == 'i';
        value = __read_integer(reader, base, is_signed, is_signed ? INT64_MAX : UINT64_MAX);
    } else {
        return false;
    }
    /* Only one character can be put back, so the start of a number, such as 1e, does not count as one. */
    if (reader->accepted == 0 || reader->accepted != reader->count) return false;
    if (to) store_integer(to, length, value);
    return true;
}

static int scan(struct reader *reader, const char *format, va_list arguments) {
    int stored = 0;
    bool converted = false;
    while (*format) {
        char character = *format++;
        if (isspace(character)) {
            __reader_skip_space(reader);
            continue;
        }
        if (character != '%' || *format == '%') {
            if (character == '%') __reader_skip_space(reader), format++;
            if (__reader_peek(reader) == EOF) return converted ? stored : EOF;
            if (__reader_peek(reader) != character) break;
            __reader_take(reader);
            continue;
        }

        bool wanted = *format != '*';
        format += !wanted;
        int width = parse_count(&format);
        struct length length = parse_length(&format);
        char code = tolower(*format++);
        if (!code) break;
        void *to = wanted ? va_arg(arguments, void *) : NULL;
        if (code == 'n') {
            if (to) store_integer(to, length, reader->count);
            continue;
        }
        if (code != 'c' && code != '[') __reader_skip_space(reader);
        if (__reader_peek(reader) == EOF) return converted ? stored : EOF;
        if (width > 0 || code == 'c') reader->limit = reader->count + (width > 0 ? width : 1);
        if (!(strchr("cs[", code) ? read_text(reader, &format, length.is_long, to) : read_number(reader, code, length, to))) break;
        reader->limit = SIZE_MAX;
        stored += wanted;
        converted = true;
    }
    return stored;
}

static int next_in_file(FILE *file, bool take) {
    return take ? fgetc(file) : ungetc(fgetc(file), file);
}

int vfscanf(FILE *file, const char *format, va_list arguments) {
    struct reader reader = {.next = next_in_file, .file = file, .limit = SIZE_MAX};
    return scan(&reader, format, arguments);
}

int vsscanf(const char *text, const char *format, va_list arguments) {
    struct reader reader = text_reader(text);
    return scan(&reader, format, arguments);
}

int vscanf(const char *format, va_list arguments) {
    return vfscanf(stdin, format, arguments);
}

int scanf(const char *format, ...) {
    RETURN_WITH_ARGUMENTS(vfscanf(stdin, format, arguments));
}

int fscanf(FILE *file, const char *format, ...) {
    RETURN_WITH_ARGUMENTS(vfscanf(file, format, arguments));
}

int sscanf(const char *text, const char *format, ...) {
    RETURN_WITH_ARGUMENTS(vsscanf(text, format, arguments));
}
