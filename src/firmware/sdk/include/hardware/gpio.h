// The 30 general-purpose pins. In a mask, bit n stands for GPn.
#ifndef _HARDWARE_GPIO_H
#define _HARDWARE_GPIO_H

#include "hardware/irq.h"
#include "hardware/structs/io_bank0.h"
#include "hardware/structs/pads_bank0.h"
#include "hardware/structs/sio.h"

#define check_gpio_param(gpio) __sdk_require_index(gpio, NUM_BANK0_GPIOS, "GPIO")

enum gpio_dir { GPIO_IN = 0, GPIO_OUT = 1 };

/** What can raise a pin's interrupt. Combine them with |. */
enum gpio_irq_level {
    GPIO_IRQ_LEVEL_LOW = 1,
    GPIO_IRQ_LEVEL_HIGH = 2,
    GPIO_IRQ_EDGE_FALL = 4,
    GPIO_IRQ_EDGE_RISE = 8,
};

enum gpio_override { GPIO_OVERRIDE_NORMAL, GPIO_OVERRIDE_INVERT, GPIO_OVERRIDE_LOW, GPIO_OVERRIDE_HIGH };
enum gpio_slew_rate { GPIO_SLEW_RATE_SLOW, GPIO_SLEW_RATE_FAST };
enum gpio_drive_strength {
    GPIO_DRIVE_STRENGTH_2MA,
    GPIO_DRIVE_STRENGTH_4MA,
    GPIO_DRIVE_STRENGTH_8MA,
    GPIO_DRIVE_STRENGTH_12MA,
};

// Choosing what a pin is for

/** Gives a pin to software, as an input. Call it before gpio_set_dir, gpio_put or gpio_get. */
void gpio_init(uint gpio);

/** Calls gpio_init for each pin in the mask. */
void gpio_init_mask(uint mask);

/** Disconnects a pin from everything. */
void gpio_deinit(uint gpio);

/** Connects a pin to a peripheral, such as GPIO_FUNC_UART or GPIO_FUNC_PWM. */
void gpio_set_function(uint gpio, gpio_function_t function);

/** Calls gpio_set_function for each pin in the mask. */
void gpio_set_function_masked(uint32_t mask, gpio_function_t function);

/** Which peripheral a pin is connected to. */
gpio_function_t gpio_get_function(uint gpio);

// Levels

/** Whether a pin is high now. */
static __force_inline bool gpio_get(uint gpio) { return sio_hw->gpio_in >> gpio & 1; }

/** The levels of all the pins at once. */
static __force_inline uint32_t gpio_get_all(void) { return sio_hw->gpio_in; }

/** Drives the pins in the mask high. */
static __force_inline void gpio_set_mask(uint32_t mask) { sio_hw->gpio_set = mask; }

/** Drives the pins in the mask low. */
static __force_inline void gpio_clr_mask(uint32_t mask) { sio_hw->gpio_clr = mask; }

/** Flips the pins in the mask. */
static __force_inline void gpio_xor_mask(uint32_t mask) { sio_hw->gpio_togl = mask; }

/** Drives a pin high (true) or low (false). It must be an output: see gpio_set_dir. */
static __force_inline void gpio_put(uint gpio, bool value) {
    if (value) {
        sio_hw->gpio_set = 1u << gpio;
    } else {
        sio_hw->gpio_clr = 1u << gpio;
    }
}

/** Drives each pin in the mask to its bit of `values`, all at the same moment. */
static inline void gpio_put_masked(uint32_t mask, uint32_t values) { gpio_xor_mask(mask & (values ^ sio_hw->gpio_out)); }

/** Drives every pin to its bit of `values`. */
static inline void gpio_put_all(uint32_t values) { sio_hw->gpio_out = values; }

/** The level last given to gpio_put for this pin, whatever the pin is really at. */
static inline bool gpio_get_out_level(uint gpio) { return sio_hw->gpio_out >> gpio & 1; }

// Directions

/** Makes the pins in the mask outputs. */
static inline void gpio_set_dir_out_masked(uint32_t mask) { sio_hw->gpio_oe_set = mask; }

/** Makes the pins in the mask inputs. */
static inline void gpio_set_dir_in_masked(uint32_t mask) { sio_hw->gpio_oe_clr = mask; }

/** Makes a pin an output (GPIO_OUT) or an input (GPIO_IN). */
static __force_inline void gpio_set_dir(uint gpio, bool out) {
    if (out) {
        sio_hw->gpio_oe_set = 1u << gpio;
    } else {
        sio_hw->gpio_oe_clr = 1u << gpio;
    }
}

/** Makes each pin in the mask an output if its bit of `outputs` is 1, and otherwise an input. */
static inline void gpio_set_dir_masked(uint32_t mask, uint32_t outputs) {
    sio_hw->gpio_oe_togl = mask & (outputs ^ sio_hw->gpio_oe);
}

/** Makes every pin an output if its bit of `outputs` is 1, and otherwise an input. */
static inline void gpio_set_dir_all_bits(uint32_t outputs) { sio_hw->gpio_oe = outputs; }

/** Whether a pin is an output. */
static inline bool gpio_is_dir_out(uint gpio) { return sio_hw->gpio_oe >> gpio & 1; }

/** GPIO_OUT or GPIO_IN. */
static inline uint gpio_get_dir(uint gpio) { return gpio_is_dir_out(gpio); }

// Pads

/** Chooses a pin's weak pull resistors. With both, the pin keeps the level it last had. */
void gpio_set_pulls(uint gpio, bool up, bool down);

/** Makes a pin read high while nothing drives it: right for a button wired to ground. */
static inline void gpio_pull_up(uint gpio) { gpio_set_pulls(gpio, true, false); }

/** Makes a pin read low while nothing drives it: right for a button wired to 3.3 V. */
static inline void gpio_pull_down(uint gpio) { gpio_set_pulls(gpio, false, true); }

/** Takes away both pulls, so that the pin floats while nothing drives it. */
static inline void gpio_disable_pulls(uint gpio) { gpio_set_pulls(gpio, false, false); }

/** Whether a pin's pull-up is on. */
bool gpio_is_pulled_up(uint gpio);

/** Whether a pin's pull-down is on. */
bool gpio_is_pulled_down(uint gpio);

/** Turns a pin's digital input on or off. While off, it reads low. */
void gpio_set_input_enabled(uint gpio, bool enabled);

/** Turns on or off the hysteresis that keeps a slow or noisy input from flickering. */
void gpio_set_input_hysteresis_enabled(uint gpio, bool enabled);

/** Whether a pin's input has hysteresis. */
bool gpio_is_input_hysteresis_enabled(uint gpio);

/** Chooses how sharp a pin's output edges are. */
void gpio_set_slew_rate(uint gpio, enum gpio_slew_rate slew);

/** How sharp a pin's output edges are. */
enum gpio_slew_rate gpio_get_slew_rate(uint gpio);

/** Chooses how much current a pin is meant to drive. */
void gpio_set_drive_strength(uint gpio, enum gpio_drive_strength strength);

/** How much current a pin is meant to drive. */
enum gpio_drive_strength gpio_get_drive_strength(uint gpio);

// Overrides: each takes a GPIO_OVERRIDE_ value, and gpio_set_function undoes them.

/** Inverts or fixes the level that a pin drives. */
void gpio_set_outover(uint gpio, uint value);

/** Inverts or fixes whether a pin is driven. GPIO_OVERRIDE_HIGH means always. */
void gpio_set_oeover(uint gpio, uint value);

/** Inverts or fixes the level that peripherals read from a pin. */
void gpio_set_inover(uint gpio, uint value);

/** Inverts or fixes the level that raises a pin's interrupts. */
void gpio_set_irqover(uint gpio, uint value);

// Interrupts

/** Told which pin interrupted, and with which GPIO_IRQ_ events. */
typedef void (*gpio_irq_callback_t)(uint gpio, uint32_t events);

#define GPIO_IRQ_CALLBACK_ORDER_PRIORITY PICO_SHARED_IRQ_HANDLER_LOWEST_ORDER_PRIORITY
#define GPIO_RAW_IRQ_HANDLER_DEFAULT_ORDER_PRIORITY PICO_SHARED_IRQ_HANDLER_DEFAULT_ORDER_PRIORITY

/** Has `callback` called on these events of a pin, such as GPIO_IRQ_EDGE_FALL.
 * A core has one callback for all its pins, so this replaces any earlier one. */
void gpio_set_irq_enabled_with_callback(uint gpio, uint32_t events, bool enabled, gpio_irq_callback_t callback);

/** Chooses whether these events of a pin raise IO_IRQ_BANK0 on this core. Earlier edges are forgotten. */
void gpio_set_irq_enabled(uint gpio, uint32_t events, bool enabled);

/** Sets this core's one callback for pin events. NULL removes it. */
void gpio_set_irq_callback(gpio_irq_callback_t callback);

/** Chooses whether these events of a pin wake the chip from dormant mode. */
void gpio_set_dormant_irq_enabled(uint gpio, uint32_t events, bool enabled);

/** Which of a pin's events are interrupting this core. */
uint32_t gpio_get_irq_event_mask(uint gpio);

/** Forgets a pin's edges. A raw handler must do this, or it is called again at once. */
void gpio_acknowledge_irq(uint gpio, uint32_t events);

/** Gives the pins in the mask a handler of their own in place of the callback. A higher order runs earlier. */
void gpio_add_raw_irq_handler_with_order_priority_masked(uint32_t mask, irq_handler_t handler, uint8_t order);

/** Gives one pin a handler of its own in place of the callback. A higher order runs earlier. */
void gpio_add_raw_irq_handler_with_order_priority(uint gpio, irq_handler_t handler, uint8_t order);

/** Gives the pins in the mask a handler of their own. It runs for any pin's interrupt, so it must check its own. */
void gpio_add_raw_irq_handler_masked(uint32_t mask, irq_handler_t handler);

/** Gives one pin a handler of its own. It runs for any pin's interrupt, so it must check its own. */
void gpio_add_raw_irq_handler(uint gpio, irq_handler_t handler);

/** Undoes gpio_add_raw_irq_handler_masked. */
void gpio_remove_raw_irq_handler_masked(uint32_t mask, irq_handler_t handler);

/** Undoes gpio_add_raw_irq_handler. */
void gpio_remove_raw_irq_handler(uint gpio, irq_handler_t handler);

// The forms for chips with more than 32 pins. Here the upper bits stand for nothing.
#define gpio_get_all64() ((uint64_t)gpio_get_all())
#define gpio_set_mask64(mask) gpio_set_mask((uint32_t)(mask))
#define gpio_clr_mask64(mask) gpio_clr_mask((uint32_t)(mask))
#define gpio_xor_mask64(mask) gpio_xor_mask((uint32_t)(mask))
#define gpio_put_all64(values) gpio_put_all((uint32_t)(values))
#define gpio_put_masked64(mask, values) gpio_put_masked((uint32_t)(mask), (uint32_t)(values))
#define gpio_set_dir_out_masked64(mask) gpio_set_dir_out_masked((uint32_t)(mask))
#define gpio_set_dir_in_masked64(mask) gpio_set_dir_in_masked((uint32_t)(mask))
#define gpio_set_dir_masked64(mask, outputs) gpio_set_dir_masked((uint32_t)(mask), (uint32_t)(outputs))
#define gpio_set_dir_all_bits64(outputs) gpio_set_dir_all_bits((uint32_t)(outputs))
#define gpio_set_function_masked64(mask, function) gpio_set_function_masked((uint32_t)(mask), function)
#define gpio_add_raw_irq_handler_masked64(mask, handler) gpio_add_raw_irq_handler_masked((uint32_t)(mask), handler)
#define gpio_remove_raw_irq_handler_masked64(mask, handler) \
    gpio_remove_raw_irq_handler_masked((uint32_t)(mask), handler)

#endif
