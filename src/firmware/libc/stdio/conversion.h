/* What the % codes of printf and scanf have in common. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The size of a conversion's integer in bytes, and whether an l or an L was given. */
struct length {
    uint8_t bytes;
    bool is_long;
};

/* Saturates, at a value that is still safe to add to. */
static inline int parse_count(const char **format) {
    int count = 0;
    for (; **format >= '0' && **format <= '9'; ++*format) count = count < 100000000 ? 10 * count + **format - '0' : count;
    return count;
}

static inline struct length parse_length(const char **format) {
    char letter = *(*format)++;
    bool doubled = (letter == 'h' || letter == 'l') && **format == letter;
    *format += doubled;
    switch (letter) {
    case 'h': return (struct length){doubled ? sizeof(char) : sizeof(short), false};
    case 'l': return (struct length){doubled ? sizeof(long long) : sizeof(long), true};
    case 'L': case 'j': return (struct length){sizeof(intmax_t), true};
    case 'z': case 't': return (struct length){sizeof(size_t), false};
    default: --*format; return (struct length){sizeof(int), false};
    }
}

static inline void store_integer(void *to, struct length length, uint64_t value) {
    for (int i = 0; i < length.bytes; i++, value >>= 8) ((uint8_t *)to)[i] = value;
}
