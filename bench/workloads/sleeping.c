// Blinks for ten minutes.
#include "pico/stdlib.h"
#include "report.h"

int main(void) {
    gpio_init(PICO_DEFAULT_LED_PIN);
    gpio_set_dir(PICO_DEFAULT_LED_PIN, GPIO_OUT);
    for (int round = 0; round < 2400 * SCALE; round++) {
        gpio_put(PICO_DEFAULT_LED_PIN, round & 1);
        sleep_ms(250);
    }
    report((uint32_t)(time_us_64() / 1000000));
}
