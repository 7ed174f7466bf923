// Eight PWM slices, each a counter with two outputs. Connect a pin with gpio_set_function(pin, GPIO_FUNC_PWM).
#ifndef _HARDWARE_PWM_H
#define _HARDWARE_PWM_H

#include "hardware/regs/dreq.h"
#include "hardware/regs/intctrl.h"
#include "hardware/structs/pwm.h"

#define PWM_GPIO_SLICE_NUM(gpio) ((gpio) / 2 % NUM_PWM_SLICES)
#define PWM_DREQ_NUM(slice) (DREQ_PWM_WRAP0 + (slice))
#define PWM_DEFAULT_IRQ_NUM() PWM_IRQ_WRAP
#define check_slice_num_param(slice) __sdk_require_index(slice, NUM_PWM_SLICES, "PWM slice")

/** What makes a slice count. In every mode but the first, its B pin is an input. */
enum pwm_clkdiv_mode { PWM_DIV_FREE_RUNNING, PWM_DIV_B_HIGH, PWM_DIV_B_RISING, PWM_DIV_B_FALLING };

enum pwm_chan { PWM_CHAN_A, PWM_CHAN_B };

/** A slice's settings, gathered for pwm_init. */
typedef struct {
    uint32_t csr, div, top;
} pwm_config;

/** The slice that drives a pin. */
static inline uint pwm_gpio_to_slice_num(uint gpio) {
    __sdk_require_index(gpio, NUM_BANK0_GPIOS, "GPIO");
    return PWM_GPIO_SLICE_NUM(gpio);
}

/** Which of its slice's outputs a pin has: PWM_CHAN_A if it is even, or PWM_CHAN_B. */
static inline uint pwm_gpio_to_channel(uint gpio) { return gpio % 2; }

// A divisor as the DIV register holds it, in 16ths.
uint32_t __pwm_divisor(uint32_t whole, uint8_t sixteenths);
static inline uint32_t __pwm_float_divisor(float divisor) {
    if (!(divisor >= 1 && divisor <= 256)) __sdk_fail(NULL, "A PWM clock divisor must be from 1 to 256");
    return (uint32_t)(divisor * 16 + 0.5f) & PWM_CH0_DIV_BITS;
}

// Gathering settings

/** Counting up at the system clock's rate, from 0 to 65535. */
pwm_config pwm_get_default_config(void);

/** Counts up and then down again, which halves the frequency and centres the pulses. */
void pwm_config_set_phase_correct(pwm_config *config, bool phase_correct);

/** Counts once in this many system clock cycles: 1 to 256, in steps of a 16th. */
static inline void pwm_config_set_clkdiv(pwm_config *config, float divisor) {
    config->div = __pwm_float_divisor(divisor);
}

/** pwm_config_set_clkdiv, with the divisor as a whole part and 16ths. */
void pwm_config_set_clkdiv_int_frac4(pwm_config *config, uint32_t whole, uint8_t sixteenths);
#define pwm_config_set_clkdiv_int_frac pwm_config_set_clkdiv_int_frac4

/** pwm_config_set_clkdiv, with a whole number. */
void pwm_config_set_clkdiv_int(pwm_config *config, uint32_t divisor);

/** Chooses what makes the slice count. */
void pwm_config_set_clkdiv_mode(pwm_config *config, enum pwm_clkdiv_mode mode);

/** Turns either output upside down. */
void pwm_config_set_output_polarity(pwm_config *config, bool invert_a, bool invert_b);

/** Sets the highest count. A period is `wrap` + 1 counts. */
static inline void pwm_config_set_wrap(pwm_config *config, uint16_t wrap) { config->top = wrap; }

/** Gives a slice these settings, with its counter and both levels at 0. */
void pwm_init(uint slice, const pwm_config *config, bool start);

// Changing a slice

/** Starts or stops a slice's counter. */
void pwm_set_enabled(uint slice, bool enabled);

/** Runs the slices whose bits are set and stops the rest, all in the same cycle. */
static inline void pwm_set_mask_enabled(uint32_t mask) { pwm_hw->en = mask; }

/** Sets the highest count, from the next period on. A period is `wrap` + 1 counts. */
void pwm_set_wrap(uint slice, uint16_t wrap);

/** Sets for how many counts of each period an output is high, from the next period on. */
void pwm_set_chan_level(uint slice, uint channel, uint16_t level);

/** pwm_set_chan_level, for both outputs at once. */
void pwm_set_both_levels(uint slice, uint16_t level_a, uint16_t level_b);

/** pwm_set_chan_level, for the output that drives this pin. */
void pwm_set_gpio_level(uint gpio, uint16_t level);

/** A slice's present count. */
static inline uint16_t pwm_get_counter(uint slice) { return (uint16_t)pwm_hw->slice[slice].ctr; }

/** Changes a slice's present count. */
void pwm_set_counter(uint slice, uint16_t count);

/** Puts a running slice one count ahead. Its divisor must be more than 1. */
void pwm_advance_count(uint slice);

/** Holds a running slice back by one count. */
void pwm_retard_count(uint slice);

/** Counts once in this many system clock cycles: 1 to 256, in steps of a 16th. */
static inline void pwm_set_clkdiv(uint slice, float divisor) {
    check_slice_num_param(slice);
    pwm_hw->slice[slice].div = __pwm_float_divisor(divisor);
}

/** pwm_set_clkdiv, with the divisor as a whole part and 16ths. */
void pwm_set_clkdiv_int_frac4(uint slice, uint8_t whole, uint8_t sixteenths);
#define pwm_set_clkdiv_int_frac pwm_set_clkdiv_int_frac4

/** Turns either output upside down. */
void pwm_set_output_polarity(uint slice, bool invert_a, bool invert_b);

/** Chooses what makes a slice count. */
void pwm_set_clkdiv_mode(uint slice, enum pwm_clkdiv_mode mode);

/** Counts up and then down again, which halves the frequency and centres the pulses. */
void pwm_set_phase_correct(uint slice, bool phase_correct);

/** The request that paces a DMA channel at one transfer a period. */
static inline uint pwm_get_dreq(uint slice) { return PWM_DREQ_NUM(slice); }

// Interrupts

/** Raises PWM_IRQ_WRAP at the end of each of a slice's periods. */
void pwm_set_irq_enabled(uint slice, bool enabled);

/** pwm_set_irq_enabled, for each slice whose bit is set. */
static inline void pwm_set_irq_mask_enabled(uint32_t mask, bool enabled) {
    __hw_switch_bits(&pwm_hw->inte, mask, enabled);
}

/** Ends a slice's interrupt. A handler must do this, or it is called again at once. */
static inline void pwm_clear_irq(uint slice) { pwm_hw->intr = 1u << slice; }

/** Which slices are raising the interrupt, a bit each. */
static inline uint32_t pwm_get_irq_status_mask(void) { return pwm_hw->ints; }

/** Raises a slice's interrupt by software. */
static inline void pwm_force_irq(uint slice) { hw_set_bits(&pwm_hw->intf, 1u << slice); }

// The forms for chips with two PWM interrupts. Here `n` can only be 0.
#define pwm_set_irq0_enabled pwm_set_irq_enabled
#define pwm_set_irq0_mask_enabled pwm_set_irq_mask_enabled
#define pwm_get_irq0_status_mask pwm_get_irq_status_mask
#define pwm_force_irq0 pwm_force_irq
#define __check_pwm_irq(n) __sdk_require_index(n, NUM_PWM_IRQS, "PWM interrupt")
#define pwm_irqn_set_slice_enabled(n, slice, enabled) (__check_pwm_irq(n), pwm_set_irq_enabled(slice, enabled))
#define pwm_irqn_set_slice_mask_enabled(n, mask, enabled) (__check_pwm_irq(n), pwm_set_irq_mask_enabled(mask, enabled))
#define pwm_irqn_get_status_mask(n) (__check_pwm_irq(n), pwm_get_irq_status_mask())
#define pwm_irqn_force(n, slice) (__check_pwm_irq(n), pwm_force_irq(slice))

#endif
