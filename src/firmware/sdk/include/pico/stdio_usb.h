// Standard input and output over USB.
#ifndef _PICO_STDIO_USB_H
#define _PICO_STDIO_USB_H

#include "pico.h"

struct usbus;

/** The USB serial port's stdio driver. */
extern struct stdio_driver stdio_usb;

/** Makes the Pico a USB serial port, for standard input and output. Returns true. */
bool stdio_usb_init(void);

/** The same as one part of a device of your own. Call it between usbus_init and usbus_start. */
void usbus_cdc_acm_stdio_init(struct usbus *usbus);

/** Whether the host has opened the port. */
bool stdio_usb_connected(void);

#endif
