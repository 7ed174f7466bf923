#include "hardware/clocks.h"

#include "check.h"
#include "hardware/pll.h"
#include "hardware/resets.h"
#include "hardware/structs/pwm.h"

#define khz_of(source) frequency_count_khz(CLOCKS_FC0_SRC_VALUE_##source)

int main(void) {
    BETWEEN(khz_of(CLK_SYS), 124998, 125002);
    BETWEEN(khz_of(CLK_ADC), 47998, 48002);
    EQUAL(clock_get_hz(clk_rtc), 46875);
    EQUAL(resets_hw->reset_done, RESETS_RESET_BITS);

    CHECK(!set_sys_clock_khz(133001, false));
    CHECK(set_sys_clock_khz(133000, false));
    EQUAL(clock_get_hz(clk_sys), 133000000);
    BETWEEN(khz_of(CLK_SYS), 132998, 133002);

    set_sys_clock_48mhz();
    pll_init(pll_sys, 1, 1200 * MHZ, 6, 2);
    CHECK(clock_configure(clk_sys, CLOCKS_CLK_SYS_CTRL_SRC_VALUE_CLKSRC_CLK_SYS_AUX,
                          CLOCKS_CLK_SYS_CTRL_AUXSRC_VALUE_CLKSRC_PLL_SYS, 100 * MHZ, 40 * MHZ));
    BETWEEN(khz_of(CLK_SYS), 39998, 40002);

    pwm_hw->slice[0].top = 5;
    reset_unreset_block_num_wait_blocking(RESET_PWM);
    EQUAL(pwm_hw->slice[0].top, 0xffff);
}
