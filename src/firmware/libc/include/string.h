/* Strings, which end with a zero byte, and blocks of memory. */
#pragma once

#include <stddef.h>

/** Copies `size` bytes between blocks that do not overlap. */
void *memcpy(void *to, const void *from, size_t size);
/** Copies `size` bytes between blocks that may overlap. */
void *memmove(void *to, const void *from, size_t size);
/** Fills `size` bytes with one value. */
void *memset(void *to, int byte, size_t size);
/** Returns 0 if the blocks hold the same bytes. */
int memcmp(const void *a, const void *b, size_t size);
void *memchr(const void *block, int byte, size_t size);
void *memccpy(void *to, const void *from, int last, size_t size);

/** How many characters come before the zero byte. */
size_t strlen(const char *text);
size_t strnlen(const char *text, size_t limit);
/** Copies a string, with its zero byte. */
char *strcpy(char *to, const char *from);
/** Copies up to `size` characters and pads with zeros. A longer string is left without its zero byte. */
char *strncpy(char *to, const char *from, size_t size);
char *stpcpy(char *to, const char *from);
/** Adds one string to the end of another. */
char *strcat(char *to, const char *from);
char *strncat(char *to, const char *from, size_t limit);
/** A copy in memory from malloc. */
char *strdup(const char *text);
char *strndup(const char *text, size_t limit);
size_t strxfrm(char *to, const char *from, size_t size);

/** Returns 0 for equal strings, less if `a` sorts first, and more if `b` does. */
int strcmp(const char *a, const char *b);
int strncmp(const char *a, const char *b, size_t limit);
int strcoll(const char *a, const char *b);

/** The first place that a character occurs, or NULL. */
char *strchr(const char *text, int character);
/** The last place that a character occurs, or NULL. */
char *strrchr(const char *text, int character);
/** The first place that one string occurs in another, or NULL. */
char *strstr(const char *text, const char *wanted);
char *strpbrk(const char *text, const char *characters);
size_t strspn(const char *text, const char *accepted);
size_t strcspn(const char *text, const char *rejected);
/** Cuts a string into words, one a call. Pass NULL for the words after the first. */
char *strtok(char *text, const char *separators);
char *strtok_r(char *text, const char *separators, char **rest);

/** What an errno value means. */
char *strerror(int error);

#ifndef __STRICT_ANSI__
int strcasecmp(const char *a, const char *b);
int strncasecmp(const char *a, const char *b, size_t limit);
size_t strlcpy(char *to, const char *from, size_t size);
size_t strlcat(char *to, const char *from, size_t size);
char *strsep(char **rest, const char *separators);
#endif
