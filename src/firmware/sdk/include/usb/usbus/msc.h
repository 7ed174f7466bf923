// A drive: the host reads and writes numbered sectors, and keeps its files in them as it likes.
#ifndef _USB_USBUS_MSC_H
#define _USB_USBUS_MSC_H

#include "usb/usbus.h"

#define USBUS_MSC_ENDPOINTS USBUS_ENDPOINTS(1, 1)
#define USBUS_MSC_SECTOR_SIZE 512

/** Where the sectors are kept. The functions are called from the USB interrupt. */
typedef struct {
    uint32_t sectors;
    void (*read)(uint32_t sector, uint8_t *bytes);
    /** `last` is true for the last sector of a command. Returns whether it worked. */
    bool (*write)(uint32_t sector, const uint8_t *bytes, bool last);
} usbus_msc_medium_t;

typedef struct {
    usbus_handler_t handler;
    usbus_t *usbus;
    usbus_msc_medium_t medium;
    usbus_interface_t iface;
    usbus_endpoint_t *in, *out;
    usbus_urb_t urb;
    uint32_t tag, residue, sector, sectors_left;
    uint8_t phase, sense[2];
    bool to_host, failed;
    _Alignas(4) uint8_t buffer[USBUS_MSC_SECTOR_SIZE];
} usbus_msc_t;

/** Adds a drive to a device. */
void usbus_msc_init(usbus_t *usbus, usbus_msc_t *msc, usbus_msc_medium_t medium);

/** Adds a drive that is kept in flash, beyond the program. `offset` and `size` must be multiples of 4096. */
void usbus_msc_flash_init(usbus_t *usbus, usbus_msc_t *msc, uint32_t offset, uint32_t size);

#endif
