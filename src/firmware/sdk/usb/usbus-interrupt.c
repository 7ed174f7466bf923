// Running the stack from the USB interrupt.
#include "hardware/irq.h"
#include "hardware/sync.h"
#include "internal.h"

static usbus_t *running;

static event_t *take_event(void) {
    uint32_t saved = save_and_disable_interrupts();
    event_t *event = running->events;
    if (event) running->events = event->next;
    restore_interrupts(saved);
    return event;
}

static void on_interrupt(void) {
    for (event_t *event; (event = take_event());) event->handler(event);
    usbus_poll(running);
}

void usbus_start(usbus_t *usbus) {
    __sdk_require(!running, "a USB device has been started already. Put every class in one usbus_t");
    running = usbus;
    usbus_attach(usbus);
    __sdk_require(!usbus->short_of_endpoints, "there are not enough endpoints: the chip has 15 in each direction");
    irq_set_exclusive_handler(USBCTRL_IRQ, on_interrupt);
    irq_set_enabled(USBCTRL_IRQ, true);
}

void usbus_event_post(usbus_t *usbus, event_t *event) {
    uint32_t saved = save_and_disable_interrupts();
    bool waiting = false;
    each(other, usbus->events) waiting |= other == event;
    if (!waiting) append(usbus->events, event);
    restore_interrupts(saved);
    irq_set_pending(USBCTRL_IRQ);
}
