#include <stdarg.h>
#include <stdio.h>

#include "pico.h"

void panic(const char *format, ...) {
    char message[256] = "";
    va_list values;
    va_start(values, format);
    if (format) vsnprintf(message, sizeof message, format, values);
    va_end(values);
    __sdk_fail(NULL, "%s", message);
}

void panic_unsupported(void) { __sdk_fail(NULL, "not supported"); }
