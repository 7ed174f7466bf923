#include "hardware/pio.h"
#include "pico/stdlib.h"
#include "square.pio.h"

int main(void) {
    uint pin = PICO_DEFAULT_LED_PIN, start = pio_add_program(pio0, &square_program);
    pio_sm_config config = square_program_get_default_config(start);
    sm_config_set_sideset_pins(&config, pin);
    sm_config_set_clkdiv(&config, 62500); // 2,000 ticks a second
    pio_gpio_init(pio0, pin);
    pio_sm_set_consecutive_pindirs(pio0, 0, pin, 1, true);
    pio_sm_init(pio0, 0, start, &config);
    pio_sm_put(pio0, 0, 500 - 2);
    pio_sm_set_enabled(pio0, 0, true);
}
