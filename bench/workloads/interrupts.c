// A timer interrupt every 4 microseconds, over a busy main loop.
#include "hardware/irq.h"
#include "pico/stdlib.h"
#include "report.h"

#define WANTED (750000 * SCALE)
static volatile uint32_t count, stirred = 1, work;

static void on_alarm(void) {
    timer_hw->intr = 1;
    stirred = next_random(stirred);
    if (++count < WANTED) timer_hw->alarm[0] = timer_hw->timerawl + 4;
}

int main(void) {
    irq_set_exclusive_handler(TIMER_IRQ_0, on_alarm);
    irq_set_enabled(TIMER_IRQ_0, true);
    timer_hw->inte = 1;
    timer_hw->alarm[0] = timer_hw->timerawl + 100;
    while (count < WANTED) work = next_random(work + 1);
    report(stirred);
}
