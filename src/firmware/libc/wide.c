/* Wide strings, and their conversion to and from UTF-8. */
#include <errno.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

size_t wcslen(const wchar_t *text) {
    size_t length = 0;
    while (text[length]) length++;
    return length;
}

wchar_t *wcscpy(wchar_t *to, const wchar_t *from) {
    return memcpy(to, from, (wcslen(from) + 1) * sizeof *from);
}

wchar_t *wcscat(wchar_t *to, const wchar_t *from) {
    wcscpy(to + wcslen(to), from);
    return to;
}

int wcscmp(const wchar_t *a, const wchar_t *b) {
    while (*a && *a == *b) a++, b++;
    return *a < *b ? -1 : *a > *b;
}

wchar_t *wcschr(const wchar_t *text, wchar_t character) {
    while (*text && *text != character) text++;
    return *text == character ? (wchar_t *)text : NULL;
}

/* 0 for a number that is not a character. */
static int encoded_length(wchar_t wide) {
    if (wide > 0x10ffff || (wide >= 0xd800 && wide <= 0xdfff)) return 0;
    return wide < 0x80 ? 1 : wide < 0x800 ? 2 : wide < 0x10000 ? 3 : 4;
}

static int refuse(void) {
    errno = EILSEQ;
    return -1;
}

int wctomb(char *bytes, wchar_t wide) {
    if (!bytes) return 0;
    int length = encoded_length(wide);
    if (length == 0) return refuse();
    for (int i = length - 1; i > 0; i--, wide >>= 6) bytes[i] = 0x80 | (wide & 0x3f);
    bytes[0] = length == 1 ? wide : 0xf00 >> length | wide;
    return length;
}

int mbtowc(wchar_t *wide, const char *bytes, size_t size) {
    if (!bytes) return 0;
    if (size == 0) return refuse();
    wchar_t value = bytes[0];
    int length = value < 0x80 ? 1 : value < 0xe0 ? 2 : value < 0xf0 ? 3 : 4;
    if (length > 1) value ^= 0xf00 >> length & 0xff;
    for (size_t i = 1; i < (size_t)length; i++) {
        if (i == size || (bytes[i] & 0xc0) != 0x80) return refuse();
        value = value << 6 | (bytes[i] & 0x3f);
    }
    if (encoded_length(value) != length) return refuse();
    if (wide) *wide = value;
    return value ? length : 0;
}

int mblen(const char *bytes, size_t size) {
    return mbtowc(NULL, bytes, size);
}

size_t mbstowcs(wchar_t *wide, const char *text, size_t limit) {
    size_t count = 0;
    for (int length; !wide || count < limit; count++, text += length) {
        length = mbtowc(wide ? wide + count : NULL, text, MB_CUR_MAX);
        if (length <= 0) return length < 0 ? (size_t)-1 : count;
    }
    return count;
}

size_t wcstombs(char *text, const wchar_t *wide, size_t size) {
    for (size_t used = 0;; wide++) {
        char bytes[MB_CUR_MAX];
        int length = wctomb(bytes, *wide);
        if (length < 0) return (size_t)-1;
        if (text && used + length > size) return used;
        if (text) memcpy(text + used, bytes, length);
        if (!*wide) return used;
        used += length;
    }
}
