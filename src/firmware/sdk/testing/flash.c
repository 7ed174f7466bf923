// Writes flash while core 1 runs from it, then checks what a watchdog reboot keeps.
#include "hardware/flash.h"

#include "check.h"
#include "hardware/structs/ssi.h"
#include "hardware/watchdog.h"
#include "pico/bootrom.h"
#include "pico/flash.h"
#include "pico/multicore.h"
#include "pico/unique_id.h"

#define OFFSET (1024 * 1024)

static const uint8_t *const stored = (const uint8_t *)(XIP_BASE + OFFSET);
static uint8_t page[FLASH_PAGE_SIZE];
static uint __uninitialized_ram(boots);

static void erase(__unused void *argument) { flash_range_erase(OFFSET, FLASH_SECTOR_SIZE); }

static void program(void *data) { flash_range_program(OFFSET, data, FLASH_PAGE_SIZE); }

static void core1(void) {
    multicore_fifo_pop_blocking();
    flash_safe_execute_core_init();
    for (;;) sleep_us(500);
}

static void first_boot(void) {
    // Command 0x9f gives the JEDEC number, which starts with 0xef for Winbond.
    uint8_t command[4] = {0x9f};
    uint32_t fast_reading = ssi_hw->ctrlr0;
    flash_do_cmd(command, command, sizeof command);
    EQUAL(command[1], 0xef);
    EQUAL(ssi_hw->ctrlr0, fast_reading);

    uint8_t id[FLASH_UNIQUE_ID_SIZE_BYTES];
    char text[5], wanted[5];
    flash_get_unique_id(id);
    sprintf(wanted, "%02X%02X", id[0], id[1]);
    pico_get_unique_board_id_string(text, sizeof text);
    CHECK(strcmp(text, wanted) == 0 && id[0] != id[1]);
    EQUAL(((rom_popcount32_fn)rom_func_lookup(ROM_FUNC_POPCOUNT32))(0xf00f), 8);

    multicore_launch_core1(core1);
    EQUAL(flash_safe_execute(erase, NULL, 10), PICO_ERROR_NOT_PERMITTED);
    multicore_fifo_push_blocking(0);
    sleep_ms(1);
    EQUAL(flash_safe_execute(program, page, 10), PICO_OK);
    EQUAL(stored[7], 0);
    flash_safe_execute(erase, NULL, 10);
    EQUAL(stored[7], 0xff);
    strcpy((char *)page, "kept");
    flash_safe_execute(program, page, 10);

    watchdog_enable(5, true);
    for (boots = 0; boots < 5; boots++) {
        sleep_ms(4);
        watchdog_update();
    }
}

int main(void) {
    if (!watchdog_caused_reboot()) {
        first_boot();
    } else if (watchdog_enable_caused_reboot()) {
        EQUAL(boots++, 5);
        watchdog_reboot(0, 0, 2);
    } else {
        EQUAL(boots, 6);
        CHECK(strcmp((const char *)stored, "kept") == 0);
        return 0;
    }
    sleep_ms(6);
    return 1;
}
