#pragma once

#include <stdarg.h>

/* The body of a function such as printf: `call` passes on `arguments`, those that follow `format`. */
#define RETURN_WITH_ARGUMENTS(call) \
    va_list arguments; \
    va_start(arguments, format); \
    int result = call; \
    va_end(arguments); \
    return result
