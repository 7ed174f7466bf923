// Finding the boot ROM's functions and data by their two-letter codes.
#ifndef _PICO_BOOTROM_H
#define _PICO_BOOTROM_H

#include "pico.h"

#define ROM_TABLE_CODE(first, second) ((first) | (second) << 8)

#define ROM_FUNC_POPCOUNT32 ROM_TABLE_CODE('P', '3')
#define ROM_FUNC_REVERSE32 ROM_TABLE_CODE('R', '3')
#define ROM_FUNC_CLZ32 ROM_TABLE_CODE('L', '3')
#define ROM_FUNC_CTZ32 ROM_TABLE_CODE('T', '3')
#define ROM_FUNC_MEMSET ROM_TABLE_CODE('M', 'S')
#define ROM_FUNC_MEMSET4 ROM_TABLE_CODE('S', '4')
#define ROM_FUNC_MEMCPY ROM_TABLE_CODE('M', 'C')
#define ROM_FUNC_MEMCPY44 ROM_TABLE_CODE('C', '4')
#define ROM_FUNC_RESET_USB_BOOT ROM_TABLE_CODE('U', 'B')
#define ROM_FUNC_CONNECT_INTERNAL_FLASH ROM_TABLE_CODE('I', 'F')
#define ROM_FUNC_FLASH_EXIT_XIP ROM_TABLE_CODE('E', 'X')
#define ROM_FUNC_FLASH_RANGE_ERASE ROM_TABLE_CODE('R', 'E')
#define ROM_FUNC_FLASH_RANGE_PROGRAM ROM_TABLE_CODE('R', 'P')
#define ROM_FUNC_FLASH_FLUSH_CACHE ROM_TABLE_CODE('F', 'C')
#define ROM_FUNC_FLASH_ENTER_CMD_XIP ROM_TABLE_CODE('C', 'X')
#define ROM_DATA_SOFTWARE_GIT_REVISION ROM_TABLE_CODE('G', 'R')

typedef uint32_t (*rom_popcount32_fn)(uint32_t), (*rom_reverse32_fn)(uint32_t);
typedef uint32_t (*rom_clz32_fn)(uint32_t), (*rom_ctz32_fn)(uint32_t);
typedef uint8_t *(*rom_memset_fn)(uint8_t *, uint8_t, uint32_t);
typedef uint32_t *(*rom_memset4_fn)(uint32_t *, uint8_t, uint32_t);
typedef uint32_t *(*rom_memcpy_fn)(uint8_t *, const uint8_t *, uint32_t);
typedef uint32_t *(*rom_memcpy44_fn)(uint32_t *, const uint32_t *, uint32_t);
typedef void (*rom_reset_usb_boot_fn)(uint32_t, uint32_t);
typedef void (*rom_connect_internal_flash_fn)(void), (*rom_flash_exit_xip_fn)(void);
typedef void (*rom_flash_flush_cache_fn)(void), (*rom_flash_enter_cmd_xip_fn)(void);
typedef void (*rom_flash_range_erase_fn)(uint32_t, size_t, uint32_t, uint8_t);
typedef void (*rom_flash_range_program_fn)(uint32_t, const uint8_t *, size_t);

/** Two letters as a code for the lookups. */
static inline uint32_t rom_table_code(uint8_t first, uint8_t second) { return ROM_TABLE_CODE((uint32_t)first, second); }

/** The ROM's function with this code, or NULL. */
void *rom_func_lookup(uint32_t code);
#define rom_func_lookup_inline rom_func_lookup

/** The ROM's data with this code, or NULL. */
void *rom_data_lookup(uint32_t code);
#define rom_data_lookup_inline rom_data_lookup

/** Replaces each code in a table with its function's address. Returns false if any is unknown. */
bool rom_funcs_lookup(uint32_t *table, uint count);

/** Reboots into the ROM's loader, as if BOOTSEL were held. The masks choose an activity LED and what to leave off. */
void reset_usb_boot(uint32_t activity_pin_mask, uint32_t disabled_interfaces) __attribute__((noreturn));
#define rom_reset_usb_boot reset_usb_boot

#endif
