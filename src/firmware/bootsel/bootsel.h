#pragma once

#include "usb/usbus/msc.h"

#define VOLUME_SECTORS 0xffff

void volume_read(uint32_t sector, uint8_t *bytes);

/** Ignores a sector that is no UF2 block for this chip. Returns true once every block of a file has come. */
bool uf2_take_block(const uint8_t *sector);

/** Where a file that went wholly to SRAM starts, or 0. */
uint32_t uf2_ram_entry(void);
