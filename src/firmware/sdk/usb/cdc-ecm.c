#include <string.h>

#include "hardware/sync.h"
#include "internal.h"
#include "usb/usbus/cdc/ecm.h"

#define SUBCLASS_ECM 6
#define ETHERNET_FUNCTION 15
#define SET_PACKET_FILTER 0x43

bool usbus_cdc_ecm_is_up(const usbus_cdc_ecm_t *ecm) {
    return ecm->usbus->state == USBUS_STATE_CONFIGURED && ecm->data.setting == 1;
}

static void receive_more(usbus_cdc_ecm_t *ecm) {
    if (ecm->arrived || ecm->out->queue) return;
    usbus_urb_init(&ecm->receiving, ecm->input, sizeof ecm->input, 0);
    usbus_urb_submit(ecm->usbus, ecm->out, &ecm->receiving);
}

bool usbus_cdc_ecm_send(usbus_cdc_ecm_t *ecm, const void *frame, size_t length) {
    while (ecm->busy && usbus_cdc_ecm_is_up(ecm)) __wfe();
    if (!usbus_cdc_ecm_is_up(ecm) || length > sizeof ecm->output) return false;
    ecm->busy = true;
    usbus_urb_init(&ecm->sending, memcpy(ecm->output, frame, length), length, USBUS_URB_FLAG_AUTO_ZLP);
    usbus_urb_submit(ecm->usbus, ecm->in, &ecm->sending);
    return true;
}

uint8_t *usbus_cdc_ecm_frame(usbus_cdc_ecm_t *ecm, size_t *length) {
    if (!ecm->arrived) return NULL;
    *length = ecm->receiving.transferred;
    return ecm->input;
}

void usbus_cdc_ecm_release(usbus_cdc_ecm_t *ecm) {
    uint32_t saved = save_and_disable_interrupts();
    ecm->arrived = false;
    receive_more(ecm);
    restore_interrupts(saved);
}

static void on_transfer(usbus_t *usbus, usbus_handler_t *handler, usbus_endpoint_t *ep, usbus_event_transfer_t event) {
    usbus_cdc_ecm_t *ecm = (usbus_cdc_ecm_t *)handler;
    if (ep == ecm->in) ecm->busy = false;
    if (ep == ecm->out) ecm->arrived = event == USBUS_EVENT_TRANSFER_COMPLETE;
}

static int on_request(usbus_t *usbus, usbus_handler_t *handler, usbus_control_request_state_t state, usb_setup_t *setup) {
    usbus_cdc_ecm_t *ecm = (usbus_cdc_ecm_t *)handler;
    if (USB_SETUP_RECIPIENT(setup) != USB_RECIPIENT_INTERFACE) return 0;
    if (setup->request != USB_SETUP_REQ_SET_INTERFACE) return setup->request == SET_PACKET_FILTER;
    receive_more(ecm);
    if (ecm->notices->queue) return 1;
    // NETWORK_CONNECTION: whether the imaginary Ethernet cable is in.
    memcpy(ecm->notice_bytes, (uint8_t[]){0xa1, 0, ecm->data.setting, 0, ecm->control.idx, 0, 0, 0}, 8);
    usbus_urb_init(&ecm->notice, ecm->notice_bytes, sizeof ecm->notice_bytes, 0);
    usbus_urb_submit(usbus, ecm->notices, &ecm->notice);
    return 1;
}

static size_t describe(usbus_t *usbus, void *control) {
    usbus_cdc_ecm_t *ecm = (usbus_cdc_ecm_t *)((usbus_interface_t *)control)->handler;
    size_t length = __usbus_cdc_header_and_union(usbus, control);
    // It keeps no statistics and has no filters.
    return length + put_descriptor(usbus, CDC_FUNCTIONAL, ETHERNET_FUNCTION, ecm->host_mac.idx, 0, 0, 0, 0,
                                   USB_WORD(ETHERNET_FRAME_SIZE), 0, 0, 0);
}

static void init(usbus_t *usbus, usbus_handler_t *handler) {
    static const usbus_descr_gen_funcs_t functions = {__usbus_cdc_association, describe};
    usbus_cdc_ecm_t *ecm = (usbus_cdc_ecm_t *)handler;
    ecm->descriptors = (usbus_descr_gen_t){.funcs = &functions, .arg = &ecm->control};
    ecm->control = (usbus_interface_t){
        .class = USB_CLASS_CDC_CONTROL, .subclass = SUBCLASS_ECM, .handler = handler, .descr_gen = &ecm->descriptors};
    ecm->data = (usbus_interface_t){.class = USB_CLASS_CDC_DATA, .handler = handler};
    usbus_add_interface(usbus, &ecm->control);
    usbus_add_interface(usbus, &ecm->data);
    ecm->notices = __usbus_endpoint(usbus, &ecm->control, USB_EP_TYPE_INTERRUPT, USB_EP_DIR_IN);
    ecm->in = __usbus_endpoint(usbus, &ecm->data, USB_EP_TYPE_BULK, USB_EP_DIR_IN);
    ecm->out = __usbus_endpoint(usbus, &ecm->data, USB_EP_TYPE_BULK, USB_EP_DIR_OUT);
    // The first setting has no endpoints, and means "off".
    ecm->working.ep = ecm->data.ep;
    ecm->data.ep = NULL;
    usbus_add_interface_alt(&ecm->data, &ecm->working);
}

void usbus_cdc_ecm_init(usbus_t *usbus, usbus_cdc_ecm_t *ecm, const char *host_mac) {
    static const usbus_handler_driver_t driver = {init, NULL, on_transfer, on_request};
    memset(ecm, 0, sizeof *ecm);
    ecm->usbus = usbus;
    ecm->handler.driver = &driver;
    usbus_add_string_descriptor(usbus, &ecm->host_mac, host_mac);
    usbus_register_event_handler(usbus, &ecm->handler);
}
