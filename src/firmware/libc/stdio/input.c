/* Reading characters and lines. */
#define _POSIX_C_SOURCE 200809L
#include <errno.h>
#include <stdlib.h>

#include "../system.h"
#include "file.h"

static int read_serial(FILE *file) {
    char byte;
    return _read(0, &byte, 1) == 1 ? byte : EOF;
}

FILE __stdin = {.read = read_serial};

int fgetc(FILE *file) {
    if (file->has_put_back) {
        file->has_put_back = false;
        return file->put_back;
    }
    if (!file->read) {
        errno = EBADF;
        file->failed = true;
        return EOF;
    }
    int character = file->at_end ? EOF : file->read(file);
    file->at_end = character == EOF;
    return character;
}

int getc(FILE *file) { return fgetc(file); }
int getchar(void) { return fgetc(stdin); }

int ungetc(int character, FILE *file) {
    if (character == EOF || file->has_put_back) return EOF;
    file->has_put_back = true;
    file->at_end = false;
    return file->put_back = character;
}

char *fgets(char *buffer, int size, FILE *file) {
    int length = 0, character = 0;
    while (length < size - 1 && character != '\n' && (character = fgetc(file)) != EOF) buffer[length++] = character;
    if (size <= 0 || (length == 0 && character == EOF)) return NULL;
    buffer[length] = '\0';
    return buffer;
}

char *gets(char *buffer) {
    int length = 0, character;
    while ((character = fgetc(stdin)) != EOF && character != '\n') buffer[length++] = character;
    if (length == 0 && character == EOF) return NULL;
    buffer[length] = '\0';
    return buffer;
}

size_t fread(void *items, size_t size, size_t count, FILE *file) {
    size_t length = 0;
    for (int byte; length < size * count && (byte = fgetc(file)) != EOF;) ((char *)items)[length++] = byte;
    return size ? length / size : 0;
}

ssize_t getdelim(char **line, size_t *capacity, int delimiter, FILE *file) {
    size_t length = 0;
    for (int character; (character = fgetc(file)) != EOF;) {
        if (!*line || length + 2 > *capacity) {
            size_t larger = 2 * length + 64;
            char *moved = realloc(*line, larger);
            if (!moved) return -1;
            *line = moved;
            *capacity = larger;
        }
        (*line)[length++] = character;
        (*line)[length] = '\0';
        if (character == delimiter) break;
    }
    return length ? (ssize_t)length : -1;
}

ssize_t getline(char **line, size_t *capacity, FILE *file) {
    return getdelim(line, capacity, '\n', file);
}

int feof(FILE *file) { return file->at_end; }
int ferror(FILE *file) { return file->failed; }
void clearerr(FILE *file) { file->at_end = file->failed = false; }
