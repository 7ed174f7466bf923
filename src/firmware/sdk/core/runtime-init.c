// What happens between reset and main, unless the program is built with --bare.
#include "hardware/resets.h"
#include "hardware/structs/watchdog.h"
#include "hardware/sync.h"
#include "pico/core.h"
#include "pico/runtime.h"

#define UNDIVIDED 256
#define RTC_DIVISOR 1024

// The flash pins carry this code, the PLLs may be clocking it, and USB and SYSCFG may serve a debugger.
#define KEPT_RUNNING                                                                       \
    (RESETS_RESET_IO_QSPI_BITS | RESETS_RESET_PADS_QSPI_BITS | RESETS_RESET_PLL_SYS_BITS | \
     RESETS_RESET_PLL_USB_BITS | RESETS_RESET_USBCTRL_BITS | RESETS_RESET_SYSCFG_BITS)

// These are linked only into programs that use interrupts or alarms.
extern void runtime_init_per_core_irq_priorities(void) __weak;
extern void runtime_init_default_alarm_pool(void) __weak;

static void start_clocks(void) {
    clocks_hw->resus.ctrl = 0;
    __sdk_xosc_start();

    // After a reboot the core may still be running from a PLL.
    __sdk_clock_select(clk_sys, CLOCKS_CLK_SYS_CTRL_SRC_VALUE_CLK_REF);
    __sdk_clock_switch(clk_ref, CLOCKS_CLK_REF_CTRL_SRC_VALUE_XOSC_CLKSRC, 0, UNDIVIDED, XOSC_HZ);
    watchdog_hw->tick = WATCHDOG_TICK_ENABLE_BITS | XOSC_MHZ;

    __sdk_pll_start(pll_sys_hw, 1, 125, 6, 2);  // 12 MHz * 125 / 6 / 2 = 125 MHz
    __sdk_pll_start(pll_usb_hw, 1, 100, 5, 5);  // 12 MHz * 100 / 5 / 5 = 48 MHz

    __sdk_clock_switch(clk_sys, CLOCKS_CLK_SYS_CTRL_SRC_VALUE_CLKSRC_CLK_SYS_AUX,
                       CLOCKS_CLK_SYS_CTRL_AUXSRC_VALUE_CLKSRC_PLL_SYS, UNDIVIDED, SYS_CLK_HZ);
    __sdk_clock_switch(clk_peri, 0, CLOCKS_CLK_PERI_CTRL_AUXSRC_VALUE_CLK_SYS, UNDIVIDED, SYS_CLK_HZ);
    __sdk_clock_switch(clk_usb, 0, CLOCKS_CLK_USB_CTRL_AUXSRC_VALUE_CLKSRC_PLL_USB, UNDIVIDED, USB_CLK_HZ);
    __sdk_clock_switch(clk_adc, 0, CLOCKS_CLK_ADC_CTRL_AUXSRC_VALUE_CLKSRC_PLL_USB, UNDIVIDED, USB_CLK_HZ);
    __sdk_clock_switch(clk_rtc, 0, CLOCKS_CLK_RTC_CTRL_AUXSRC_VALUE_CLKSRC_PLL_USB, RTC_DIVISOR * UNDIVIDED,
                       USB_CLK_HZ / RTC_DIVISOR);
}

void runtime_init(void) {
    reset_block_mask(RESETS_RESET_BITS & ~KEPT_RUNNING);
    for (uint n = 0; n < NUM_SPIN_LOCKS; n++) spin_unlock_unsafe(spin_lock_instance(n));
    start_clocks();
    // Some blocks cannot finish leaving reset until their own clock runs.
    unreset_block_mask_wait_blocking(RESETS_RESET_BITS);

    __sdk_vector_table();
    if (runtime_init_per_core_irq_priorities) runtime_init_per_core_irq_priorities();
    if (runtime_init_default_alarm_pool) runtime_init_default_alarm_pool();
}
