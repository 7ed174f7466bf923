#include "hardware/adc.h"
#include "hardware/pwm.h"
#include "pico/stdlib.h"

#define LED 15
#define KNOB 26

int main(void) {
    uint slice = pwm_gpio_to_slice_num(LED);
    gpio_set_function(LED, GPIO_FUNC_PWM);
    pwm_set_clkdiv(slice, 32);
    pwm_set_wrap(slice, 4095); // count from 0 to 4095, over and over
    pwm_set_enabled(slice, true);

    adc_init();
    adc_gpio_init(KNOB);
    adc_select_input(0);

    while (true) {
        pwm_set_gpio_level(LED, 4000);
        sleep_ms(10);
    }
}
