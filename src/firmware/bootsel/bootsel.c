// The boot ROM's USB mode: a drive called RPI-RP2, which takes UF2 files. It uses only the top two SRAM banks.
#include <string.h>

#include "bootsel.h"
#include "hardware/structs/nvic.h"
#include "hardware/structs/psm.h"
#include "hardware/structs/watchdog.h"
#include "hardware/regs/intctrl.h"
#include "hardware/sync.h"
#include "pico/core.h"

// The host may still have the file's name and place to write down.
#define QUIET_FRAMES_BEFORE_REBOOT 100
#define BOOT_MAGIC 0xb007c0d3
#define UNDIVIDED 256
#define NO_DRIVE 1

extern char __bss_start__[], __bss_end__[];

static usbus_t usbus;
static usbus_msc_t drive;
static usbus_handler_t frames;
static unsigned quiet_frames;

static void reboot(void) {
    uint32_t entry = uf2_ram_entry();
    if (entry) {
        uint32_t vector[] = {BOOT_MAGIC, (entry | 1) ^ -BOOT_MAGIC, SRAM_END, entry | 1};
        for (int n = 0; n < 4; n++) watchdog_hw->scratch[4 + n] = vector[n];
    }
    psm_hw->wdsel = PSM_WDSEL_BITS & ~(PSM_WDSEL_ROSC_BITS | PSM_WDSEL_XOSC_BITS);
    watchdog_hw->ctrl = WATCHDOG_CTRL_TRIGGER_BITS;
}

static void on_frame(usbus_t *usbus, usbus_handler_t *handler, usbus_event_usb_t event) {
    if (++quiet_frames == QUIET_FRAMES_BEFORE_REBOOT) reboot();
}

static bool write_sector(uint32_t sector, const uint8_t *bytes, bool last) {
    quiet_frames = 0;
    if (uf2_take_block(bytes)) usbus_handler_set_flag(&frames, USBUS_HANDLER_FLAG_SOF);
    return true;
}

static void start_clocks(void) {
    __sdk_xosc_start();
    __sdk_clock_select(clk_sys, CLOCKS_CLK_SYS_CTRL_SRC_VALUE_CLK_REF);
    __sdk_clock_switch(clk_ref, CLOCKS_CLK_REF_CTRL_SRC_VALUE_XOSC_CLKSRC, 0, UNDIVIDED, XOSC_HZ);
    __sdk_pll_start(pll_usb_hw, 1, 100, 5, 5);
    __sdk_clock_switch(clk_usb, 0, CLOCKS_CLK_USB_CTRL_AUXSRC_VALUE_CLKSRC_PLL_USB, UNDIVIDED, USB_CLK_HZ);
    __sdk_clock_switch(clk_sys, CLOCKS_CLK_SYS_CTRL_SRC_VALUE_CLKSRC_CLK_SYS_AUX,
                       CLOCKS_CLK_SYS_CTRL_AUXSRC_VALUE_CLKSRC_PLL_USB, UNDIVIDED, USB_CLK_HZ);
}

void bootsel_main(uint32_t activity_pin_mask, uint32_t disabled_interfaces) {
    static const usbus_handler_driver_t counter = {.event_handler = on_frame};
    memset(__bss_start__, 0, __bss_end__ - __bss_start__);
    start_clocks();
    usbus_init(&usbus, usbdev_get_ctx(0));
    usbus.vendor_id = 0x2e8a;
    usbus.product_id = 0x0003;
    usbus.product.str = "RP2 Boot";
    frames.driver = &counter;
    usbus_register_event_handler(&usbus, &frames);
    if (!(disabled_interfaces & NO_DRIVE)) {
        usbus_msc_init(&usbus, &drive, (usbus_msc_medium_t){VOLUME_SECTORS, volume_read, write_sector});
    }
    usbus_attach(&usbus);

    // The ROM has no vector for the interrupt, which only ends the sleep.
    save_and_disable_interrupts();
    nvic_hw->iser = 1u << USBCTRL_IRQ;
    for (;;) {
        usbus_poll(&usbus);
        nvic_hw->icpr = 1u << USBCTRL_IRQ;
        __wfi();
    }
}
