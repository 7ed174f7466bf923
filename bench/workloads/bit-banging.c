// Clocks bytes out of two pins, and reads each bit back.
#include "pico/stdlib.h"
#include "report.h"

enum { CLOCK = 2, DATA = 3 };

int main(void) {
    gpio_init_mask(1 << CLOCK | 1 << DATA);
    gpio_set_dir_out_masked(1 << CLOCK | 1 << DATA);
    uint32_t seed = 3, result = 0;
    for (int round = 0; round < 900000 * SCALE; round++) {
        seed = next_random(seed);
        for (int bit = 0; bit < 8; bit++) {
            gpio_put(DATA, seed >> bit & 1);
            gpio_put(CLOCK, 1);
            gpio_put(CLOCK, 0);
        }
        result = result * 3 + gpio_get_out_level(DATA);
    }
    report(result);
}
