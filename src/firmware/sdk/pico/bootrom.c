#include "pico/bootrom.h"

#include "hardware/structs/sysinfo.h"

// Places in the ROM's header.
#define VERSION 0x13
#define FUNCTION_TABLE 0x14
#define DATA_TABLE 0x16
#define LOOKUP_FUNCTION 0x18

// The compiler must not see the address, or it takes so small a number for a null pointer.
static uintptr_t halfword_at(uintptr_t address) {
    __asm__("" : "+l"(address));
    return *(const uint16_t *)address;
}

static void *look_up(uintptr_t table, uint32_t code) {
    return ((void *(*)(uintptr_t, uint32_t))halfword_at(LOOKUP_FUNCTION))(halfword_at(table), code);
}

void *rom_func_lookup(uint32_t code) { return look_up(FUNCTION_TABLE, code); }

void *rom_data_lookup(uint32_t code) { return look_up(DATA_TABLE, code); }

bool rom_funcs_lookup(uint32_t *table, uint count) {
    bool all_found = true;
    for (uint n = 0; n < count; n++) {
        table[n] = (uintptr_t)rom_func_lookup(table[n]);
        if (!table[n]) all_found = false;
    }
    return all_found;
}

void reset_usb_boot(uint32_t activity_pin_mask, uint32_t disabled_interfaces) {
    ((rom_reset_usb_boot_fn)rom_func_lookup(ROM_FUNC_RESET_USB_BOOT))(activity_pin_mask, disabled_interfaces);
    __builtin_unreachable();
}

uint8_t rp2040_rom_version(void) { return (uint8_t)(halfword_at(VERSION - 1) >> 8); }

uint8_t rp2040_chip_version(void) { return (uint8_t)__field_of(sysinfo_hw->chip_id, SYSINFO_CHIP_ID_REVISION); }
