// Where printf's text goes, and where getchar's comes from.
#ifndef _PICO_STDIO_H
#define _PICO_STDIO_H

#include <stdarg.h>

#include "pico.h"

typedef struct stdio_driver stdio_driver_t;

// The program compiles these, so that it can choose another default UART with -D.
#include "pico/stdio_uart.h"

// Build with -DLIB_PICO_STDIO_USB to use USB instead, and with -DLIB_PICO_STDIO_UART as well to use both.
#if LIB_PICO_STDIO_USB
#include "pico/stdio_usb.h"
#endif

/** Starts standard input and output, normally on the default UART: GP0 and GP1, at 115200 baud. Returns true. */
static inline bool stdio_init_all(void) {
#if LIB_PICO_STDIO_USB
    stdio_usb_init();
#endif
#if LIB_PICO_STDIO_UART || !LIB_PICO_STDIO_USB
    stdio_uart_init();
#endif
    return true;
}

/** Waits for output to finish and turns standard input and output off. Returns true. */
static inline bool stdio_deinit_all(void) {
    stdio_uart_deinit();
    return true;
}

/** Waits until everything printed so far has left the chip. */
void stdio_flush(void);

/** Reads a character, waiting at most this many microseconds. Returns PICO_ERROR_TIMEOUT if none came. */
int getchar_timeout_us(uint32_t timeout_us);

/** Another name for getchar_timeout_us. */
int stdio_getchar_timeout_us(uint32_t timeout_us);

/** Reads up to `length` characters as soon as there are any. Returns how many, or PICO_ERROR_TIMEOUT. */
int stdio_get_until(char *buffer, int length, absolute_time_t until);

/** Prints one byte exactly as it is: \n does not become \r\n. */
int putchar_raw(int c);

/** Another name for putchar_raw. */
int stdio_putchar_raw(int c);

/** Prints a string and a \n exactly as they are, with no \r added. */
int puts_raw(const char *text);

/** Another name for puts_raw. */
int stdio_puts_raw(const char *text);

/** Prints `length` characters, or the whole string for -1, and perhaps a newline. Returns the length. */
int stdio_put_string(const char *text, int length, bool newline, bool cr_translation);

/** Waits for a character and returns it, bypassing the C library. */
int stdio_getchar(void);

/** Prints a character, bypassing the C library. */
int stdio_putchar(int c);

/** Prints a string and a newline, bypassing the C library. */
int stdio_puts(const char *text);

/** The same as printf. */
int stdio_printf(const char *format, ...) __printflike(1, 2);

/** The same as vprintf. */
int stdio_vprintf(const char *format, va_list values);

/** Has `callback(context)` called from an interrupt when input arrives. NULL cancels it. */
void stdio_set_chars_available_callback(void (*callback)(void *), void *context);

/** Adds a driver to those that carry input and output, or takes it away. */
void stdio_set_driver_enabled(stdio_driver_t *driver, bool enabled);

/** Uses only this driver from now on. NULL goes back to using them all. */
void stdio_filter_driver(stdio_driver_t *driver);

/** Chooses whether a driver sends \n as \r\n, as terminals expect. */
void stdio_set_translate_crlf(stdio_driver_t *driver, bool translate);

#endif
