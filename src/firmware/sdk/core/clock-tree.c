// Starting the oscillator and PLLs, and switching clocks between them.
#include "hardware/resets.h"
#include "hardware/structs/xosc.h"
#include "pico/core.h"

#define SRC_BITS CLOCKS_CLK_REF_CTRL_SRC_BITS
#define SRC_AUX CLOCKS_CLK_SYS_CTRL_SRC_VALUE_CLKSRC_CLK_SYS_AUX

uint32_t __sdk_clock_hz[CLK_COUNT];

void __sdk_xosc_start(void) {
    // The delay counts 256 crystal cycles at a time, and a crystal needs about a millisecond to settle.
    xosc_hw->startup = (XOSC_KHZ + 255) / 256;
    xosc_hw->ctrl = __in_field(XOSC_CTRL_ENABLE, XOSC_CTRL_ENABLE_VALUE_ENABLE) | XOSC_CTRL_FREQ_RANGE_VALUE_1_15MHZ;
    while (!(xosc_hw->status & XOSC_STATUS_STABLE_BITS)) tight_loop_contents();
}

void __sdk_pll_start(pll_hw_t *pll, uint ref_div, uint feedback_div, uint post_div1, uint post_div2) {
    uint block = pll == pll_sys_hw ? RESET_PLL_SYS : RESET_PLL_USB;
    uint32_t post_dividers = __in_field(PLL_PRIM_POSTDIV1, post_div1) | __in_field(PLL_PRIM_POSTDIV2, post_div2);

    // A PLL that is already right may be feeding this very core, so it is left running.
    unreset_block_num_wait_blocking(block);
    if (pll->cs == (PLL_CS_LOCK_BITS | ref_div) && pll->fbdiv_int == feedback_div && pll->prim == post_dividers &&
        !(pll->pwr & PLL_PWR_POSTDIVPD_BITS)) {
        return;
    }

    reset_unreset_block_num_wait_blocking(block);
    pll->cs = ref_div;
    pll->fbdiv_int = feedback_div;
    pll->prim = post_dividers;
    hw_clear_bits(&pll->pwr, PLL_PWR_PD_BITS | PLL_PWR_VCOPD_BITS);
    while (!(pll->cs & PLL_CS_LOCK_BITS)) tight_loop_contents();
    hw_clear_bits(&pll->pwr, PLL_PWR_POSTDIVPD_BITS);
}

void __sdk_clock_select(clock_num_t clock, uint32_t src) {
    clock_hw_t *generator = &clocks_hw->clk[clock];
    hw_write_masked(&generator->ctrl, src, SRC_BITS);
    while (!(generator->selected >> src & 1)) tight_loop_contents();
}

// AUXSRC glitches when it changes, so nothing may be listening to it then.
static void change_source(clock_num_t clock, uint32_t src, uint32_t auxsrc) {
    clock_hw_t *generator = &clocks_hw->clk[clock];
    if (clock == clk_ref || clock == clk_sys) {
        __sdk_clock_select(clock, src == SRC_AUX ? 0 : src);
        __write_field(generator->ctrl, CLOCKS_CLK_GPOUT0_CTRL_AUXSRC, auxsrc);
        __sdk_clock_select(clock, src);
        return;
    }
    hw_clear_bits(&generator->ctrl, CLOCKS_CLK_GPOUT0_CTRL_ENABLE_BITS);
    // Stopping takes up to three of the clock's own cycles.
    if (__sdk_clock_hz[clock]) busy_wait_at_least_cycles(3 * (__sdk_clock_hz[clk_sys] / __sdk_clock_hz[clock] + 1));
    __write_field(generator->ctrl, CLOCKS_CLK_GPOUT0_CTRL_AUXSRC, auxsrc);
    hw_set_bits(&generator->ctrl, CLOCKS_CLK_GPOUT0_CTRL_ENABLE_BITS);
}

void __sdk_clock_switch(clock_num_t clock, uint32_t src, uint32_t auxsrc, uint32_t divisor, uint32_t hz) {
    io_rw_32 *divider = &clocks_hw->clk[clock].div;
    bool divides = clock != clk_peri;
    // The larger of the old and new divisors is in place during the change, so the clock never runs too fast.
    if (divides && divisor > *divider) *divider = divisor;
    change_source(clock, src, auxsrc);
    if (divides) *divider = divisor;
    __sdk_clock_hz[clock] = hz;
}
