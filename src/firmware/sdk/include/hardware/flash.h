// Erasing and writing the flash chip. Offsets count from the start of flash; read it at XIP_BASE + offset.
// No code can run from flash meanwhile, so hold back interrupts and the other core, as flash_safe_execute does.
#ifndef _HARDWARE_FLASH_H
#define _HARDWARE_FLASH_H

#include "pico.h"

/** The least that can be written. */
#define FLASH_PAGE_SIZE 256u
/** The least that can be erased. */
#define FLASH_SECTOR_SIZE 4096u
#define FLASH_BLOCK_SIZE 65536u
#define FLASH_UNIQUE_ID_SIZE_BYTES 8

/** Sets whole sectors to 0xff. The offset and the size must be multiples of FLASH_SECTOR_SIZE. */
void flash_range_erase(uint32_t offset, size_t size);

/** Writes whole pages from RAM. The offset and the size must be multiples of FLASH_PAGE_SIZE.
 * Writing only turns ones into zeros, so erase first. */
void flash_range_program(uint32_t offset, const uint8_t *data, size_t size);

/** Stores the flash chip's 8-byte serial number. */
void flash_get_unique_id(uint8_t *id);

/** Sends `size` bytes to the flash chip as one command, and stores those that come back. Both must be in RAM. */
void flash_do_cmd(const uint8_t *sent, uint8_t *received, size_t size);

/** Makes the cache forget what it has read. */
void flash_flush_cache(void);

/** Makes flash readable at XIP_BASE, for a program that was loaded into RAM. */
void flash_start_xip(void);

#endif
