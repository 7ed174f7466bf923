#include "hardware/pio.h"
#include "pico/stdlib.h"
#include "pulses.pio.h"

#define PIN 2

static void send(uint32_t red, uint32_t green, uint32_t blue) {
    pio_sm_put_blocking(pio0, 0, red << 24 | green << 16 | blue << 8);
}

int main(void) {
    uint start = pio_add_program(pio0, &pulses_program);
    pio_sm_config config = pulses_program_get_default_config(start);
    sm_config_set_sideset_pins(&config, PIN);
    sm_config_set_out_shift(&config, false, true, 24); // highest bit first, 24 to a word
    sm_config_set_clkdiv(&config, 100);                // 125 MHz divided by this
    pio_gpio_init(pio0, PIN);
    pio_sm_set_consecutive_pindirs(pio0, 0, PIN, 1, true);
    pio_sm_init(pio0, 0, start, &config);
    pio_sm_set_enabled(pio0, 0, true);

    while (true) {
        for (int led = 0; led < 8; led++) send(255, 0, 0);
        sleep_ms(100);
    }
}
