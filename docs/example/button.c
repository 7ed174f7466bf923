#include <stdio.h>

#include "pico/stdlib.h"

enum { BUTTON = 14, LED = 25 };
int presses;

int main(void) {
    gpio_init_mask(1 << BUTTON | 1 << LED);
    gpio_set_dir(LED, GPIO_OUT);
    gpio_pull_up(BUTTON);
    puts("ready");
    while (true) {
        while (gpio_get(BUTTON)) sleep_ms(5);
        gpio_put(LED, ++presses % 2);
        printf("press %d\n", presses);
        while (!gpio_get(BUTTON)) sleep_ms(5);
    }
}
