#include <stdlib.h>

#include "file.h"
#include "format.h"
#include "variadic.h"

int vfprintf(FILE *file, const char *format, va_list arguments) {
    char buffer[WRITE_CHUNK];
    struct sink sink = {.buffer = buffer, .capacity = sizeof buffer, .file = file};
    return __format(&sink, format, arguments);
}

int vprintf(const char *format, va_list arguments) {
    return vfprintf(stdout, format, arguments);
}

int vsnprintf(char *buffer, size_t size, const char *format, va_list arguments) {
    struct sink sink = {.buffer = buffer, .capacity = size ? size - 1 : 0};
    int result = __format(&sink, format, arguments);
    if (size) buffer[sink.used] = '\0';
    return result;
}

int vsprintf(char *buffer, const char *format, va_list arguments) {
    return vsnprintf(buffer, SIZE_MAX, format, arguments);
}

int vasprintf(char **result, const char *format, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    *result = length < 0 ? NULL : malloc(length + 1u);
    return *result ? vsprintf(*result, format, arguments) : -1;
}

int printf(const char *format, ...) {
    RETURN_WITH_ARGUMENTS(vfprintf(stdout, format, arguments));
}

int fprintf(FILE *file, const char *format, ...) {
    RETURN_WITH_ARGUMENTS(vfprintf(file, format, arguments));
}

int sprintf(char *buffer, const char *format, ...) {
    RETURN_WITH_ARGUMENTS(vsprintf(buffer, format, arguments));
}

int snprintf(char *buffer, size_t size, const char *format, ...) {
    RETURN_WITH_ARGUMENTS(vsnprintf(buffer, size, format, arguments));
}

int asprintf(char **text, const char *format, ...) {
    RETURN_WITH_ARGUMENTS(vasprintf(text, format, arguments));
}
