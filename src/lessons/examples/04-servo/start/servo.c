#include "hardware/adc.h"
#include "hardware/pwm.h"
#include "pico/stdlib.h"

enum { SERVO = 16, KNOB = 26 };

int main(void) {
    // One count is a microsecond, and a pulse starts every 20 ms.
    pwm_config config = pwm_get_default_config();
    pwm_config_set_clkdiv(&config, 125);
    pwm_config_set_wrap(&config, 19999);
    pwm_init(pwm_gpio_to_slice_num(SERVO), &config, true);
    gpio_set_function(SERVO, GPIO_FUNC_PWM);
    adc_init();
    adc_gpio_init(KNOB);
    while (true) {
        pwm_set_gpio_level(SERVO, 500 + adc_read() * 2000 / 4095);
        sleep_ms(20);
    }
}
