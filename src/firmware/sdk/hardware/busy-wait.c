#include "hardware/timer.h"
#include "pico/time.h"

void busy_wait_until(absolute_time_t t) {
    // In steps that the low word alone can measure, which keeps the inner loop short and its end prompt.
    for (uint64_t now; (now = time_us_64()) < t;) {
        uint32_t step = (uint32_t)MIN(t - now, 1u << 30);
        while (time_us_32() - (uint32_t)now < step) tight_loop_contents();
    }
}

void busy_wait_us(uint64_t us) { busy_wait_until(make_timeout_time_us(us)); }

void busy_wait_us_32(uint32_t us) {
    uint32_t start = time_us_32();
    if (us >> 31) busy_wait_us(us);
    else while (time_us_32() - start < us) tight_loop_contents();
}

void busy_wait_ms(uint32_t ms) { busy_wait_until(make_timeout_time_ms(ms)); }
