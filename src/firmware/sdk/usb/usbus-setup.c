// Putting a device together from strings, interfaces, endpoints and handlers.
#include <string.h>

#include "hardware/structs/usb.h"
#include "internal.h"

usbdev_t *usbdev_get_ctx(unsigned number) { return number == 0 ? (usbdev_t *)usb_hw : NULL; }

void usbus_init(usbus_t *usbus, usbdev_t *usbdev) {
    (void)usbdev;
    memset(usbus, 0, sizeof *usbus);
    // A pair that pid.codes sets aside for private tests.
    usbus->vendor_id = 0x1209;
    usbus->product_id = 0x0001;
    usbus_add_string_descriptor(usbus, &usbus->manuf, "Picopoke");
    usbus_add_string_descriptor(usbus, &usbus->product, "Pico");
    usbus_add_string_descriptor(usbus, &usbus->serial, "1");
    usbus->buffers_end = offsetof(usb_device_dpram_t, epx_data);
    for (int dir = 0; dir < 2; dir++) {
        for (int num = 0; num < USBDEV_NUM_ENDPOINTS; num++) {
            usbus->ep[dir][num].num = num;
            usbus->ep[dir][num].dir = dir;
        }
        usbus->ep[dir][0].maxpacketsize = USB_PACKET_SIZE;
        usbus->ep[dir][0].buffer_offset = offsetof(usb_device_dpram_t, ep0_buf_a);
    }
}

uint16_t usbus_add_string_descriptor(usbus_t *usbus, usbus_string_t *desc, const char *str) {
    *desc = (usbus_string_t){.next = usbus->strings, .str = str, .idx = usbus->strings ? usbus->strings->idx + 1 : 1};
    usbus->strings = desc;
    return desc->idx;
}

uint16_t usbus_add_interface(usbus_t *usbus, usbus_interface_t *iface) {
    iface->idx = 0;
    each(other, usbus->iface) iface->idx++;
    append(usbus->iface, iface);
    return iface->idx;
}

void usbus_add_interface_alt(usbus_interface_t *iface, usbus_interface_alt_t *alt) { append(iface->alts, alt); }

usbus_endpoint_t *usbus_add_endpoint(usbus_t *usbus, usbus_interface_t *iface, usb_ep_type_t type, usb_ep_dir_t dir,
                                     size_t len) {
    size_t room = (len + 63) & ~63u;
    for (int num = 1; num < USBDEV_NUM_ENDPOINTS && usbus->buffers_end + room <= USB_DPRAM_SIZE; num++) {
        usbus_endpoint_t *ep = &usbus->ep[dir][num];
        if (ep->iface) continue;
        ep->iface = iface;
        ep->type = type;
        ep->maxpacketsize = len;
        ep->interval = type == USB_EP_TYPE_BULK ? 0 : 1;
        ep->buffer_offset = usbus->buffers_end;
        usbus->buffers_end += room;
        append(iface->ep, ep);
        return ep;
    }
    usbus->short_of_endpoints = true;
    return NULL;
}

usbus_endpoint_t *__usbus_endpoint(usbus_t *usbus, usbus_interface_t *iface, usb_ep_type_t type, usb_ep_dir_t dir) {
    usbus_endpoint_t *ep = usbus_add_endpoint(usbus, iface, type, dir, USB_PACKET_SIZE);
    if (!ep) return NULL;
    usbus_enable_endpoint(ep);
    if (type == USB_EP_TYPE_INTERRUPT) ep->interval = 10;
    return ep;
}

usbus_endpoint_t *usbus_interface_find_endpoint(usbus_interface_t *interface, usb_ep_type_t type, usb_ep_dir_t dir) {
    each(ep, interface->ep) if (ep->type == type && ep->dir == dir) return ep;
    return NULL;
}

void usbus_add_conf_descriptor(usbus_t *usbus, usbus_descr_gen_t *descr_gen) { append(usbus->descr_gen, descr_gen); }

void usbus_register_event_handler(usbus_t *usbus, usbus_handler_t *handler) { append(usbus->handlers, handler); }
