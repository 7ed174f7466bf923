// A USB device that can do nothing but say what it is.
#include "pico/stdlib.h"
#include "usb/usbus.h"

usbus_t usb;
usbus_interface_t interface = {.class = USB_CLASS_VENDOR};

int main(void) {
    usbus_init(&usb, usbdev_get_ctx(0));
    usb.product.str = "Nameless gadget";
    usbus_add_interface(&usb, &interface);

    usbus_start(&usb);
    while (true) sleep_ms(1000);
}
