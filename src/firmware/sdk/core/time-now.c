#include "hardware/timer.h"

uint64_t time_us_64(void) {
    // TIMELR would latch TIMEHR, but both cores and every handler share that one latch.
    uint32_t high, low;
    do {
        high = timer_hw->timerawh;
        low = timer_hw->timerawl;
    } while (high != timer_hw->timerawh);
    return (uint64_t)high << 32 | low;
}
