/* The few POSIX calls that make sense without an operating system. */
#pragma once

#include <sys/types.h>

#define STDIN_FILENO 0
#define STDOUT_FILENO 1
#define STDERR_FILENO 2

ssize_t read(int descriptor, void *buffer, size_t size);
ssize_t write(int descriptor, const void *buffer, size_t size);
unsigned sleep(unsigned seconds);
int usleep(useconds_t microseconds);
void _exit(int status) __attribute__((__noreturn__));
