#pragma once

#include <stddef.h>

/** As strcmp, taking capitals and small letters as equal. */
int strcasecmp(const char *a, const char *b);
int strncasecmp(const char *a, const char *b, size_t limit);
int bcmp(const void *a, const void *b, size_t size);
void bzero(void *block, size_t size);
/** The position of the lowest set bit, counting from 1, or 0. */
int ffs(int value);
