#include "hardware/flash.h"

#include <string.h>

#include "hardware/structs/io_qspi.h"
#include "hardware/structs/ssi.h"
#include "pico/bootrom.h"

#define BLOCK_ERASE_COMMAND 0xd8
#define UNIQUE_ID_COMMAND 0x4b
// The command and four bytes of nothing come before the number.
#define UNIQUE_ID_AT 5
#define SECOND_STAGE_WORDS 64
#define CHIP_SELECT_PIN 1

enum { SELECT_LOW = 2, SELECT_HIGH = 3 };

extern const char __flash_binary_start[];

typedef void (*step_t)(void);
typedef void (*work_t)(uintptr_t, uintptr_t, uintptr_t, uintptr_t);

// All that is needed while flash cannot be read, gathered on the stack beforehand.
typedef struct {
    step_t connect, leave_xip, flush_cache, enter_xip;
    uintptr_t arguments[4];
    work_t work;
} plan_t;

static void __no_inline_not_in_flash_func(carry_out)(const plan_t *plan) {
    plan->connect();
    plan->leave_xip();
    if (plan->work) plan->work(plan->arguments[0], plan->arguments[1], plan->arguments[2], plan->arguments[3]);
    // This also hands the chip select back to the SSI.
    plan->flush_cache();
    plan->enter_xip();
    // Keeps the last step from becoming a jump, for the second stage tells a call from a boot by lr.
    __compiler_memory_barrier();
}

static void without_xip(void *work, uintptr_t a, uintptr_t b, uintptr_t c, uintptr_t d) {
    plan_t plan = {
        .connect = (step_t)rom_func_lookup(ROM_FUNC_CONNECT_INTERNAL_FLASH),
        .leave_xip = (step_t)rom_func_lookup(ROM_FUNC_FLASH_EXIT_XIP),
        .flush_cache = (step_t)rom_func_lookup(ROM_FUNC_FLASH_FLUSH_CACHE),
        .enter_xip = (step_t)rom_func_lookup(ROM_FUNC_FLASH_ENTER_CMD_XIP),
        .arguments = {a, b, c, d},
        .work = (work_t)work,
    };
    // The ROM's way of reading flash is slow, so a program that has a second stage runs a copy of it instead.
    uint32_t second_stage[SECOND_STAGE_WORDS];
    if ((uintptr_t)__flash_binary_start < SRAM_BASE) {
        memcpy(second_stage, (const void *)XIP_BASE, sizeof second_stage);
        plan.enter_xip = (step_t)((uintptr_t)second_stage | 1);
    }
    carry_out(&plan);
}

static void check_range(const char *caller, uint32_t offset, size_t size, uint32_t unit) {
    if (offset > PICO_FLASH_SIZE_BYTES || size > PICO_FLASH_SIZE_BYTES - offset) {
        __sdk_fail(caller, "%u bytes at 0x%x go past the end of flash. Offsets count from 0, not XIP_BASE", size, offset);
    }
    if ((offset | size) & (unit - 1)) {
        __sdk_fail(caller, "the offset 0x%x and the size %u must both be multiples of %u", offset, size, unit);
    }
}

#define check_not_in_flash(data)                                                      \
    __sdk_require((uintptr_t)(data) < XIP_BASE || (uintptr_t)(data) >= XIP_CTRL_BASE, \
                  "the data is in flash, which cannot be read meanwhile. Copy it to a variable that is not const")

void flash_range_erase(uint32_t offset, size_t size) {
    check_range(__func__, offset, size, FLASH_SECTOR_SIZE);
    without_xip(rom_func_lookup(ROM_FUNC_FLASH_RANGE_ERASE), offset, size, FLASH_BLOCK_SIZE, BLOCK_ERASE_COMMAND);
}

void flash_range_program(uint32_t offset, const uint8_t *data, size_t size) {
    check_range(__func__, offset, size, FLASH_PAGE_SIZE);
    check_not_in_flash(data);
    without_xip(rom_func_lookup(ROM_FUNC_FLASH_RANGE_PROGRAM), offset, (uintptr_t)data, size, 0);
}

// The SSI lets go of the chip select whenever its FIFO runs dry, so the pin is held by an override.
static void __no_inline_not_in_flash_func(exchange)(uintptr_t sent, uintptr_t received, uintptr_t size,
                                                    __unused uintptr_t spare) {
    __write_field(io_qspi_hw->io[CHIP_SELECT_PIN].ctrl, IO_QSPI_GPIO_QSPI_SS_CTRL_OUTOVER, SELECT_LOW);
    for (size_t n = 0; n < size; n++) {
        ssi_hw->dr0 = ((const uint8_t *)sent)[n];
        while (!(ssi_hw->sr & SSI_SR_RFNE_BITS)) tight_loop_contents();
        ((uint8_t *)received)[n] = (uint8_t)ssi_hw->dr0;
    }
    __write_field(io_qspi_hw->io[CHIP_SELECT_PIN].ctrl, IO_QSPI_GPIO_QSPI_SS_CTRL_OUTOVER, SELECT_HIGH);
}

void flash_do_cmd(const uint8_t *sent, uint8_t *received, size_t size) {
    check_not_in_flash(sent);
    without_xip((void *)exchange, (uintptr_t)sent, (uintptr_t)received, size, 0);
}

void flash_get_unique_id(uint8_t *id) {
    uint8_t bytes[UNIQUE_ID_AT + FLASH_UNIQUE_ID_SIZE_BYTES] = {UNIQUE_ID_COMMAND};
    flash_do_cmd(bytes, bytes, sizeof bytes);
    memcpy(id, bytes + UNIQUE_ID_AT, FLASH_UNIQUE_ID_SIZE_BYTES);
}

void flash_flush_cache(void) { ((step_t)rom_func_lookup(ROM_FUNC_FLASH_FLUSH_CACHE))(); }

void flash_start_xip(void) { without_xip(NULL, 0, 0, 0, 0); }
