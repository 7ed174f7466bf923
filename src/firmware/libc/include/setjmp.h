/* Jumping back out of nested calls. */
#pragma once

/* r4 to r11, sp and lr. */
typedef unsigned jmp_buf[10];

/** Remembers this place and returns 0. It returns again, with the value given, when longjmp is called. */
int setjmp(jmp_buf place) __attribute__((__returns_twice__));
#define setjmp setjmp
void longjmp(jmp_buf place, int value) __attribute__((__noreturn__));
