#include <stdio.h>
#include "pico/stdlib.h"

#define BUTTON 14

int main(void) {
    gpio_init(BUTTON);
    gpio_disable_pulls(BUTTON);
    int presses = 0;
    while (true) {
        // Wait until the pin is high, and then until it is low.
        while (!gpio_get(BUTTON)) {}
        while (gpio_get(BUTTON)) {}
        presses++;
        printf("Press %d\n", presses);
    }
}
