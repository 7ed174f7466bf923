/* What a program may ask of an operating system, on a chip that has none. */
#include <errno.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "system.h"

char *getenv(const char *name) {
    return NULL;
}

int system(const char *command) {
    if (!command) return 0;
    errno = ENOSYS;
    return -1;
}

char *setlocale(int category, const char *name) {
    return !name || !*name || strcmp(name, "C") == 0 ? "C" : NULL;
}

ssize_t read(int descriptor, void *buffer, size_t size) {
    if (descriptor == STDIN_FILENO) return size ? _read(descriptor, buffer, size) : 0;
    errno = EBADF;
    return -1;
}

ssize_t write(int descriptor, const void *buffer, size_t size) {
    if (descriptor == STDOUT_FILENO || descriptor == STDERR_FILENO) return _write(descriptor, buffer, size);
    errno = EBADF;
    return -1;
}
