// Every class at once, and a vendor interface. Serial input is echoed, and vendor requests work the rest.
#include <stdio.h>

#include "hardware/sync.h"
#include "net/unicoap.h"
#include "pico/bootrom.h"
#include "pico/stdio_usb.h"
#include "pico/stdlib.h"
#include "usb/usbus/cdc/acm.h"
#include "usb/usbus/cdc/ecm.h"
#include "usb/usbus/hid.h"
#include "usb/usbus/msc.h"

#ifndef PACKET
#define PACKET 64
#endif

USBUS_CHECK_ENDPOINTS(USBUS_CDC_ACM_ENDPOINTS + USBUS_CDC_ECM_ENDPOINTS + 2 * USBUS_HID_ENDPOINTS + USBUS_MSC_ENDPOINTS);

enum { SEND = 1, SEND_PLAIN, CANCEL, HALT, TYPE, BOOTSEL, CALL, COUNTS };

static usbus_t usb;
static usbus_hid_t keyboard, mouse;
static usbus_msc_t drive;
static usbus_interface_t vendor = {.class = USB_CLASS_VENDOR};
static usbus_endpoint_t *in;
static usbus_urb_t urbs[4];
static uint8_t pattern[256], submitted, counts[8];
static volatile int job;
static int total;

static int on_request(usbus_t *usbus, usbus_handler_t *handler, usbus_control_request_state_t state, usb_setup_t *setup) {
    if (setup->request == SEND || setup->request == SEND_PLAIN) {
        usbus_urb_t *urb = &urbs[submitted++ % 4];
        usbus_urb_init(urb, pattern, setup->value, setup->request == SEND ? USBUS_URB_FLAG_AUTO_ZLP : 0);
        usbus_urb_submit(usbus, in, urb);
    } else if (setup->request == CANCEL) {
        usbus_control_slicer_put_bytes(usbus, &(uint8_t){usbus_urb_cancel(usbus, in, &urbs[setup->value])}, 1);
    } else if (setup->request == HALT) usbus_endpoint_halt(in);
    else if (setup->request == COUNTS) usbus_control_slicer_put_bytes(usbus, counts, sizeof counts);
    else job = setup->request;
    return setup->request <= COUNTS;
}

static void on_event(usbus_t *usbus, usbus_handler_t *handler, usbus_event_usb_t event) {
    counts[event]++;
    if (event == USBUS_EVENT_USB_SUSPEND) usbus_wake_host(usbus);
}

static void on_transfer(usbus_t *usbus, usbus_handler_t *handler, usbus_endpoint_t *ep, usbus_event_transfer_t event) {
    counts[5 + event]++;
}

static usbus_handler_t handler = {
    .driver = &(usbus_handler_driver_t){NULL, on_event, on_transfer, on_request},
    .flags = USBUS_HANDLER_FLAG_RESET | USBUS_HANDLER_FLAG_SUSPEND | USBUS_HANDLER_FLAG_RESUME,
};

static int count(unicoap_message_t *request, unicoap_request_context_t *context) {
    total += request->method == UNICOAP_METHOD_POST;
    return unicoap_send_text(context, UNICOAP_STATUS_CONTENT, "%d", total);
}

// The payload between brackets, in three chunks, with options that are added out of order.
static int echo(unicoap_message_t *request, unicoap_request_context_t *context) {
    iolist_t chunks[] = {{NULL, "[", 1}, {NULL, request->payload, request->payload_size}, {NULL, "]", 1}};
    UNICOAP_OPTIONS_ALLOC(options, 64);
    unicoap_options_add_uint(&options, 2048, 70000);
    unicoap_options_add(&options, UNICOAP_OPTION_ETAG, "tag", 3);
    unicoap_options_add(&options, UNICOAP_OPTION_LOCATION_PATH, "a rather long segment", 21);
    unicoap_options_add(&options, UNICOAP_OPTION_LOCATION_PATH, "next", 4);
    unicoap_message_t response;
    unicoap_response_init_with_options(&response, UNICOAP_STATUS_CHANGED, NULL, 0, &options);
    for (int n = 0; n < 3; n++) unicoap_message_payload_append_chunk(&response, &chunks[n]);
    return unicoap_send_response(&response, context);
}

static const unicoap_resource_t resources[] = {{"/count", UNICOAP_GET | UNICOAP_POST, count}, {"/deep/echo", UNICOAP_PUT, echo}};

static void call(void) {
    char uri[80], text[32] = "";
    int length = 0;
    while ((uri[length] = getchar()) != '\n') length++;
    uri[length] = 0;
    unicoap_message_t request, response = {0};
    unicoap_request_init_string(&request, uri[0] == 'P' ? UNICOAP_METHOD_POST : UNICOAP_METHOD_GET, uri[0] == 'P' ? "sent" : NULL);
    int error = unicoap_send_request(&request, uri + 1, &response);
    unicoap_message_payload_copy(&response, (uint8_t *)text, sizeof text - 1);
    printf("%s %d.%02d %s;", error ? strerror(-error) : "OK", response.code >> 5, response.code & 31, text);
    fflush(stdout);
}

int main(void) {
    for (int n = 0; n < 256; n++) pattern[n] = n;
    usbus_init(&usb, usbdev_get_ctx(0));
    usb.product.str = "Tout à la fois";
    vendor.handler = &handler;
    usbus_add_interface(&usb, &vendor);
    usbus_enable_endpoint(in = usbus_add_endpoint(&usb, &vendor, USB_EP_TYPE_BULK, USB_EP_DIR_IN, PACKET));
    usbus_register_event_handler(&usb, &handler);
    usbus_cdc_acm_stdio_init(&usb);
    usbus_hid_keyboard_init(&usb, &keyboard);
    usbus_hid_mouse_init(&usb, &mouse);
    usbus_msc_flash_init(&usb, &drive, 1 << 20, 128 << 10);
    net_init(&usb);
    unicoap_serve(resources, count_of(resources));
    usbus_start(&usb);
    for (;;) {
        char bytes[64];
        int length = stdio_get_until(bytes, sizeof bytes, get_absolute_time()), now = job;
        if (length > 0) stdio_put_string(bytes, length, false, false);
        if (now) job = 0;
        if (now == BOOTSEL) sleep_ms(5), reset_usb_boot(0, 0);
        if (now == CALL) call();
        if (now == TYPE) {
            usbus_hid_send(&keyboard, &(usbus_hid_keyboard_report_t){HID_SHIFT, 0, {HID_KEY_A + 7}}, 8);
            usbus_hid_send(&keyboard, &(usbus_hid_keyboard_report_t){0, 0, {HID_KEY_A + 7, HID_KEY_1}}, 8);
            usbus_hid_send(&mouse, &(usbus_hid_mouse_report_t){2, -5, 7, 1}, 4);
        }
        if (!net_poll() && length <= 0) __wfe();
    }
}
