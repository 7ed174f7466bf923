#include "pico/stdlib.h"

#define FIRST_PIN 2
#define SEGMENTS (0x7f << FIRST_PIN)

// Bit 0 is segment a, at the top, and the rest follow clockwise. Bit 6 is the middle.
static const uint8_t SHAPES[10] = {0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f};

static bool show_next(repeating_timer_t *timer) {
    static int digit;
    gpio_put_masked(SEGMENTS, SHAPES[digit++ % 10] << FIRST_PIN);
    return true;
}

int main(void) {
    repeating_timer_t timer;
    gpio_init_mask(SEGMENTS);
    gpio_set_dir_out_masked(SEGMENTS);
    add_repeating_timer_ms(500, show_next, NULL, &timer);
    while (true) sleep_ms(1000);
}
