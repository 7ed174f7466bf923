// Endpoint 0: a setup packet, then perhaps data one way, then an empty packet the other way to say that all is well.
#include <string.h>

#include "hardware/structs/usb.h"
#include "internal.h"

size_t usbus_control_slicer_put_bytes(usbus_t *usbus, const uint8_t *buf, size_t len) {
    size_t kept = smaller(len, USBUS_CONTROL_BUFFER_SIZE - usbus->control.length);
    memcpy(usbus->control.data + usbus->control.length, buf, kept);
    usbus->control.length += kept;
    return len;
}

uint8_t *usbus_control_get_out_data(usbus_t *usbus, size_t *len) {
    *len = usbus->control.length;
    return usbus->control.data;
}

static void transfer(usbus_t *usbus, usb_ep_dir_t dir, size_t length, uint32_t flags) {
    usbus_urb_init(&usbus->control.urbs[dir], usbus->control.data, length, flags);
    usbus_urb_submit(usbus, &usbus->ep[dir][0], &usbus->control.urbs[dir]);
}

static void refuse(usbus_t *usbus) {
    for (int dir = 0; dir < 2; dir++) usbus_endpoint_halt(&usbus->ep[dir][0]);
}

bool __usbus_offer_request(usbus_t *usbus, usbus_handler_t *only) {
    each(handler, usbus->handlers) {
        if ((only && handler != only) || !handler->driver->control_handler) continue;
        if (handler->driver->control_handler(usbus, handler, usbus->control.state, &usbus->control.setup) > 0) return true;
    }
    return false;
}

static bool carry_out(usbus_t *usbus, usb_setup_t *setup) {
    if (USB_SETUP_IS_STANDARD(setup) && __usbus_standard_request(usbus, setup)) return true;
    if (USB_SETUP_RECIPIENT(setup) != USB_RECIPIENT_INTERFACE) {
        return !USB_SETUP_IS_STANDARD(setup) && __usbus_offer_request(usbus, NULL);
    }
    each(iface, usbus->iface) {
        if (iface->idx == (setup->index & 0xff) && iface->handler) return __usbus_offer_request(usbus, iface->handler);
    }
    return false;
}

static void answer(usbus_t *usbus) {
    usb_setup_t *setup = &usbus->control.setup;
    if (!carry_out(usbus, setup)) return refuse(usbus);
    bool sends = USB_SETUP_IS_READ(setup) && setup->length > 0;
    size_t length = sends ? smaller(usbus->control.length, setup->length) : 0;
    usbus->control.state = sends ? USBUS_CONTROL_REQUEST_STATE_INDATA : USBUS_CONTROL_REQUEST_STATE_INACK;
    transfer(usbus, USB_EP_DIR_IN, length, length < setup->length ? USBUS_URB_FLAG_AUTO_ZLP : 0);
    // The host may stop reading early, so its acknowledgement is awaited from the start.
    if (sends) transfer(usbus, USB_EP_DIR_OUT, 0, 0);
}

void __usbus_setup_received(usbus_t *usbus) {
    usb_setup_t *setup = &usbus->control.setup;
    memcpy(setup, (const void *)usb_dpram->setup_packet, sizeof *setup);
    for (int dir = 0; dir < 2; dir++) {
        __usbus_restart_endpoint(usbus, &usbus->ep[dir][0], true);
        usbus->ep[dir][0].data1 = true;
    }
    usbus->control.length = 0;
    usbus->control.state = USBUS_CONTROL_REQUEST_STATE_READY;
    if (USB_SETUP_IS_READ(setup) || setup->length == 0) return answer(usbus);
    if (setup->length > USBUS_CONTROL_BUFFER_SIZE) return refuse(usbus);
    usbus->control.state = USBUS_CONTROL_REQUEST_STATE_OUTDATA;
    transfer(usbus, USB_EP_DIR_OUT, setup->length, 0);
}

void __usbus_control_stage_done(usbus_t *usbus, usbus_endpoint_t *ep) {
    usb_setup_t *setup = &usbus->control.setup;
    if (usbus->control.state == USBUS_CONTROL_REQUEST_STATE_OUTDATA) {
        usbus->control.length = ep->finished->transferred;
        return answer(usbus);
    }
    bool data_sent = usbus->control.state == USBUS_CONTROL_REQUEST_STATE_INDATA && ep->dir == USB_EP_DIR_IN;
    usbus->control.state = data_sent ? USBUS_CONTROL_REQUEST_STATE_OUTACK : USBUS_CONTROL_REQUEST_STATE_READY;
    // The old address serves until the request is over.
    if (setup->type == 0 && setup->request == USB_SETUP_REQ_SET_ADDRESS) usb_hw->dev_addr_ctrl = setup->value & 0x7f;
}
