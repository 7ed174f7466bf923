// An Ethernet adapter over USB: each transfer is one frame. For IP, see net/net.h.
#ifndef _USB_USBUS_CDC_ECM_H
#define _USB_USBUS_CDC_ECM_H

#include "usb/usbus.h"

#define USBUS_CDC_ECM_ENDPOINTS USBUS_ENDPOINTS(2, 1)
#define ETHERNET_FRAME_SIZE 1514

typedef struct {
    usbus_handler_t handler;
    usbus_t *usbus;
    usbus_interface_t control, data;
    usbus_interface_alt_t working;
    usbus_descr_gen_t descriptors;
    usbus_string_t host_mac;
    usbus_endpoint_t *in, *out, *notices;
    usbus_urb_t sending, receiving, notice;
    volatile bool busy, arrived;
    uint8_t notice_bytes[8], output[ETHERNET_FRAME_SIZE], input[24 * USB_PACKET_SIZE];
} usbus_cdc_ecm_t;

/** Adds an Ethernet adapter to a device. `host_mac` is the address for the host's end, as 12 hexadecimal digits. */
void usbus_cdc_ecm_init(usbus_t *usbus, usbus_cdc_ecm_t *ecm, const char *host_mac);

/** Whether the host has turned the adapter on. */
bool usbus_cdc_ecm_is_up(const usbus_cdc_ecm_t *ecm);

/** Waits until the last frame has left, then sends this one. Returns false if the adapter is off. */
bool usbus_cdc_ecm_send(usbus_cdc_ecm_t *ecm, const void *frame, size_t length);

/** The frame that has arrived, or NULL. No other arrives until usbus_cdc_ecm_release. */
uint8_t *usbus_cdc_ecm_frame(usbus_cdc_ecm_t *ecm, size_t *length);

/** Makes room for the next frame. */
void usbus_cdc_ecm_release(usbus_cdc_ecm_t *ecm);

#endif
