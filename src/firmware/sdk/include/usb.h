// Numbers from the USB specification.
#ifndef _USB_H
#define _USB_H

#include <stdint.h>

typedef enum { USB_EP_TYPE_CONTROL, USB_EP_TYPE_ISOCHRONOUS, USB_EP_TYPE_BULK, USB_EP_TYPE_INTERRUPT } usb_ep_type_t;

/** Seen from the host: IN carries data to it. */
typedef enum { USB_EP_DIR_OUT, USB_EP_DIR_IN } usb_ep_dir_t;

/** The packet that starts a request. */
typedef struct {
    uint8_t type, request;
    uint16_t value, index, length;
} usb_setup_t;

#define USB_SETUP_IS_READ(setup) (((setup)->type & 0x80) != 0)
#define USB_SETUP_IS_STANDARD(setup) (((setup)->type & 0x60) == 0)
#define USB_SETUP_RECIPIENT(setup) ((setup)->type & 0x1f)
enum { USB_RECIPIENT_DEVICE, USB_RECIPIENT_INTERFACE, USB_RECIPIENT_ENDPOINT };

enum {
    USB_SETUP_REQ_GET_STATUS = 0,
    USB_SETUP_REQ_CLEAR_FEATURE = 1,
    USB_SETUP_REQ_SET_FEATURE = 3,
    USB_SETUP_REQ_SET_ADDRESS = 5,
    USB_SETUP_REQ_GET_DESCRIPTOR = 6,
    USB_SETUP_REQ_GET_CONFIGURATION = 8,
    USB_SETUP_REQ_SET_CONFIGURATION = 9,
    USB_SETUP_REQ_GET_INTERFACE = 10,
    USB_SETUP_REQ_SET_INTERFACE = 11,
};

enum {
    USB_TYPE_DESCRIPTOR_DEVICE = 1,
    USB_TYPE_DESCRIPTOR_CONFIGURATION = 2,
    USB_TYPE_DESCRIPTOR_STRING = 3,
    USB_TYPE_DESCRIPTOR_INTERFACE = 4,
    USB_TYPE_DESCRIPTOR_ENDPOINT = 5,
    USB_TYPE_DESCRIPTOR_INTERFACE_ASSOC = 11,
};

enum {
    USB_CLASS_CDC_CONTROL = 2,
    USB_CLASS_HID = 3,
    USB_CLASS_MASS_STORAGE = 8,
    USB_CLASS_CDC_DATA = 10,
    USB_CLASS_VENDOR = 0xff,
};

/** The longest packet at full speed, isochronous ones aside. */
#define USB_PACKET_SIZE 64

/** The two bytes of a 16-bit field in a descriptor. */
#define USB_WORD(value) (uint8_t)(value), (uint8_t)((value) >> 8)

#endif
