// Each sector of a UF2 file says where its 256 bytes belong, so they may come in any order, among other sectors.
#include <string.h>

#include "bootsel.h"
#include "pico.h"

enum { PAGE = 256, ERASE_SIZE = 4096, ERASE_COMMAND = 0x20, MOST_BLOCKS = PICO_FLASH_SIZE_BYTES / PAGE };
enum { NOT_FOR_FLASH = 1, HAS_FAMILY = 0x2000 };
#define RP2040_FAMILY 0xe48bff56
#define OWN_MEMORY 0x20040000

typedef struct {
    uint32_t magic[2], flags, address, size, number, count, family;
    uint8_t data[476];
    uint32_t last_magic;
} block_t;

// From flash.s.
void connect_internal_flash(void), flash_exit_xip(void);
void flash_range_erase(uint32_t offset, size_t count, uint32_t block_size, uint8_t block_command);
void flash_range_program(uint32_t offset, const uint8_t *data, size_t count);

static struct {
    uint32_t count, taken, lowest;
    uint8_t seen[MOST_BLOCKS / 8], erased[PICO_FLASH_SIZE_BYTES / ERASE_SIZE / 8];
} file;

static bool is_first_time(uint8_t *bits, uint32_t n) {
    bool before = bits[n / 8] >> n % 8 & 1;
    bits[n / 8] |= 1 << n % 8;
    return !before;
}

static bool is_ours(const block_t *block) {
    bool is_uf2 = block->magic[0] == 0x0a324655 && block->magic[1] == 0x9e5d5157 && block->last_magic == 0x0ab16f30;
    return is_uf2 && (block->flags & (HAS_FAMILY | NOT_FOR_FLASH)) == HAS_FAMILY && block->family == RP2040_FAMILY &&
           block->size == PAGE && block->address % PAGE == 0 && block->number < block->count && block->count <= MOST_BLOCKS;
}

bool uf2_take_block(const uint8_t *sector) {
    const block_t *block = (const block_t *)sector;
    uint32_t offset = block->address - XIP_BASE;
    bool to_ram = block->address >= SRAM_BASE && block->address < OWN_MEMORY;
    if (!is_ours(block) || !(to_ram || offset < PICO_FLASH_SIZE_BYTES)) return false;
    if (block->count != file.count) {
        memset(&file, 0, sizeof file);
        file.count = block->count;
        file.lowest = block->address;
        connect_internal_flash();
        flash_exit_xip();
    }
    if (!is_first_time(file.seen, block->number)) return false;
    if (block->address < file.lowest) file.lowest = block->address;
    if (to_ram) {
        memcpy((void *)block->address, block->data, PAGE);
    } else {
        uint32_t start = offset - offset % ERASE_SIZE;
        if (is_first_time(file.erased, start / ERASE_SIZE)) flash_range_erase(start, ERASE_SIZE, ERASE_SIZE, ERASE_COMMAND);
        flash_range_program(offset, block->data, PAGE);
    }
    return ++file.taken == file.count;
}

uint32_t uf2_ram_entry(void) { return file.lowest >= SRAM_BASE ? file.lowest : 0; }
