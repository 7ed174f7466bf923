// The second half of flash as a USB drive. Press Ctrl-C, then try: mformat; mcopy drive.c; mdir; mtype drive.c
#include "pico/stdlib.h"
#include "usb/usbus/msc.h"

#define MEGABYTE (1024 * 1024)

usbus_t usb;
usbus_msc_t drive;

int main(void) {
    usbus_init(&usb, usbdev_get_ctx(0));
    usbus_msc_flash_init(&usb, &drive, MEGABYTE, MEGABYTE);
    usbus_start(&usb);
    while (true) sleep_ms(1000);
}
