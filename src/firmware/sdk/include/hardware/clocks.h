// The chip's ten clocks. When main begins, clk_sys and clk_peri run at 125 MHz.
#ifndef _HARDWARE_CLOCKS_H
#define _HARDWARE_CLOCKS_H

#include "hardware/structs/clocks.h"

#define KHZ 1000
#define MHZ 1000000

// The PLLs' settings when main begins.
#define PLL_COMMON_REFDIV 1
#define PLL_SYS_REFDIV 1
#define PLL_SYS_VCO_FREQ_HZ (1500 * MHZ)
#define PLL_SYS_POSTDIV1 6
#define PLL_SYS_POSTDIV2 2
#define PLL_USB_REFDIV 1
#define PLL_USB_VCO_FREQ_HZ (1200 * MHZ)
#define PLL_USB_POSTDIV1 5
#define PLL_USB_POSTDIV2 5

typedef clock_num_t clock_handle_t;
typedef void (*resus_callback_t)(void);

/** A clock's frequency in hertz, as it was set up. To measure it, use frequency_count_khz. */
uint32_t clock_get_hz(clock_handle_t clock);

/** Tells the SDK the frequency of a clock that has been changed by hand. */
void clock_set_reported_hz(clock_handle_t clock, uint hz);

/** Runs a clock at `hz` from a source that runs at `source_hz`. `src` and `auxsrc` are values of its CTRL register.
 * Returns false if `hz` is more than the source gives. */
bool clock_configure(clock_handle_t clock, uint32_t src, uint32_t auxsrc, uint32_t source_hz, uint32_t hz);

/** Runs a clock at the full speed of a source. */
void clock_configure_undivided(clock_handle_t clock, uint32_t src, uint32_t auxsrc, uint32_t source_hz);

/** Runs a clock from a source divided by a whole number. */
void clock_configure_int_divider(clock_handle_t clock, uint32_t src, uint32_t auxsrc, uint32_t source_hz,
                                 uint32_t divisor);

/** Runs a clock from a signal fed into GP20 or GP22. */
bool clock_configure_gpin(clock_handle_t clock, uint gpio, uint32_t source_hz, uint32_t hz);

/** Stops a clock. clk_sys and clk_ref cannot be stopped. */
void clock_stop(clock_handle_t clock);

/** Measures a clock in kHz, which takes a millisecond. `source` is a CLOCKS_FC0_SRC_VALUE_ constant. */
uint32_t frequency_count_khz(uint source);

/** Measures a clock in MHz. */
static inline float frequency_count_mhz(uint source) { return (float)frequency_count_khz(source) / KHZ; }

/** If clk_sys ever stops, has the chip move it to clk_ref and then call this function. */
void clocks_enable_resus(resus_callback_t callback);

/** Puts a clock out on GP21, 23, 24 or 25, divided. `source` is a CLOCKS_CLK_GPOUT0_CTRL_AUXSRC_VALUE_ constant. */
void clock_gpio_init(uint gpio, uint source, float divisor);

/** clock_gpio_init, with the divisor as a whole part and 256ths. */
void clock_gpio_init_int_frac8(uint gpio, uint source, uint32_t whole, uint8_t fraction);

/** clock_gpio_init, with the divisor as a whole part and 65536ths. */
static inline void clock_gpio_init_int_frac16(uint gpio, uint source, uint32_t whole, uint16_t fraction) {
    clock_gpio_init_int_frac8(gpio, source, whole, (uint8_t)(fraction >> 8));
}

/** An older name for clock_gpio_init_int_frac8. */
static inline void clock_gpio_init_int_frac(uint gpio, uint source, uint32_t whole, uint8_t fraction) {
    clock_gpio_init_int_frac8(gpio, source, whole, fraction);
}

/** The clock that a pin can put out, or `otherwise` if it has none. */
clock_handle_t gpio_to_gpout_clock_handle(uint gpio, clock_handle_t otherwise);

/** Changes the processor's speed. If the PLL cannot make it exactly: panics if `required`, or returns false.
 * clk_peri moves to 48 MHz, so call stdio_init_all afterwards. */
bool set_sys_clock_khz(uint32_t khz, bool required);

/** The same as set_sys_clock_khz, in hertz. */
bool set_sys_clock_hz(uint32_t hz, bool required);

/** Changes the processor's speed to vco_hz / (post_div1 * post_div2), and moves clk_peri to 48 MHz. */
void set_sys_clock_pll(uint32_t vco_hz, uint post_div1, uint post_div2);

/** Runs the processor and clk_peri at 48 MHz from the USB PLL, and turns the system PLL off. */
void set_sys_clock_48mhz(void);

/** Whether the PLL can make this frequency exactly. If so, stores the settings for set_sys_clock_pll. */
bool check_sys_clock_khz(uint32_t khz, uint *vco_hz, uint *post_div1, uint *post_div2);

/** The same as check_sys_clock_khz, in hertz. */
bool check_sys_clock_hz(uint32_t hz, uint *vco_hz, uint *post_div1, uint *post_div2);

#endif
