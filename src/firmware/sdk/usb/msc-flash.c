// A drive in flash. Flash is erased eight sectors at a time, so those are gathered in RAM and written together.
#include <string.h>

#include "hardware/flash.h"
#include "pico/flash.h"
#include "usb/usbus/msc.h"

#define NOWHERE UINT32_MAX
#define OTHER_CORE_PATIENCE_MS 100

extern const char __flash_binary_end[];

static uint32_t start, gathered_at;
static uint8_t gathered[FLASH_SECTOR_SIZE];

static void rewrite(void *unused) {
    flash_range_erase(gathered_at, sizeof gathered);
    flash_range_program(gathered_at, gathered, sizeof gathered);
}

static void read_sector(uint32_t sector, uint8_t *bytes) {
    memcpy(bytes, (const uint8_t *)XIP_BASE + start + sector * USBUS_MSC_SECTOR_SIZE, USBUS_MSC_SECTOR_SIZE);
}

static bool write_sector(uint32_t sector, const uint8_t *bytes, bool last) {
    uint32_t offset = start + sector * USBUS_MSC_SECTOR_SIZE, within = offset % sizeof gathered;
    if (gathered_at != offset - within) {
        gathered_at = offset - within;
        memcpy(gathered, (const uint8_t *)XIP_BASE + gathered_at, sizeof gathered);
    }
    memcpy(gathered + within, bytes, USBUS_MSC_SECTOR_SIZE);
    if (!last && within + USBUS_MSC_SECTOR_SIZE < sizeof gathered) return true;
    bool written = flash_safe_execute(rewrite, NULL, OTHER_CORE_PATIENCE_MS) == PICO_OK;
    gathered_at = NOWHERE;
    return written;
}

void usbus_msc_flash_init(usbus_t *usbus, usbus_msc_t *msc, uint32_t offset, uint32_t size) {
    uintptr_t end = (uintptr_t)__flash_binary_end;
    __sdk_require(size && (offset | size) % FLASH_SECTOR_SIZE == 0, "the offset and size must be multiples of 4096");
    __sdk_require(end >= SRAM_BASE || XIP_BASE + offset >= end, "the drive would overwrite the program");
    __sdk_require(offset <= PICO_FLASH_SIZE_BYTES && size <= PICO_FLASH_SIZE_BYTES - offset, "the drive runs past the end of flash");
    start = offset;
    gathered_at = NOWHERE;
    usbus_msc_init(usbus, msc, (usbus_msc_medium_t){size / USBUS_MSC_SECTOR_SIZE, read_sector, write_sector});
}
