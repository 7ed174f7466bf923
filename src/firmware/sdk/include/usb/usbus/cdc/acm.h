// A serial port over USB. For printf and getchar, see pico/stdio_usb.h.
#ifndef _USB_USBUS_CDC_ACM_H
#define _USB_USBUS_CDC_ACM_H

#include "usb/usbus.h"

#define USBUS_CDC_ACM_ENDPOINTS USBUS_ENDPOINTS(2, 1)
#define USBUS_CDC_ACM_BUFFER_SIZE 512

typedef struct {
    usbus_handler_t handler;
    usbus_t *usbus;
    usbus_interface_t control, data;
    usbus_descr_gen_t descriptors;
    usbus_endpoint_t *in, *out;
    usbus_urb_t sending, receiving;
    /** If set, it is called from the interrupt when there is something to read. */
    void (*on_input)(void *context);
    void *context;
    /** True while a program on the host has the port open. */
    volatile bool open;
    volatile size_t unsent, unread;
    size_t first_unsent;
    uint8_t line_coding[7], input[USB_PACKET_SIZE], output[USBUS_CDC_ACM_BUFFER_SIZE];
} usbus_cdc_acm_t;

/** Adds a serial port to a device. */
void usbus_cdc_acm_init(usbus_t *usbus, usbus_cdc_acm_t *acm);

/** Queues as many bytes as there is room for, and returns how many. They leave once the port is open. */
size_t usbus_cdc_acm_write(usbus_cdc_acm_t *acm, const void *bytes, size_t length);

/** Takes what has arrived, without waiting, and returns how much. The host is held off while bytes lie unread. */
size_t usbus_cdc_acm_read(usbus_cdc_acm_t *acm, void *bytes, size_t most);

#endif
