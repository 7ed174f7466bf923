// What a device must offer to carry standard input and output. Add one with stdio_set_driver_enabled.
#ifndef _PICO_STDIO_DRIVER_H
#define _PICO_STDIO_DRIVER_H

#include "pico/stdio.h"

/** Any of the functions may be NULL. */
struct stdio_driver {
    /** Sends these characters, waiting for room if it must. */
    void (*out_chars)(const char *text, int length);
    /** Waits until everything has been sent. */
    void (*out_flush)(void);
    /** Takes what has arrived without waiting. Returns how many characters, or PICO_ERROR_NO_DATA. */
    int (*in_chars)(char *buffer, int length);
    /** Arranges for the callback to be called when input arrives. NULL cancels it. */
    void (*set_chars_available_callback)(void (*callback)(void *), void *context);
    stdio_driver_t *next;
    bool last_ended_with_cr;
    /** Whether \n goes out as \r\n. */
    bool crlf_enabled;
    /** Sleeps until there may be input. Used when no other driver has input to offer. */
    void (*wait_for_chars)(void);
};

#define PICO_STDIO_ENABLE_CRLF_SUPPORT 1
#define PICO_STDIO_DEFAULT_CRLF 1

#endif
