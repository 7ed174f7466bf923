#include "hardware/clocks.h"

#include "hardware/gpio.h"
#include "pico/core.h"

#define check_clock(clock) __sdk_require_index(clock, CLK_COUNT, "clock")
#define SRC_AUX CLOCKS_CLK_SYS_CTRL_SRC_VALUE_CLKSRC_CLK_SYS_AUX

uint32_t clock_get_hz(clock_handle_t clock) {
    check_clock(clock);
    return __sdk_clock_rate(clock);
}

void clock_set_reported_hz(clock_handle_t clock, uint hz) {
    check_clock(clock);
    __sdk_clock_hz[clock] = hz;
}

bool clock_configure(clock_handle_t clock, uint32_t src, uint32_t auxsrc, uint32_t source_hz, uint32_t hz) {
    check_clock(clock);
    if (hz == 0 || hz > source_hz) return false;
    uint64_t scaled_source = (uint64_t)source_hz << 8;
    uint32_t divisor = (uint32_t)MIN(scaled_source / hz, UINT32_MAX);
    // The divider cannot do a fraction between 1 and 2, and clk_peri has no divider.
    if (divisor < 2 << 8 || clock == clk_peri) divisor = 1 << 8;
    __sdk_clock_switch(clock, src, auxsrc, divisor, (uint32_t)(scaled_source / divisor));
    return true;
}

void clock_configure_int_divider(clock_handle_t clock, uint32_t src, uint32_t auxsrc, uint32_t source_hz,
                                 uint32_t divisor) {
    check_clock(clock);
    __sdk_require(divisor > 0, "the divisor cannot be 0");
    __sdk_clock_switch(clock, src, auxsrc, divisor << 8, source_hz / divisor);
}

void clock_configure_undivided(clock_handle_t clock, uint32_t src, uint32_t auxsrc, uint32_t source_hz) {
    clock_configure_int_divider(clock, src, auxsrc, source_hz, 1);
}

bool clock_configure_gpin(clock_handle_t clock, uint gpio, uint32_t source_hz, uint32_t hz) {
    check_clock(clock);
    __sdk_require(gpio == 20 || gpio == 22, "a clock can come in only on GP20 or GP22, not GP%d", gpio);
    // GP22's AUXSRC value always follows GP20's.
    uint32_t from_gp20 = clock <= clk_ref    ? CLOCKS_CLK_REF_CTRL_AUXSRC_VALUE_CLKSRC_GPIN0
                         : clock == clk_peri ? CLOCKS_CLK_PERI_CTRL_AUXSRC_VALUE_CLKSRC_GPIN0
                                             : CLOCKS_CLK_SYS_CTRL_AUXSRC_VALUE_CLKSRC_GPIN0;
    __sdk_pin_route(gpio, GPIO_FUNC_GPCK);
    return clock_configure(clock, SRC_AUX, from_gp20 + (gpio == 22), source_hz, hz);
}

void clock_stop(clock_handle_t clock) {
    check_clock(clock);
    if (clock == clk_sys || clock == clk_ref) return;
    hw_clear_bits(&clocks_hw->clk[clock].ctrl, CLOCKS_CLK_GPOUT0_CTRL_ENABLE_BITS);
    __sdk_clock_hz[clock] = 0;
}

uint32_t frequency_count_khz(uint source) {
    fc_hw_t *counter = &clocks_hw->fc0;
    while (counter->status & CLOCKS_FC0_STATUS_RUNNING_BITS) tight_loop_contents();
    counter->ref_khz = clock_get_hz(clk_ref) / KHZ;
    counter->interval = 10;  // 2^10 microseconds
    counter->min_khz = 0;
    counter->max_khz = CLOCKS_FC0_MAX_KHZ_BITS;
    counter->src = source;
    while (!(counter->status & CLOCKS_FC0_STATUS_DONE_BITS)) tight_loop_contents();
    return __field_of(counter->result, CLOCKS_FC0_RESULT_KHZ);
}

clock_handle_t gpio_to_gpout_clock_handle(uint gpio, clock_handle_t otherwise) {
    if (gpio == 21) return clk_gpout0;
    return gpio >= 23 && gpio <= 25 ? (clock_handle_t)(clk_gpout1 + gpio - 23) : otherwise;
}

void clock_gpio_init_int_frac8(uint gpio, uint source, uint32_t whole, uint8_t fraction) {
    clock_handle_t clock = gpio_to_gpout_clock_handle(gpio, clk_sys);
    __sdk_require(clock != clk_sys, "a clock can go out only on GP21, GP23, GP24 or GP25, not GP%d", gpio);
    __sdk_clock_switch(clock, 0, source, whole << 8 | fraction, 0);
    __sdk_pin_route(gpio, GPIO_FUNC_GPCK);
}

void clock_gpio_init(uint gpio, uint source, float divisor) {
    uint32_t in_256ths = (uint32_t)(divisor * 256 + 0.5f);
    clock_gpio_init_int_frac8(gpio, source, in_256ths >> 8, (uint8_t)in_256ths);
}
