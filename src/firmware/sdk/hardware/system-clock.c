// Changing the processor's speed.
#include "hardware/clocks.h"
#include "hardware/pll.h"
#include "pico/core.h"

#define MOST_POST_DIV 7

static void run_system_from(uint32_t auxsrc, uint32_t hz) {
    clock_configure_undivided(clk_sys, CLOCKS_CLK_SYS_CTRL_SRC_VALUE_CLKSRC_CLK_SYS_AUX, auxsrc, hz);
}

// Whatever printf has queued must leave before clk_peri changes under it.
static void leave_system_pll(void) {
    __sdk_stdio_flush();
    run_system_from(CLOCKS_CLK_SYS_CTRL_AUXSRC_VALUE_CLKSRC_PLL_USB, USB_CLK_HZ);
}

void set_sys_clock_48mhz(void) {
    leave_system_pll();
    pll_deinit(pll_sys);
    clock_configure_undivided(clk_peri, 0, CLOCKS_CLK_PERI_CTRL_AUXSRC_VALUE_CLK_SYS, USB_CLK_HZ);
}

void set_sys_clock_pll(uint32_t vco_hz, uint post_div1, uint post_div2) {
    leave_system_pll();
    pll_init(pll_sys, 1, vco_hz, post_div1, post_div2);
    run_system_from(CLOCKS_CLK_SYS_CTRL_AUXSRC_VALUE_CLKSRC_PLL_SYS, vco_hz / (post_div1 * post_div2));
    clock_configure_undivided(clk_peri, 0, CLOCKS_CLK_PERI_CTRL_AUXSRC_VALUE_CLKSRC_PLL_USB, USB_CLK_HZ);
}

bool check_sys_clock_hz(uint32_t hz, uint *vco_hz, uint *post_div1, uint *post_div2) {
    // A faster VCO has less jitter, and a larger first divider uses less power.
    for (uint32_t vco = PICO_PLL_VCO_MAX_FREQ_HZ / XOSC_HZ * XOSC_HZ; hz && vco >= PICO_PLL_VCO_MIN_FREQ_HZ; vco -= XOSC_HZ) {
        if (vco % hz) continue;
        uint total = vco / hz;
        for (uint first = MOST_POST_DIV; first * first >= total; first--) {
            if (total % first) continue;
            *vco_hz = vco;
            *post_div1 = first;
            *post_div2 = total / first;
            return true;
        }
    }
    return false;
}

bool check_sys_clock_khz(uint32_t khz, uint *vco_hz, uint *post_div1, uint *post_div2) {
    return khz <= UINT32_MAX / KHZ && check_sys_clock_hz(khz * KHZ, vco_hz, post_div1, post_div2);
}

bool set_sys_clock_hz(uint32_t hz, bool required) {
    uint vco_hz, post_div1, post_div2;
    bool possible = check_sys_clock_hz(hz, &vco_hz, &post_div1, &post_div2);
    __sdk_require(possible || !required, "the PLL cannot make exactly %u Hz from a 12 MHz crystal", hz);
    if (possible) set_sys_clock_pll(vco_hz, post_div1, post_div2);
    return possible;
}

bool set_sys_clock_khz(uint32_t khz, bool required) {
    uint vco_hz, post_div1, post_div2;
    bool possible = check_sys_clock_khz(khz, &vco_hz, &post_div1, &post_div2);
    __sdk_require(possible || !required, "the PLL cannot make exactly %u kHz from a 12 MHz crystal", khz);
    return possible && set_sys_clock_hz(khz * KHZ, required);
}
