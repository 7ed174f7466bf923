#include <stdio.h>

#include "pico/stdio.h"

int stdio_vprintf(const char *format, va_list values) { return vprintf(format, values); }

int stdio_printf(const char *format, ...) {
    va_list values;
    va_start(values, format);
    int length = vprintf(format, values);
    va_end(values);
    return length;
}
