// The C library's way in from the stdio drivers.
#include "pico/core.h"

#define END_OF_INPUT 0x04  // Ctrl-D

int __sdk_stdio_poll(char *buffer, int length) {
    __sdk_stdio_ensure_started();
    __sdk_each_stdio_driver(driver) {
        int count = driver->in_chars ? driver->in_chars(buffer, length) : 0;
        if (count > 0) return count;
    }
    return 0;
}

// With two sources, sleeping on one would leave the other unheard.
static void wait_on_sole_source(void) {
    stdio_driver_t *source = NULL;
    __sdk_each_stdio_driver(driver) {
        if (!driver->in_chars) continue;
        if (source) return;
        source = driver;
    }
    if (source && source->wait_for_chars) source->wait_for_chars();
}

int __sdk_stdio_get(char *buffer, int length) {
    for (;;) {
        int count = __sdk_stdio_poll(buffer, length);
        if (count) return count;
        wait_on_sole_source();
    }
}

// A terminal's Enter key sends \r or \r\n, where ordinary C expects \n.
static int read_as_text(char *c) {
    static bool after_cr;
    bool second_half;
    do {
        __sdk_stdio_get(c, 1);
        second_half = after_cr && *c == '\n';
        after_cr = *c == '\r';
    } while (second_half);
    if (after_cr) *c = '\n';
    return *c == END_OF_INPUT ? 0 : 1;
}

__weak int _read(int file, char *buffer, int length) {
    if (file != 0) return -1;
    if (length <= 0) return 0;
    __sdk_stdio_ensure_started();
    // One character at a time: any more would wait in the C library, where getchar_timeout_us cannot see them.
    return __sdk_stdio.automatic ? read_as_text(buffer) : __sdk_stdio_get(buffer, 1);
}
