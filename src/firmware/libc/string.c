/* Measuring, copying and comparing. memcpy, memmove and memset are in the runtime. */
#include <ctype.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

size_t strlen(const char *text) {
    size_t length = 0;
    while (text[length]) length++;
    return length;
}

size_t strnlen(const char *text, size_t limit) {
    size_t length = 0;
    while (length < limit && text[length]) length++;
    return length;
}

char *stpcpy(char *to, const char *from) {
    while ((*to = *from++)) to++;
    return to;
}

char *strcpy(char *to, const char *from) {
    stpcpy(to, from);
    return to;
}

char *strncpy(char *to, const char *from, size_t size) {
    size_t length = strnlen(from, size);
    memset(to + length, 0, size - length);
    return memcpy(to, from, length);
}

/* Copies `length` characters and ends them with a zero. */
static char *copy_counted(char *to, const char *from, size_t length) {
    to[length] = '\0';
    return memcpy(to, from, length);
}

size_t strlcpy(char *to, const char *from, size_t size) {
    if (size > 0) copy_counted(to, from, strnlen(from, size - 1));
    return strlen(from);
}

size_t strxfrm(char *to, const char *from, size_t size) {
    return strlcpy(to, from, size);
}

char *strcat(char *to, const char *from) {
    stpcpy(to + strlen(to), from);
    return to;
}

char *strncat(char *to, const char *from, size_t limit) {
    copy_counted(to + strlen(to), from, strnlen(from, limit));
    return to;
}

size_t strlcat(char *to, const char *from, size_t size) {
    size_t used = strnlen(to, size);
    return used + strlcpy(to + used, from, size - used);
}

char *strndup(const char *text, size_t limit) {
    size_t length = strnlen(text, limit);
    char *copy = malloc(length + 1);
    return copy ? copy_counted(copy, text, length) : NULL;
}

char *strdup(const char *text) {
    return strndup(text, SIZE_MAX);
}

void *memccpy(void *to, const void *from, int last, size_t size) {
    const char *found = memchr(from, last, size);
    if (found) size = found - (const char *)from + 1;
    memcpy(to, from, size);
    return found ? (char *)to + size : NULL;
}

void bzero(void *block, size_t size) {
    memset(block, 0, size);
}

int memcmp(const void *a, const void *b, size_t size) {
    const unsigned char *left = a, *right = b;
    for (size_t i = 0; i < size; i++) {
        if (left[i] != right[i]) return left[i] - right[i];
    }
    return 0;
}

int bcmp(const void *a, const void *b, size_t size) {
    return memcmp(a, b, size);
}

/* A plain char is unsigned on ARM, which is how the standard wants these to compare. */
int strcmp(const char *a, const char *b) {
    size_t i = 0;
    while (a[i] && a[i] == b[i]) i++;
    return a[i] - b[i];
}

int strcoll(const char *a, const char *b) {
    return strcmp(a, b);
}

int strncmp(const char *a, const char *b, size_t limit) {
    for (size_t i = 0; i < limit; i++) {
        if (!a[i] || a[i] != b[i]) return a[i] - b[i];
    }
    return 0;
}

int strncasecmp(const char *a, const char *b, size_t limit) {
    for (size_t i = 0; i < limit; i++) {
        int difference = tolower(a[i]) - tolower(b[i]);
        if (difference || !a[i]) return difference;
    }
    return 0;
}

int strcasecmp(const char *a, const char *b) {
    return strncasecmp(a, b, SIZE_MAX);
}
