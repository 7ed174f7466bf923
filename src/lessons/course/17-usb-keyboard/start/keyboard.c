#include "pico/stdlib.h"
#include "usb/usbus/hid.h"

USBUS_CHECK_ENDPOINTS(USBUS_HID_ENDPOINTS);

usbus_t usb;
usbus_hid_t keyboard;

// Tells the host which key is down now.
void report(uint8_t modifiers, uint8_t key) {
    usbus_hid_keyboard_report_t keys = {.modifiers = modifiers, .keys = {key}};
    usbus_hid_send(&keyboard, &keys, sizeof keys);
}

void type(char letter) {
    report(0, HID_KEY_A + letter - 'a');
}

int main(void) {
    usbus_init(&usb, usbdev_get_ctx(0));
    usbus_hid_keyboard_init(&usb, &keyboard);
    usbus_start(&usb);
    while (usb.state != USBUS_STATE_CONFIGURED) sleep_ms(10);

    for (const char *letter = "hello"; *letter; letter++) type(*letter);
    while (true) sleep_ms(1000);
}
