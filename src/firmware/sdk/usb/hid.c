#include "usb/usbus/hid.h"

#include <string.h>

#include "hardware/sync.h"
#include "internal.h"

enum { HID_DESCRIPTOR = 0x21, REPORT_DESCRIPTOR };
enum { GET_REPORT = 1, SET_REPORT = 9, SET_IDLE };

// The items of a report descriptor.
#define USAGE_PAGE(page) 0x05, page
#define USAGE(usage) 0x09, usage
#define USAGES(first, last) 0x19, first, 0x29, last
#define VALUES(least, most) 0x15, (uint8_t)(least), 0x25, most
#define FIELDS(count, bits) 0x95, count, 0x75, bits
#define INPUT(kind) 0x81, kind
#define OUTPUT(kind) 0x91, kind
#define APPLICATION(...) 0xa1, 1, __VA_ARGS__, 0xc0
enum { LIST = 0, PADDING = 1, STATES = 2, CHANGES = 6 };
enum { DESKTOP = 1, KEYS = 7, LIGHTS, BUTTONS };
enum { MOUSE = 2, KEYBOARD = 6, X = 0x30, Y, WHEEL = 0x38 };

static const uint8_t keyboard[] = {
    USAGE_PAGE(DESKTOP), USAGE(KEYBOARD),
    APPLICATION(USAGE_PAGE(KEYS), USAGES(0xe0, 0xe7), VALUES(0, 1), FIELDS(8, 1), INPUT(STATES),
                FIELDS(1, 8), INPUT(PADDING),
                USAGES(0, 101), VALUES(0, 101), FIELDS(6, 8), INPUT(LIST),
                USAGE_PAGE(LIGHTS), USAGES(1, 8), VALUES(0, 1), FIELDS(8, 1), OUTPUT(STATES)),
};

static const uint8_t mouse[] = {
    USAGE_PAGE(DESKTOP), USAGE(MOUSE),
    APPLICATION(USAGE_PAGE(BUTTONS), USAGES(1, 8), VALUES(0, 1), FIELDS(8, 1), INPUT(STATES),
                USAGE_PAGE(DESKTOP), USAGE(X), USAGE(Y), USAGE(WHEEL), VALUES(-127, 127), FIELDS(3, 8), INPUT(CHANGES)),
};

bool usbus_hid_send(usbus_hid_t *hid, const void *report, size_t size) {
    while (hid->busy && hid->usbus->state == USBUS_STATE_CONFIGURED) __wfe();
    if (hid->usbus->state != USBUS_STATE_CONFIGURED) return false;
    hid->busy = true;
    usbus_urb_init(&hid->urb, hid->report, smaller(size, sizeof hid->report), 0);
    memcpy(hid->report, report, hid->urb.len);
    usbus_urb_submit(hid->usbus, hid->in, &hid->urb);
    return true;
}

static void on_transfer(usbus_t *usbus, usbus_handler_t *handler, usbus_endpoint_t *ep, usbus_event_transfer_t event) {
    ((usbus_hid_t *)handler)->busy = false;
}

static size_t describe(usbus_t *usbus, void *hid) {
    size_t size = ((usbus_hid_t *)hid)->report_descriptor_size;
    return put_descriptor(usbus, HID_DESCRIPTOR, USB_WORD(0x0111), 0, 1, REPORT_DESCRIPTOR, USB_WORD(size));
}

static int on_request(usbus_t *usbus, usbus_handler_t *handler, usbus_control_request_state_t state, usb_setup_t *setup) {
    usbus_hid_t *hid = (usbus_hid_t *)handler;
    if (USB_SETUP_RECIPIENT(setup) != USB_RECIPIENT_INTERFACE) return 0;
    if (USB_SETUP_IS_STANDARD(setup)) {
        if (setup->request != USB_SETUP_REQ_GET_DESCRIPTOR) return -1;
        if (setup->value >> 8 == HID_DESCRIPTOR) return describe(usbus, hid);
        if (setup->value >> 8 != REPORT_DESCRIPTOR) return -1;
        return usbus_control_slicer_put_bytes(usbus, hid->report_descriptor, hid->report_descriptor_size);
    }
    if (setup->request == GET_REPORT) return usbus_control_slicer_put_bytes(usbus, hid->report, sizeof hid->report);
    if (setup->request == SET_REPORT) hid->from_host = usbus->control.data[0];
    return setup->request == SET_REPORT || setup->request == SET_IDLE;
}

static void init(usbus_t *usbus, usbus_handler_t *handler) {
    static const usbus_descr_gen_funcs_t functions = {.fmt_post_descriptor = describe};
    usbus_hid_t *hid = (usbus_hid_t *)handler;
    hid->descriptors = (usbus_descr_gen_t){.funcs = &functions, .arg = hid};
    hid->iface = (usbus_interface_t){.class = USB_CLASS_HID, .handler = handler, .descr_gen = &hid->descriptors};
    usbus_add_interface(usbus, &hid->iface);
    hid->in = __usbus_endpoint(usbus, &hid->iface, USB_EP_TYPE_INTERRUPT, USB_EP_DIR_IN);
}

void usbus_hid_init(usbus_t *usbus, usbus_hid_t *hid, const uint8_t *report_descriptor, size_t size) {
    static const usbus_handler_driver_t driver = {init, NULL, on_transfer, on_request};
    *hid = (usbus_hid_t){
        .handler.driver = &driver, .usbus = usbus, .report_descriptor = report_descriptor, .report_descriptor_size = size};
    usbus_register_event_handler(usbus, &hid->handler);
}

void usbus_hid_keyboard_init(usbus_t *usbus, usbus_hid_t *hid) { usbus_hid_init(usbus, hid, keyboard, sizeof keyboard); }

void usbus_hid_mouse_init(usbus_t *usbus, usbus_hid_t *hid) { usbus_hid_init(usbus, hid, mouse, sizeof mouse); }
