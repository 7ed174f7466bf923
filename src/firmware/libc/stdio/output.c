/* Writing characters and strings. */
#include <errno.h>
#include <string.h>

#include "../system.h"
#include "file.h"

static bool write_serial(FILE *file, const char *bytes, size_t size) {
    return _write(file == stdout ? 1 : 2, bytes, size) >= 0;
}

FILE __stdout = {.write = write_serial};
FILE __stderr = {.write = write_serial};

bool __file_write(FILE *file, const char *bytes, size_t size) {
    if (!file->write) errno = EBADF;
    else if (size == 0 || file->write(file, bytes, size)) return true;
    file->failed = true;
    return false;
}

size_t fwrite(const void *items, size_t size, size_t count, FILE *file) {
    return size && __file_write(file, items, size * count) ? count : 0;
}

int fputs(const char *text, FILE *file) {
    return __file_write(file, text, strlen(text)) ? 0 : EOF;
}

int puts(const char *text) {
    char line[WRITE_CHUNK];
    size_t length = strlen(text), last = length < sizeof line ? length : 0;
    memcpy(line, text, last);
    line[last] = '\n';
    return __file_write(stdout, text, length - last) && __file_write(stdout, line, last + 1) ? 0 : EOF;
}

int fputc(int character, FILE *file) {
    char byte = character;
    return __file_write(file, &byte, 1) ? byte : EOF;
}

int putc(int character, FILE *file) { return fputc(character, file); }
int putchar(int character) { return fputc(character, stdout); }

/* No file has a buffer, so these have nothing to do. */
int fflush(FILE *file) { return 0; }
int setvbuf(FILE *file, char *buffer, int mode, size_t size) { return 0; }
void setbuf(FILE *file, char *buffer) {}
