// The two PLLs, which multiply the crystal's 12 MHz.
#ifndef _HARDWARE_PLL_H
#define _HARDWARE_PLL_H

#include "hardware/structs/pll.h"
#include "hardware/structs/resets.h"

typedef pll_hw_t *PLL;

#define pll_sys pll_sys_hw
#define pll_usb pll_usb_hw
#define PLL_RESET_NUM(pll) ((pll) == pll_usb ? RESET_PLL_USB : RESET_PLL_SYS)
#define PICO_PLL_VCO_MIN_FREQ_HZ 750000000u
#define PICO_PLL_VCO_MAX_FREQ_HZ 1600000000u

/** Starts a PLL at vco_hz / (post_div1 * post_div2), and waits for it to lock.
 * `vco_hz` is a multiple of 12 MHz / ref_div, from 750 to 1600 MHz; each post divider is 1 to 7. */
void pll_init(PLL pll, uint ref_div, uint vco_hz, uint post_div1, uint post_div2);

/** Turns a PLL off. Move every clock away from it first. */
void pll_deinit(PLL pll);

#endif
