// Reviving the system clock after its source has stopped.
#include "hardware/clocks.h"
#include "hardware/irq.h"

static resus_callback_t on_revived;

static void on_clocks_interrupt(void) {
    // The rescue holds clk_sys on clk_ref. Its own settings must say the same before the rescue lets go.
    clock_configure_undivided(clk_sys, CLOCKS_CLK_SYS_CTRL_SRC_VALUE_CLK_REF, 0, clock_get_hz(clk_ref));
    hw_set_bits(&clocks_hw->resus.ctrl, CLOCKS_CLK_SYS_RESUS_CTRL_CLEAR_BITS);
    hw_clear_bits(&clocks_hw->resus.ctrl, CLOCKS_CLK_SYS_RESUS_CTRL_CLEAR_BITS);
    if (on_revived) on_revived();
}

void clocks_enable_resus(resus_callback_t callback) {
    on_revived = callback;
    irq_set_exclusive_handler(CLOCKS_IRQ, on_clocks_interrupt);
    irq_set_enabled(CLOCKS_IRQ, true);
    clocks_hw->inte = CLOCKS_INTE_CLK_SYS_RESUS_BITS;
    // Two periods of a 1 MHz clock, so that one as slow as that is not taken for stopped.
    uint timeout = 2 * clock_get_hz(clk_ref) / MHZ;
    clocks_hw->resus.ctrl = CLOCKS_CLK_SYS_RESUS_CTRL_ENABLE_BITS | MIN(timeout, CLOCKS_CLK_SYS_RESUS_CTRL_TIMEOUT_BITS);
}
