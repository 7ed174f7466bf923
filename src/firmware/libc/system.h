/* How the C library reaches the world. The SDK supplies these, and a program may supply its own. */
#pragma once

#include <stdint.h>

int _write(int descriptor, const char *bytes, int size);
/* Waits for at least one byte. Returns 0 at the end of the input. */
int _read(int descriptor, char *bytes, int size);
void _exit(int status) __attribute__((noreturn));
uint64_t time_us_64(void);
void sleep_us(uint64_t microseconds);
