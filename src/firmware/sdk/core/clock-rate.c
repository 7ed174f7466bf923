// Works out the frequency of a clock that a program has set up by hand, so that printf can still find its baud rate.
#include "hardware/structs/resets.h"
#include "pico/core.h"

enum source { UNKNOWN, CRYSTAL, SYSTEM_PLL, USB_PLL, SYSTEM_CLOCK };

// By AUXSRC. The ring oscillator and the clock inputs have no rate that a register tells.
static const uint8_t REF_SOURCES[8] = {USB_PLL};
static const uint8_t SYS_SOURCES[8] = {SYSTEM_PLL, USB_PLL, UNKNOWN, CRYSTAL};
static const uint8_t PERI_SOURCES[8] = {SYSTEM_CLOCK, SYSTEM_PLL, USB_PLL, UNKNOWN, CRYSTAL};

static uint32_t pll_rate(pll_hw_t *pll, uint block) {
    if (!(resets_hw->reset_done >> block & 1) || !(pll->cs & PLL_CS_LOCK_BITS)) return 0;
    uint divisor = __field_of(pll->cs, PLL_CS_REFDIV) * __field_of(pll->prim, PLL_PRIM_POSTDIV1) *
                   __field_of(pll->prim, PLL_PRIM_POSTDIV2);
    return divisor ? XOSC_HZ * pll->fbdiv_int / divisor : 0;
}

static uint32_t auxiliary_rate(const uint8_t *sources, uint32_t ctrl) {
    switch (sources[__field_of(ctrl, CLOCKS_CLK_SYS_CTRL_AUXSRC)]) {
        case CRYSTAL: return XOSC_HZ;
        case SYSTEM_PLL: return pll_rate(pll_sys_hw, RESET_PLL_SYS);
        case USB_PLL: return pll_rate(pll_usb_hw, RESET_PLL_USB);
        case SYSTEM_CLOCK: return __sdk_clock_rate(clk_sys);
        default: return 0;
    }
}

// The divisor is in 256ths. Dividing in two steps keeps 64-bit division out of every program.
static uint32_t divided(uint32_t hz, uint32_t divisor) {
    return divisor >= 256 ? hz / divisor * 256 + hz % divisor * 256 / divisor : 0;
}

uint32_t __sdk_clock_rate(clock_num_t clock) {
    if (__sdk_clock_hz[clock]) return __sdk_clock_hz[clock];
    uint32_t ctrl = clocks_hw->clk[clock].ctrl;
    uint src = __field_of(ctrl, CLOCKS_CLK_REF_CTRL_SRC);
    uint32_t source_hz = 0;
    if (clock == clk_peri) {
        return ctrl & CLOCKS_CLK_PERI_CTRL_ENABLE_BITS ? auxiliary_rate(PERI_SOURCES, ctrl) : 0;
    } else if (clock == clk_sys) {
        source_hz = src ? auxiliary_rate(SYS_SOURCES, ctrl) : __sdk_clock_rate(clk_ref);
    } else if (clock == clk_ref && src) {
        source_hz = src == CLOCKS_CLK_REF_CTRL_SRC_VALUE_XOSC_CLKSRC ? XOSC_HZ : auxiliary_rate(REF_SOURCES, ctrl);
    }
    return divided(source_hz, clocks_hw->clk[clock].div);
}
