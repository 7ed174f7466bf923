/* Memory, numbers from text, sorting, random numbers and ending the program. */
#pragma once

#include <alloca.h>
#include <stddef.h>

#define EXIT_SUCCESS 0
#define EXIT_FAILURE 1
#define RAND_MAX 0x7fffffff
#define MB_CUR_MAX 4u

typedef struct {
    int quot, rem;
} div_t;
typedef struct {
    long quot, rem;
} ldiv_t;
typedef struct {
    __extension__ long long quot, rem;
} lldiv_t;

/** Reserves `size` bytes until free is called. Returns NULL if there is no room. */
void *malloc(size_t size);
/** As malloc, for `count` items, filled with zeros. */
void *calloc(size_t count, size_t size);
/** Changes the size of a block, which may move. Returns NULL, leaving the block alone, if there is no room. */
void *realloc(void *memory, size_t size);
void *aligned_alloc(size_t alignment, size_t size);
/** Gives back a block from malloc. */
void free(void *memory);

/** The whole number at the start of the text, or 0. */
int atoi(const char *text);
long atol(const char *text);
__extension__ long long atoll(const char *text);
/** The number at the start of the text, or 0. */
double atof(const char *text);
/** Reads a whole number in any base, and points `*end` at what follows it. */
long strtol(const char *text, char **end, int base);
unsigned long strtoul(const char *text, char **end, int base);
__extension__ long long strtoll(const char *text, char **end, int base);
__extension__ unsigned long long strtoull(const char *text, char **end, int base);
double strtod(const char *text, char **end);
float strtof(const char *text, char **end);
long double strtold(const char *text, char **end);

/** The next number of a random-looking sequence, from 0 to RAND_MAX. */
int rand(void);
/** Picks the sequence that rand follows. */
void srand(unsigned seed);
#ifndef __STRICT_ANSI__
long random(void);
void srandom(unsigned seed);
#endif

/** Sorts an array. `compare` returns less than, exactly or more than 0, as strcmp does. */
void qsort(void *items, size_t count, size_t size, int (*compare)(const void *, const void *));
/** Finds an item in a sorted array, or returns NULL. */
void *bsearch(const void *key, const void *items, size_t count, size_t size, int (*compare)(const void *, const void *));

int abs(int value);
long labs(long value);
__extension__ long long llabs(long long value);
div_t div(int numerator, int denominator);
ldiv_t ldiv(long numerator, long denominator);
__extension__ lldiv_t lldiv(long long numerator, long long denominator);

/** Ends the program with this status, as returning from main does. */
void exit(int status) __attribute__((__noreturn__));
void _Exit(int status) __attribute__((__noreturn__));
void quick_exit(int status) __attribute__((__noreturn__));
/** Ends the program at once, with status 134. */
void abort(void) __attribute__((__noreturn__));
int atexit(void (*handler)(void));
int at_quick_exit(void (*handler)(void));

/** The Pico has no environment variables, so this returns NULL. */
char *getenv(const char *name);
/** The Pico has no shell, so every command fails. */
int system(const char *command);

int mblen(const char *bytes, size_t size);
int mbtowc(wchar_t *wide, const char *bytes, size_t size);
int wctomb(char *bytes, wchar_t wide);
size_t mbstowcs(wchar_t *wide, const char *text, size_t count);
size_t wcstombs(char *text, const wchar_t *wide, size_t size);
