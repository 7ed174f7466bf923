// A wire joins the SPI's output, GP19, to its input, GP16. Watch them in Signals.
#include <stdio.h>
#include "hardware/spi.h"
#include "pico/stdlib.h"

int main(void) {
    spi_init(spi0, 1000000);
    gpio_set_function_masked(0xf << 16, GPIO_FUNC_SPI);
    for (uint8_t sent = 1;; sent++) {
        uint8_t received;
        spi_write_read_blocking(spi0, &sent, &received, 1);
        printf("Sent %d, received %d\n", sent, received);
        sleep_ms(500);
    }
}
