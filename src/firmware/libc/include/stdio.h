/* Input and output. stdin, stdout and stderr are the serial port; files live in RAM until the next reset. */
#pragma once

#define __need___va_list
#include <stdarg.h>
#include <stddef.h>
#include <sys/types.h>

typedef struct __file FILE;
typedef long fpos_t;

extern FILE __stdin, __stdout, __stderr;
#define stdin (&__stdin)
#define stdout (&__stdout)
#define stderr (&__stderr)

#define EOF (-1)
#define BUFSIZ 256
#define FILENAME_MAX 256
#define FOPEN_MAX 20
#define L_tmpnam 16
#define TMP_MAX 10000
#define SEEK_SET 0
#define SEEK_CUR 1
#define SEEK_END 2
#define _IOFBF 0
#define _IOLBF 1
#define _IONBF 2

#define __PRINTF(format, first) __attribute__((__format__(__printf__, format, first)))
#define __SCANF(format, first) __attribute__((__format__(__scanf__, format, first)))

/** Prints text, with each % code replaced by the next value: %d int, %f double, %c char, %s string, %x hex. */
int printf(const char *format, ...) __PRINTF(1, 2);
/** As printf, to a file. */
int fprintf(FILE *file, const char *format, ...) __PRINTF(2, 3);
/** As printf, into an array, which must be large enough. */
int sprintf(char *buffer, const char *format, ...) __PRINTF(2, 3);
/** As printf, into an array of `size` bytes. Returns the length that the whole text would have. */
int snprintf(char *buffer, size_t size, const char *format, ...) __PRINTF(3, 4);
/** As printf, into memory from malloc. */
int asprintf(char **result, const char *format, ...) __PRINTF(2, 3);
int vprintf(const char *format, __gnuc_va_list arguments) __PRINTF(1, 0);
int vfprintf(FILE *file, const char *format, __gnuc_va_list arguments) __PRINTF(2, 0);
int vsprintf(char *buffer, const char *format, __gnuc_va_list arguments) __PRINTF(2, 0);
int vsnprintf(char *buffer, size_t size, const char *format, __gnuc_va_list arguments) __PRINTF(3, 0);
int vasprintf(char **result, const char *format, __gnuc_va_list arguments) __PRINTF(2, 0);

/** Reads typed values into the variables whose addresses follow. Returns how many it filled in. */
int scanf(const char *format, ...) __SCANF(1, 2);
/** As scanf, from a file. */
int fscanf(FILE *file, const char *format, ...) __SCANF(2, 3);
/** As scanf, from a string. */
int sscanf(const char *text, const char *format, ...) __SCANF(2, 3);
int vscanf(const char *format, __gnuc_va_list arguments) __SCANF(1, 0);
int vfscanf(FILE *file, const char *format, __gnuc_va_list arguments) __SCANF(2, 0);
int vsscanf(const char *text, const char *format, __gnuc_va_list arguments) __SCANF(2, 0);

/** Prints one character. */
int putchar(int character);
/** Prints a string and then a new line. */
int puts(const char *text);
int fputc(int character, FILE *file);
int putc(int character, FILE *file);
int fputs(const char *text, FILE *file);
size_t fwrite(const void *items, size_t size, size_t count, FILE *file);
/** Prints `prefix` and what errno means. */
void perror(const char *prefix);

/** Waits for one character. Returns EOF at the end of the input (Ctrl-D). */
int getchar(void);
int fgetc(FILE *file);
int getc(FILE *file);
/** Puts one character back, to be read again. */
int ungetc(int character, FILE *file);
/** Reads a line, with its '\n', into an array of `size` bytes. Returns NULL at the end of the input. */
char *fgets(char *buffer, int size, FILE *file);
char *gets(char *buffer) __attribute__((__deprecated__("it can overrun the array; use fgets")));
size_t fread(void *items, size_t size, size_t count, FILE *file);
/* Only on request, because textbooks have their readers write a getline of their own. */
#if defined(_GNU_SOURCE) || defined(_POSIX_C_SOURCE) || defined(_XOPEN_SOURCE) || defined(_DEFAULT_SOURCE)
ssize_t getline(char **line, size_t *capacity, FILE *file);
ssize_t getdelim(char **line, size_t *capacity, int delimiter, FILE *file);
#endif

/** Opens a file in the Pico's RAM, to read ("r"), write ("w") or append ("a"). Returns NULL if it cannot. */
FILE *fopen(const char *name, const char *mode);
FILE *freopen(const char *name, const char *mode, FILE *file);
FILE *tmpfile(void);
char *tmpnam(char *buffer);
int fclose(FILE *file);
int remove(const char *name);
int rename(const char *from, const char *to);
int fseek(FILE *file, long offset, int origin);
long ftell(FILE *file);
void rewind(FILE *file);
int fgetpos(FILE *file, fpos_t *position);
int fsetpos(FILE *file, const fpos_t *position);

int feof(FILE *file);
int ferror(FILE *file);
void clearerr(FILE *file);
/** Output is never held back, so there is nothing to flush. */
int fflush(FILE *file);
void setbuf(FILE *file, char *buffer);
int setvbuf(FILE *file, char *buffer, int mode, size_t size);
