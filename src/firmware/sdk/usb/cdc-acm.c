#include <string.h>

#include "hardware/sync.h"
#include "internal.h"
#include "usb/usbus/cdc/acm.h"

#define SUBCLASS_ACM 2
enum { SET_LINE_CODING = 0x20, GET_LINE_CODING, SET_CONTROL_LINE_STATE };
#define TERMINAL_READY 1

static void send_more(usbus_cdc_acm_t *acm) {
    if (!acm->open || !acm->unsent || acm->in->queue) return;
    size_t length = smaller(acm->unsent, sizeof acm->output - acm->first_unsent);
    usbus_urb_init(&acm->sending, acm->output + acm->first_unsent, length, USBUS_URB_FLAG_AUTO_ZLP);
    usbus_urb_submit(acm->usbus, acm->in, &acm->sending);
}

static void receive_more(usbus_cdc_acm_t *acm) {
    if (acm->unread || acm->out->queue) return;
    usbus_urb_init(&acm->receiving, acm->input, sizeof acm->input, 0);
    usbus_urb_submit(acm->usbus, acm->out, &acm->receiving);
}

size_t usbus_cdc_acm_write(usbus_cdc_acm_t *acm, const void *bytes, size_t length) {
    uint32_t saved = save_and_disable_interrupts();
    size_t count = smaller(length, sizeof acm->output - acm->unsent), end = acm->first_unsent + acm->unsent;
    for (size_t n = 0; n < count; n++) acm->output[(end + n) % sizeof acm->output] = ((const uint8_t *)bytes)[n];
    acm->unsent += count;
    send_more(acm);
    restore_interrupts(saved);
    return count;
}

size_t usbus_cdc_acm_read(usbus_cdc_acm_t *acm, void *bytes, size_t most) {
    if (!acm->unread) return 0;
    uint32_t saved = save_and_disable_interrupts();
    size_t count = smaller(most, acm->unread);
    memcpy(bytes, acm->input + acm->receiving.transferred - acm->unread, count);
    acm->unread -= count;
    receive_more(acm);
    restore_interrupts(saved);
    return count;
}

static void on_transfer(usbus_t *usbus, usbus_handler_t *handler, usbus_endpoint_t *ep, usbus_event_transfer_t event) {
    usbus_cdc_acm_t *acm = (usbus_cdc_acm_t *)handler;
    if (ep == acm->in) {
        acm->first_unsent = (acm->first_unsent + acm->sending.transferred) % sizeof acm->output;
        acm->unsent -= acm->sending.transferred;
        if (event == USBUS_EVENT_TRANSFER_COMPLETE) send_more(acm);
    } else if (event == USBUS_EVENT_TRANSFER_COMPLETE) {
        acm->unread = acm->receiving.transferred;
        receive_more(acm);
        if (acm->unread && acm->on_input) acm->on_input(acm->context);
    }
}

static void on_event(usbus_t *usbus, usbus_handler_t *handler, usbus_event_usb_t event) {
    usbus_cdc_acm_t *acm = (usbus_cdc_acm_t *)handler;
    acm->open = false;
    if (event == USBUS_EVENT_USB_CONFIGURED) receive_more(acm);
}

static int on_request(usbus_t *usbus, usbus_handler_t *handler, usbus_control_request_state_t state, usb_setup_t *setup) {
    usbus_cdc_acm_t *acm = (usbus_cdc_acm_t *)handler;
    if (USB_SETUP_RECIPIENT(setup) != USB_RECIPIENT_INTERFACE) return 0;
    switch (setup->request) {
    case SET_LINE_CODING:
        memcpy(acm->line_coding, usbus->control.data, sizeof acm->line_coding);
        return 1;
    case GET_LINE_CODING:
        return usbus_control_slicer_put_bytes(usbus, acm->line_coding, sizeof acm->line_coding);
    case SET_CONTROL_LINE_STATE:
        acm->open = setup->value & TERMINAL_READY;
        // fall through
    case USB_SETUP_REQ_SET_INTERFACE:
        send_more(acm);
        receive_more(acm);
        return 1;
    }
    return -1;
}

static size_t describe(usbus_t *usbus, void *control) {
    size_t length = __usbus_cdc_header_and_union(usbus, control);
    // It manages no calls, and understands the three requests above.
    length += put_descriptor(usbus, CDC_FUNCTIONAL, 1, 0, ((usbus_interface_t *)control)->idx + 1);
    return length + put_descriptor(usbus, CDC_FUNCTIONAL, 2, 2);
}

static void init(usbus_t *usbus, usbus_handler_t *handler) {
    static const usbus_descr_gen_funcs_t functions = {__usbus_cdc_association, describe};
    usbus_cdc_acm_t *acm = (usbus_cdc_acm_t *)handler;
    acm->descriptors = (usbus_descr_gen_t){.funcs = &functions, .arg = &acm->control};
    acm->control = (usbus_interface_t){
        .class = USB_CLASS_CDC_CONTROL, .subclass = SUBCLASS_ACM, .handler = handler, .descr_gen = &acm->descriptors};
    acm->data = (usbus_interface_t){.class = USB_CLASS_CDC_DATA, .handler = handler};
    usbus_add_interface(usbus, &acm->control);
    usbus_add_interface(usbus, &acm->data);
    __usbus_endpoint(usbus, &acm->control, USB_EP_TYPE_INTERRUPT, USB_EP_DIR_IN);
    acm->in = __usbus_endpoint(usbus, &acm->data, USB_EP_TYPE_BULK, USB_EP_DIR_IN);
    acm->out = __usbus_endpoint(usbus, &acm->data, USB_EP_TYPE_BULK, USB_EP_DIR_OUT);
}

void usbus_cdc_acm_init(usbus_t *usbus, usbus_cdc_acm_t *acm) {
    static const usbus_handler_driver_t driver = {init, on_event, on_transfer, on_request};
    memset(acm, 0, sizeof *acm);
    acm->usbus = usbus;
    acm->handler = (usbus_handler_t){.driver = &driver, .flags = USBUS_HANDLER_FLAG_RESET | USBUS_HANDLER_FLAG_CONFIGURED};
    usbus_register_event_handler(usbus, &acm->handler);
}
