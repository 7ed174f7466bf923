#include "hardware/xosc.h"

#include "pico/core.h"

static void wait_until_stable_is(bool stable) {
    while (__field_of(xosc_hw->status, XOSC_STATUS_STABLE) != stable) tight_loop_contents();
}

void xosc_init(void) { __sdk_xosc_start(); }

void xosc_disable(void) {
    // In one plain write: any value of ENABLE but the two passwords is refused.
    __edit_field(xosc_hw->ctrl, XOSC_CTRL_ENABLE, XOSC_CTRL_ENABLE_VALUE_DISABLE);
    wait_until_stable_is(false);
}

void xosc_dormant(void) {
    xosc_hw->dormant = XOSC_DORMANT_VALUE_DORMANT;
    wait_until_stable_is(true);
}
