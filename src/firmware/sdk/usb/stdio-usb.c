#include "hardware/sync.h"
#include "pico/core.h"
#include "pico/stdio_usb.h"
#include "pico/time.h"
#include "usb/usbus/cdc/acm.h"

// A host that takes nothing for this long is given up on, and output is dropped until it takes some again.
#define PATIENCE_MS 500

static usbus_cdc_acm_t port;
static bool given_up;

// Returns false if no byte has left in time.
static bool wait_for_progress(size_t unsent) {
    absolute_time_t limit = make_timeout_time_ms(given_up ? 0 : PATIENCE_MS);
    while (port.unsent >= unsent) {
        if (time_reached(limit)) return !(given_up = true);
        // Here the USB interrupt may be unable to run.
        uint32_t saved = save_and_disable_interrupts();
        bool alone = saved || __get_current_exception();
        if (alone) usbus_poll(port.usbus);
        restore_interrupts(saved);
        if (!alone) best_effort_wfe_or_timeout(limit);
    }
    return true;
}

static void send(const char *text, int length) {
    if (port.unsent < sizeof port.output) given_up = false;
    for (;;) {
        size_t taken = usbus_cdc_acm_write(&port, text, length);
        text += taken;
        length -= taken;
        if (length == 0 || !wait_for_progress(sizeof port.output)) return;
    }
}

static void flush(void) {
    for (size_t unsent; (unsent = port.unsent) && wait_for_progress(unsent);) {}
}

static int receive(char *buffer, int length) {
    size_t count = usbus_cdc_acm_read(&port, buffer, length);
    return count ? (int)count : PICO_ERROR_NO_DATA;
}

static void set_callback(void (*callback)(void *), void *context) {
    port.context = context;
    port.on_input = callback;
}

static void wait_for_input(void) { __wfe(); }

stdio_driver_t stdio_usb = {
    .out_chars = send,
    .out_flush = flush,
    .in_chars = receive,
    .set_chars_available_callback = set_callback,
    .wait_for_chars = wait_for_input,
    .crlf_enabled = true,
};

void usbus_cdc_acm_stdio_init(usbus_t *usbus) {
    usbus_cdc_acm_init(usbus, &port);
    __sdk_stdio_enable(&stdio_usb, true);
}

bool stdio_usb_init(void) {
    static usbus_t usbus;
    if (port.usbus) return true;
    usbus_init(&usbus, usbdev_get_ctx(0));
    usbus_cdc_acm_stdio_init(&usbus);
    usbus_start(&usbus);
    return true;
}

bool stdio_usb_connected(void) { return port.open && port.usbus->state == USBUS_STATE_CONFIGURED; }
