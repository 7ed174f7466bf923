#include "pico/stdlib.h"

// A pointer holds an address. These hold the addresses of the registers that you poked.
volatile uint32_t *gpio25_ctrl = (uint32_t *)0x400140cc;
volatile uint32_t *gpio_out = (uint32_t *)0xd0000010;
volatile uint32_t *gpio_oe = (uint32_t *)0xd0000020;

int main(void) {
    uint32_t led = 1 << 24;
    *gpio25_ctrl = 5;
    *gpio_oe = led;
    *gpio_out = led;
}
