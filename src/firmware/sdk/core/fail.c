// Reports a wrong use of the SDK, without the weight of printf.
#include <stdarg.h>

#include "pico/core.h"

static void put(const char *text) {
    int length = 0;
    while (text[length]) length++;
    __sdk_stdio_put(text, length, false, true);
}

static void put_number(uint32_t number, uint base) {
    if (number >= base) put_number(number / base, base);
    __sdk_stdio_put(&"0123456789abcdef"[number % base], 1, false, true);
}

void __sdk_fail(const char *where, const char *format, ...) {
    put("\n*** PANIC ***\n\n");
    if (where) {
        put(where);
        put(": ");
    }
    va_list values;
    va_start(values, format);
    for (const char *at = format; *at; at++) {
        if (*at != '%' || !at[1]) {
            __sdk_stdio_put(at, 1, false, true);
        } else if (*++at == 's') {
            put(va_arg(values, const char *));
        } else {
            uint32_t number = va_arg(values, uint32_t);
            bool negative = *at == 'd' && (int32_t)number < 0;
            if (negative) put("-");
            put_number(negative ? -number : number, *at == 'x' ? 16 : 10);
        }
    }
    va_end(values);
    put("\n");
    _exit(1);
}
