// Keyboards, mice and other devices that send small reports.
#ifndef _USB_USBUS_HID_H
#define _USB_USBUS_HID_H

#include "usb/usbus.h"

#define USBUS_HID_ENDPOINTS USBUS_ENDPOINTS(1, 0)

/** Keys are numbered, not named by what they type. B is HID_KEY_A + 1, and 2 is HID_KEY_1 + 1. */
enum { HID_KEY_NONE, HID_KEY_A = 4, HID_KEY_1 = 30, HID_KEY_0 = 39, HID_KEY_ENTER, HID_KEY_ESCAPE };
enum { HID_KEY_BACKSPACE = 42, HID_KEY_TAB, HID_KEY_SPACE };
enum { HID_CONTROL = 1, HID_SHIFT = 2, HID_ALT = 4 };

/** Which keys are down now. */
typedef struct {
    uint8_t modifiers, reserved, keys[6];
} usbus_hid_keyboard_report_t;

/** Which buttons are down, and the movement since the last report. */
typedef struct {
    uint8_t buttons;
    int8_t x, y, wheel;
} usbus_hid_mouse_report_t;

typedef struct {
    usbus_handler_t handler;
    usbus_t *usbus;
    usbus_interface_t iface;
    usbus_descr_gen_t descriptors;
    usbus_endpoint_t *in;
    usbus_urb_t urb;
    const uint8_t *report_descriptor;
    size_t report_descriptor_size;
    /** The first byte of the host's last report: for a keyboard, its lights. */
    volatile uint8_t from_host;
    volatile bool busy;
    uint8_t report[USB_PACKET_SIZE];
} usbus_hid_t;

/** Adds a device whose reports are laid out as `report_descriptor` says. */
void usbus_hid_init(usbus_t *usbus, usbus_hid_t *hid, const uint8_t *report_descriptor, size_t size);

/** Adds a keyboard, which sends a usbus_hid_keyboard_report_t. */
void usbus_hid_keyboard_init(usbus_t *usbus, usbus_hid_t *hid);

/** Adds a mouse, which sends a usbus_hid_mouse_report_t. */
void usbus_hid_mouse_init(usbus_t *usbus, usbus_hid_t *hid);

/** Waits until the host has collected the last report, then offers this one. Returns false if there is no host. */
bool usbus_hid_send(usbus_hid_t *hid, const void *report, size_t size);

#endif
