// A check that fails prints its line, so a sound program prints nothing and returns 0.
#pragma once

#include <stdio.h>
#include <string.h>

#include "pico/stdlib.h"

static inline void check_between(int line, const char *text, long long value, long long least, long long most) {
    if (value < least || value > most) printf("line %d: %s is %lld, not %lld to %lld\n", line, text, value, least, most);
}

#define BETWEEN(value, least, most) check_between(__LINE__, #value, (long long)(value), least, most)
#define EQUAL(value, wanted) BETWEEN(value, wanted, wanted)
#define CHECK(condition) EQUAL((condition) != 0, 1)

#define MICROSECONDS_FOR(statement)     \
    ({                                  \
        uint32_t start_ = time_us_32(); \
        statement;                      \
        time_us_32() - start_;          \
    })
