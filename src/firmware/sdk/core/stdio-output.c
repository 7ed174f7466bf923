// The list of stdio drivers, and the C library's way out through them.
#include "hardware/sync.h"
#include "pico/core.h"

// About a second. The other core may have been paused in the middle of a line, and must not silence this one.
#define MOST_TRIES_FOR_TURN (1u << 22)

struct __sdk_stdio __sdk_stdio;

void __sdk_stdio_enable(stdio_driver_t *driver, bool enabled) {
    stdio_driver_t **link = &__sdk_stdio.drivers;
    while (*link && *link != driver) link = &(*link)->next;
    if (enabled && !*link) {
        driver->next = NULL;
        *link = driver;
    } else if (!enabled && *link) {
        *link = driver->next;
    }
    __sdk_stdio.started = true;
    __sdk_stdio.automatic = false;
}

// Returns false, and the caller goes ahead anyway, when it has interrupted this core's own turn.
static bool take_turn(void) {
    spin_lock_t *lock = spin_lock_instance(PICO_SPINLOCK_ID_STDIO);
    uint8_t me = (uint8_t)(1 + get_core_num());
    for (uint tries = 0; __sdk_stdio.writer != me; tries++) {
        if (__sdk_stdio.writer && tries < MOST_TRIES_FOR_TURN) continue;
        uint32_t saved = spin_lock_blocking(lock);
        bool mine = !__sdk_stdio.writer || tries >= MOST_TRIES_FOR_TURN;
        if (mine) __sdk_stdio.writer = me;
        spin_unlock(lock, saved);
        if (mine) return true;
    }
    return false;
}

static void end_turn(bool taken) {
    if (taken) __sdk_stdio.writer = 0;
}

void __sdk_stdio_ensure_started(void) {
    if (__sdk_stdio.started) return;
    bool taken = take_turn();
    uint32_t saved = save_and_disable_interrupts();
    if (!__sdk_stdio.started) {
        __sdk_stdio_uart_start_unasked();
        __sdk_stdio.automatic = true;
    }
    restore_interrupts(saved);
    end_turn(taken);
}

static void send(stdio_driver_t *driver, const char *text, int length, bool translate) {
    const char *unsent = text;
    const char *end = text + length;
    for (const char *at = text; at < end; at++) {
        if (*at == '\n' && translate && driver->crlf_enabled && !driver->last_ended_with_cr) {
            if (at > unsent) driver->out_chars(unsent, at - unsent);
            driver->out_chars("\r\n", 2);
            unsent = at + 1;
        }
        driver->last_ended_with_cr = *at == '\r';
    }
    if (end > unsent) driver->out_chars(unsent, end - unsent);
}

void __sdk_stdio_put(const char *text, int length, bool newline, bool translate) {
    __sdk_stdio_ensure_started();
    bool taken = take_turn();
    __sdk_each_stdio_driver(driver) {
        if (!driver->out_chars) continue;
        send(driver, text, length, translate);
        if (newline) send(driver, "\n", 1, translate);
    }
    end_turn(taken);
}

void __sdk_stdio_flush(void) {
    __sdk_each_stdio_driver(driver) {
        if (driver->out_flush) driver->out_flush();
    }
}

__weak int _write(int file, const char *text, int length) {
    if (file != 1 && file != 2) return -1;
    __sdk_stdio_put(text, length, false, true);
    return length;
}
