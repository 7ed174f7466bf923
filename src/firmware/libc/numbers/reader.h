/* Reading numbers from a string or a file, for strtol, strtod and scanf alike. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

struct reader {
    const char *text;
    /* If this is set, characters come from the file instead: it looks at the next one, or takes it. */
    int (*next)(FILE *file, bool take);
    FILE *file;
    /* How many characters have been taken, and how many may be. */
    size_t count, limit;
    /* What `count` was when the characters taken last made up a whole number. */
    size_t accepted;
};

static inline struct reader text_reader(const char *text) {
    return (struct reader){.text = text, .limit = SIZE_MAX};
}

/* The next character, left in place, or EOF. */
int __reader_peek(struct reader *reader);
void __reader_take(struct reader *reader);
/* Takes the next character if it is this one, in either case. */
bool __reader_take_if(struct reader *reader, char lower_case);
/* Takes the next character and returns its value if it is a digit in this base. Otherwise returns -1. */
int __reader_digit(struct reader *reader, int base);
/* Takes a sign, if there is one. Returns whether it was a minus. */
bool __reader_sign(struct reader *reader);
void __reader_skip_space(struct reader *reader);

/* Base 0 goes by the prefix. Beyond `maximum`, or the matching minimum, the result is that limit and errno is ERANGE. */
uint64_t __read_integer(struct reader *reader, int base, bool is_signed, uint64_t maximum);
/* The bits of the nearest float, or of the nearest double. */
uint64_t __read_float(struct reader *reader, bool is_single);
