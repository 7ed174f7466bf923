// A FAT16 volume that is made up as it is read. It has one file, and forgets whatever is written.
#include <string.h>

#include "bootsel.h"

enum { SECTORS_PER_CLUSTER = 8, FAT_SECTORS = 32, ROOT_ENTRIES = 512 };
enum { FAT = 1, ROOT = FAT + FAT_SECTORS, DATA = ROOT + ROOT_ENTRIES * 32 / USBUS_MSC_SECTOR_SIZE };
enum { READ_ONLY = 1, LABEL = 8, FIXED_DISK = 0xf8 };
#define NAME "RPI-RP2    "

static const char info[] = "UF2 Bootloader v3.0\nModel: Raspberry Pi RP2\nBoard-ID: RPI-RP2\n";

static const uint8_t geometry[] = {
    USB_WORD(USBUS_MSC_SECTOR_SIZE), SECTORS_PER_CLUSTER, USB_WORD(FAT), 1, USB_WORD(ROOT_ENTRIES),
    USB_WORD(VOLUME_SECTORS), FIXED_DISK, USB_WORD(FAT_SECTORS), USB_WORD(1), USB_WORD(1),
};

void volume_read(uint32_t sector, uint8_t *bytes) {
    memset(bytes, 0, USBUS_MSC_SECTOR_SIZE);
    if (sector == 0) {
        memcpy(bytes, "\xeb\x3c\x90PICOPOKE", 11);
        memcpy(bytes + 11, geometry, sizeof geometry);
        memcpy(bytes + 38, "\x29@ RP" NAME "FAT16   ", 24);
        memcpy(bytes + 510, "\x55\xaa", 2);
    } else if (sector == FAT) {
        // Two reserved entries, then the file's one cluster.
        memset(bytes, 0xff, 6);
        bytes[0] = FIXED_DISK;
    } else if (sector == ROOT) {
        memcpy(bytes, NAME, 11);
        bytes[11] = LABEL;
        memcpy(bytes + 32, "INFO_UF2TXT", 11);
        bytes[32 + 11] = READ_ONLY;
        bytes[32 + 26] = 2;
        bytes[32 + 28] = sizeof info - 1;
    } else if (sector == DATA) {
        memcpy(bytes, info, sizeof info);
    }
}
