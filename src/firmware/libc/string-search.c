/* Finding things in strings, and cutting them up. */
#include <string.h>

void *memchr(const void *block, int byte, size_t size) {
    for (const unsigned char *at = block; size > 0; size--, at++) {
        if (*at == (unsigned char)byte) return (void *)at;
    }
    return NULL;
}

char *strchr(const char *text, int character) {
    for (; *text != (char)character; text++) {
        if (!*text) return NULL;
    }
    return (char *)text;
}

char *strrchr(const char *text, int character) {
    const char *last = NULL;
    do {
        if (*text == (char)character) last = text;
    } while (*text++);
    return (char *)last;
}

char *strstr(const char *text, const char *wanted) {
    for (size_t length = strlen(wanted); strncmp(text, wanted, length) != 0; text++) {
        if (!*text) return NULL;
    }
    return (char *)text;
}

size_t strspn(const char *text, const char *accepted) {
    size_t length = 0;
    while (text[length] && strchr(accepted, text[length])) length++;
    return length;
}

/* strchr finds the zero byte too, which ends the loop. */
size_t strcspn(const char *text, const char *rejected) {
    size_t length = 0;
    while (!strchr(rejected, text[length])) length++;
    return length;
}

char *strpbrk(const char *text, const char *characters) {
    text += strcspn(text, characters);
    return *text ? (char *)text : NULL;
}

char *strsep(char **rest, const char *separators) {
    char *word = *rest;
    if (word && (*rest = strpbrk(word, separators))) *(*rest)++ = '\0';
    return word;
}

char *strtok_r(char *text, const char *separators, char **rest) {
    if (text) *rest = text;
    if (!*rest) return NULL;
    *rest += strspn(*rest, separators);
    return **rest ? strsep(rest, separators) : NULL;
}

char *strtok(char *text, const char *separators) {
    static char *rest;
    return strtok_r(text, separators, &rest);
}
