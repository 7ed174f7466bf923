// The requests that every device must answer.
#include "internal.h"

enum { FEATURE_HALT, FEATURE_REMOTE_WAKEUP };

static void restart_interface(usbus_t *usbus, usbus_interface_t *iface, uint8_t setting) {
    iface->setting = setting;
    for (int n = 2; n < 2 * USBDEV_NUM_ENDPOINTS; n++) {
        usbus_endpoint_t *ep = &usbus->ep[n & 1][n >> 1];
        if (ep->iface == iface) __usbus_restart_endpoint(usbus, ep, ep->active && usbus->state == USBUS_STATE_CONFIGURED);
    }
}

static bool for_device(usbus_t *usbus, usb_setup_t *setup) {
    switch (setup->request) {
    case USB_SETUP_REQ_GET_STATUS:
        return put_bytes(usbus, usbus->wakeup_enabled << 1, 0);
    case USB_SETUP_REQ_CLEAR_FEATURE:
    case USB_SETUP_REQ_SET_FEATURE:
        if (setup->value != FEATURE_REMOTE_WAKEUP) return false;
        usbus->wakeup_enabled = setup->request == USB_SETUP_REQ_SET_FEATURE;
        return true;
    case USB_SETUP_REQ_SET_ADDRESS:
        usbus->state = setup->value ? USBUS_STATE_ADDR : USBUS_STATE_RESET;
        return true;
    case USB_SETUP_REQ_GET_DESCRIPTOR:
        return __usbus_put_descriptor(usbus, setup->value >> 8, setup->value & 0xff);
    case USB_SETUP_REQ_GET_CONFIGURATION:
        return put_bytes(usbus, usbus->state == USBUS_STATE_CONFIGURED);
    case USB_SETUP_REQ_SET_CONFIGURATION:
        if (setup->value > 1) return false;
        usbus->state = setup->value ? USBUS_STATE_CONFIGURED : USBUS_STATE_ADDR;
        each(iface, usbus->iface) restart_interface(usbus, iface, 0);
        if (setup->value) __usbus_announce(usbus, USBUS_EVENT_USB_CONFIGURED);
        return true;
    }
    return false;
}

static bool for_interface(usbus_t *usbus, usb_setup_t *setup, usbus_interface_t *iface) {
    if (setup->request == USB_SETUP_REQ_GET_STATUS) return put_bytes(usbus, 0, 0);
    if (setup->request == USB_SETUP_REQ_GET_INTERFACE) return put_bytes(usbus, iface->setting);
    unsigned last = 0;
    each(alt, iface->alts) last++;
    if (setup->request != USB_SETUP_REQ_SET_INTERFACE || setup->value > last) return false;
    restart_interface(usbus, iface, setup->value);
    if (iface->handler) __usbus_offer_request(usbus, iface->handler);
    return true;
}

static bool for_endpoint(usbus_t *usbus, usb_setup_t *setup, usbus_endpoint_t *ep) {
    if (!ep->maxpacketsize) return false;
    if (setup->request == USB_SETUP_REQ_GET_STATUS) return put_bytes(usbus, ep->halted, 0);
    if (setup->value != FEATURE_HALT || ep->num == 0) return false;
    if (setup->request == USB_SETUP_REQ_CLEAR_FEATURE) usbus_endpoint_clear_halt(ep);
    if (setup->request != USB_SETUP_REQ_SET_FEATURE) return setup->request == USB_SETUP_REQ_CLEAR_FEATURE;
    usbus_endpoint_halt(ep);
    __usbus_tell_owner(usbus, ep, USBUS_EVENT_TRANSFER_STALL);
    return true;
}

bool __usbus_standard_request(usbus_t *usbus, usb_setup_t *setup) {
    switch (USB_SETUP_RECIPIENT(setup)) {
    case USB_RECIPIENT_DEVICE:
        return for_device(usbus, setup);
    case USB_RECIPIENT_INTERFACE:
        each(iface, usbus->iface) if (iface->idx == setup->index) return for_interface(usbus, setup, iface);
        return false;
    case USB_RECIPIENT_ENDPOINT:
        return for_endpoint(usbus, setup, &usbus->ep[setup->index >> 7 & 1][setup->index & 0xf]);
    }
    return false;
}
