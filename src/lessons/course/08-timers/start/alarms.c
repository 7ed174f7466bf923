#include <stdio.h>
#include "hardware/irq.h"
#include "pico/stdlib.h"

volatile int rang[2];

// The processor drops what it is doing to run this.
static void on_alarm(void) {
    uint32_t flags = timer_hw->intr;
    if (flags & 1) rang[0]++;
    if (flags & 2) rang[1]++;
    busy_wait_us(50);     // stands for some real work
    timer_hw->intr = 0x3; // writing 1 to a flag clears it
}

int main(void) {
    for (int n = 0; n < 2; n++) {
        irq_set_exclusive_handler(TIMER_IRQ_0 + n, on_alarm);
        irq_set_enabled(TIMER_IRQ_0 + n, true);
    }
    timer_hw->inte |= 0x3;
    sleep_ms(5); // stands for starting other things
    puts("Setting two alarms");

    uint32_t when = 1000; // microseconds
    timer_hw->alarm[0] = when;
    timer_hw->alarm[1] = when + 20;

    sleep_ms(100);
    printf("Alarm 0 rang %d, alarm 1 rang %d\n", rang[0], rang[1]);
}
