#include "hardware/gpio.h"

#include "pico/core.h"

// Macros, so that a wrong pin number is blamed on the function that the program called.
#define pad(gpio) (*(check_gpio_param(gpio), &pads_bank0_hw->io[gpio]))
#define control(gpio) (*(check_gpio_param(gpio), &io_bank0_hw->io[gpio].ctrl))

void gpio_set_function(uint gpio, gpio_function_t function) {
    check_gpio_param(gpio);
    __sdk_pin_route(gpio, function);
}

void gpio_set_function_masked(uint32_t mask, gpio_function_t function) {
    for (uint gpio = 0; gpio < NUM_BANK0_GPIOS; gpio++) {
        if (mask >> gpio & 1) __sdk_pin_route(gpio, function);
    }
}

gpio_function_t gpio_get_function(uint gpio) {
    return (gpio_function_t)__field_of(control(gpio), IO_BANK0_GPIO0_CTRL_FUNCSEL);
}

void gpio_init(uint gpio) {
    check_gpio_param(gpio);
    gpio_set_dir(gpio, GPIO_IN);
    gpio_put(gpio, false);
    __sdk_pin_route(gpio, GPIO_FUNC_SIO);
}

void gpio_init_mask(uint mask) {
    for (uint gpio = 0; gpio < NUM_BANK0_GPIOS; gpio++) {
        if (mask >> gpio & 1) gpio_init(gpio);
    }
}

void gpio_deinit(uint gpio) { gpio_set_function(gpio, GPIO_FUNC_NULL); }

void gpio_set_pulls(uint gpio, bool up, bool down) {
    hw_write_masked(&pad(gpio), __in_field(PADS_BANK0_GPIO0_PUE, up) | __in_field(PADS_BANK0_GPIO0_PDE, down),
                    PADS_BANK0_GPIO0_PUE_BITS | PADS_BANK0_GPIO0_PDE_BITS);
}

bool gpio_is_pulled_up(uint gpio) { return pad(gpio) & PADS_BANK0_GPIO0_PUE_BITS; }

bool gpio_is_pulled_down(uint gpio) { return pad(gpio) & PADS_BANK0_GPIO0_PDE_BITS; }

void gpio_set_input_enabled(uint gpio, bool enabled) { __write_field(pad(gpio), PADS_BANK0_GPIO0_IE, enabled); }

void gpio_set_input_hysteresis_enabled(uint gpio, bool enabled) {
    __write_field(pad(gpio), PADS_BANK0_GPIO0_SCHMITT, enabled);
}

bool gpio_is_input_hysteresis_enabled(uint gpio) { return pad(gpio) & PADS_BANK0_GPIO0_SCHMITT_BITS; }

void gpio_set_slew_rate(uint gpio, enum gpio_slew_rate slew) { __write_field(pad(gpio), PADS_BANK0_GPIO0_SLEWFAST, slew); }

enum gpio_slew_rate gpio_get_slew_rate(uint gpio) {
    return (enum gpio_slew_rate)__field_of(pad(gpio), PADS_BANK0_GPIO0_SLEWFAST);
}

void gpio_set_drive_strength(uint gpio, enum gpio_drive_strength strength) {
    __write_field(pad(gpio), PADS_BANK0_GPIO0_DRIVE, strength);
}

enum gpio_drive_strength gpio_get_drive_strength(uint gpio) {
    return (enum gpio_drive_strength)__field_of(pad(gpio), PADS_BANK0_GPIO0_DRIVE);
}

void gpio_set_outover(uint gpio, uint value) { __write_field(control(gpio), IO_BANK0_GPIO0_CTRL_OUTOVER, value); }

void gpio_set_oeover(uint gpio, uint value) { __write_field(control(gpio), IO_BANK0_GPIO0_CTRL_OEOVER, value); }

void gpio_set_inover(uint gpio, uint value) { __write_field(control(gpio), IO_BANK0_GPIO0_CTRL_INOVER, value); }

void gpio_set_irqover(uint gpio, uint value) { __write_field(control(gpio), IO_BANK0_GPIO0_CTRL_IRQOVER, value); }
