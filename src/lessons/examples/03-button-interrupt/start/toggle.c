#include <stdio.h>
#include "hardware/sync.h"
#include "pico/stdlib.h"

enum { BUTTON = 14, LED = 15 };

static void pressed(uint pin, uint32_t events) {
    gpio_xor_mask(1u << LED);
}

int main(void) {
    gpio_init_mask(1u << BUTTON | 1u << LED);
    gpio_set_dir(LED, GPIO_OUT);
    gpio_pull_up(BUTTON);
    gpio_set_irq_enabled_with_callback(BUTTON, GPIO_IRQ_EDGE_FALL, true, pressed);
    puts("Press the button. The core sleeps until you do.");
    while (true) __wfi();
}
