#include <stdio.h>
#include "hardware/i2c.h"
#include "pico/stdlib.h"

#define ADDRESS 0x20

static const char KEYS[4][3] = {"123", "456", "789", "*0#"};

// Sets the PCF8574's eight pins, and reads them back.
static uint8_t exchange(uint8_t pins) {
    i2c_write_blocking(i2c0, ADDRESS, &pins, 1, false);
    i2c_read_blocking(i2c0, ADDRESS, &pins, 1, false);
    return pins;
}

int main(void) {
    i2c_init(i2c0, 100000);
    for (int pin = 4; pin <= 5; pin++) {
        gpio_set_function(pin, GPIO_FUNC_I2C);
        gpio_pull_up(pin);
    }
    for (int address = 0x08; address < 0x78; address++) {
        uint8_t byte;
        if (i2c_read_blocking(i2c0, address, &byte, 1, false) == 1) printf("0x%x answers\n", address);
    }
    while (true) {
        int row = 0;
        uint8_t pins = exchange(~(1 << row)); // only this row is low
        for (int column = 0; column < 3; column++) {
            if (!(pins & 0x10 << column)) printf("Key %c\n", KEYS[row][column]);
        }
        sleep_ms(50);
    }
}
