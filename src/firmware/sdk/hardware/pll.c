#include "hardware/pll.h"

#include "pico/core.h"

void pll_init(PLL pll, uint ref_div, uint vco_hz, uint post_div1, uint post_div2) {
    __sdk_require(ref_div >= 1 && ref_div <= 63, "the reference divider goes from 1 to 63, not %u", ref_div);
    uint feedback_div = vco_hz / (XOSC_HZ / ref_div);
    __sdk_require(feedback_div >= 16 && feedback_div <= 320, "the VCO cannot run at %u Hz", vco_hz);
    __sdk_require(post_div1 - 1 < 7 && post_div2 - 1 < 7, "each post divider goes from 1 to 7, not %u and %u",
                  post_div1, post_div2);
    __sdk_pll_start(pll, ref_div, feedback_div, post_div1, post_div2);
}

void pll_deinit(PLL pll) { pll->pwr = PLL_PWR_BITS; }
