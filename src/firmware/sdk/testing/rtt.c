#include "periph/rtt.h"

#include "check.h"

static volatile uint32_t fired_at;
static int alarms, overflows;

static void count(void *counter) {
    fired_at = rtt_get_counter();
    ++*(int *)counter;
}

int main(void) {
    EQUAL(RTT_MS_TO_TICKS(60000), 60000000);
    EQUAL(RTT_TICKS_TO_MIN(RTT_MIN_TO_TICKS(70)), 70);
    rtt_init();

    rtt_set_alarm(rtt_get_counter() + RTT_MIN_OFFSET, count, &alarms);
    sleep_ms(1);
    EQUAL(alarms, 1);

    // The alarm lies beyond the overflow.
    rtt_set_counter(RTT_MAX_VALUE - 1000);
    rtt_set_overflow_cb(count, &overflows);
    rtt_set_alarm(2000, count, &alarms);
    EQUAL(rtt_get_alarm(), 2000);
    sleep_ms(2);
    EQUAL(overflows, 1);
    BETWEEN(fired_at, 0, 50);

    rtt_poweroff();
    uint32_t stopped = rtt_get_counter();
    sleep_ms(5);
    EQUAL(rtt_get_counter(), stopped);
    EQUAL(alarms, 1);
    rtt_poweron();
    sleep_ms(2);
    EQUAL(alarms, 2);
    BETWEEN(fired_at, 2000, 2050);

    // A whole turn of the counter brings another overflow, but the alarm was for once only.
    sleep_ms(RTT_TICKS_TO_MS(RTT_MAX_VALUE) + 10);
    EQUAL(overflows, 2);
    EQUAL(alarms, 2);

    rtt_set_counter(RTT_MAX_VALUE - 500);
    rtt_set_alarm(100, count, &alarms);
    rtt_clear_alarm();
    rtt_clear_overflow_cb();
    sleep_ms(1);
    EQUAL(overflows + alarms, 4);
}
