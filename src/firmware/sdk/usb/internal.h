// What the parts of the USB stack need of each other.
#pragma once

#include "usb/usbus.h"

#define each(item, first) for (__typeof__(first) item = (first); item; item = item->next)

#define append(first, item)                      \
    do {                                         \
        __typeof__(first) *link_ = &(first);     \
        while (*link_) link_ = &(*link_)->next;  \
        (item)->next = NULL;                     \
        *link_ = (item);                         \
    } while (0)

/** Writes its arguments as the bytes of an answer. */
#define put_bytes(usbus, ...) \
    usbus_control_slicer_put_bytes(usbus, (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}))

/** Writes one descriptor, with its length in front. */
#define put_descriptor(usbus, ...) put_bytes(usbus, 1 + sizeof((const uint8_t[]){__VA_ARGS__}), __VA_ARGS__)

static inline size_t smaller(size_t a, size_t b) { return a < b ? a : b; }

/** For classes: an enabled endpoint of 64 bytes. */
usbus_endpoint_t *__usbus_endpoint(usbus_t *usbus, usbus_interface_t *iface, usb_ep_type_t type, usb_ep_dir_t dir);
void __usbus_announce(usbus_t *usbus, usbus_event_usb_t event);
void __usbus_tell_owner(usbus_t *usbus, usbus_endpoint_t *ep, usbus_event_transfer_t event);

/** Drops an endpoint's URBs, and turns it on or off. */
void __usbus_restart_endpoint(usbus_t *usbus, usbus_endpoint_t *ep, bool on);
void __usbus_packet_done(usbus_t *usbus, usbus_endpoint_t *ep);

void __usbus_setup_received(usbus_t *usbus);
void __usbus_control_stage_done(usbus_t *usbus, usbus_endpoint_t *ep);
bool __usbus_put_descriptor(usbus_t *usbus, uint8_t type, uint8_t number);
bool __usbus_standard_request(usbus_t *usbus, usb_setup_t *setup);
/** Offers a request to one handler or, with NULL, to each in turn. */
bool __usbus_offer_request(usbus_t *usbus, usbus_handler_t *only);

/** For both CDC classes: what goes before the controlling interface, and the descriptors that both have after it. */
size_t __usbus_cdc_association(usbus_t *usbus, void *control_interface);
size_t __usbus_cdc_header_and_union(usbus_t *usbus, const usbus_interface_t *control);
#define CDC_FUNCTIONAL 0x24
