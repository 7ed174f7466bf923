#include <stdio.h>
#include "hardware/watchdog.h"
#include "pico/stdlib.h"

int main(void) {
    // The scratch registers outlast a restart by the watchdog.
    printf("Start number %lu\n", (unsigned long)++watchdog_hw->scratch[0]);
    watchdog_enable(700, false);
    for (int meal = 0; meal < 3; meal++) {
        sleep_ms(500);
        watchdog_update();
        puts("Fed the watchdog");
    }
    puts("Stuck...");
    while (true) sleep_ms(1000);
}
