#include "check.h"
#include "hardware/irq.h"
#include "hardware/rtc.h"
#include "pico/util/datetime.h"

static volatile int calls;
static volatile uint32_t last_call;

static int64_t note_call(__unused alarm_id_t id, void *digit) {
    calls = calls * 10 + (int)digit;
    last_call = time_us_32();
    return 0;
}

static bool tick_five_times(__unused repeating_timer_t *timer) {
    last_call = time_us_32();
    busy_wait_us(300);
    return ++calls < 5;
}

static void count_call(void) { calls++; }
static void first_shared(void) { calls = calls * 10 + 1; }
static void second_shared(void) { calls = calls * 10 + 2; }

static void alarms(void) {
    sleep_us(100);
    BETWEEN(MICROSECONDS_FOR(sleep_ms(3)), 3000, 3030);
    add_alarm_in_ms(3, note_call, (void *)3, true);
    add_alarm_in_ms(1, note_call, (void *)1, true);
    alarm_id_t cancelled = add_alarm_in_ms(2, note_call, (void *)2, true);
    CHECK(cancel_alarm(cancelled));
    CHECK(!cancel_alarm(cancelled));
    EQUAL(add_alarm_at(1, note_call, NULL, false), 0);
    sleep_ms(4);
    EQUAL(calls, 13);

    // A negative delay counts from start to start, and a positive one leaves out the callback's 300 µs.
    for (int delay = -1000; delay <= 1000; delay += 2000) {
        repeating_timer_t timer;
        calls = 0;
        uint32_t start = time_us_32(), due = delay < 0 ? 5000 : 6200;
        add_repeating_timer_us(delay, tick_five_times, NULL, &timer);
        sleep_ms(9);
        EQUAL(calls, 5);
        BETWEEN(last_call - start, due, due + 150);
    }
}

static void shared_handlers(void) {
    uint irq = user_irq_claim_unused(true);
    irq_add_shared_handler(irq, second_shared, 0x10);
    irq_add_shared_handler(irq, first_shared, 0x20);
    irq_set_enabled(irq, true);
    calls = 0;
    irq_set_pending(irq);
    irq_remove_handler(irq, first_shared);
    irq_set_pending(irq);
    sleep_us(10);
    EQUAL(calls, 122);
}

static void calendar(void) {
    datetime_t when = {.year = 2024, .month = 2, .day = 28, .dotw = 3, .hour = 23, .min = 59, .sec = 58};
    time_t seconds;
    CHECK(datetime_to_time(&when, &seconds));
    EQUAL(seconds, 1709164798);
    rtc_init();
    CHECK(!rtc_get_datetime(&when));
    CHECK(!rtc_set_datetime(&(datetime_t){.month = 13, .day = 1}));
    CHECK(rtc_set_datetime(&when));
    calls = 0;
    rtc_set_alarm(&(datetime_t){2024, 2, 29, 4, 0, 0, 1}, count_call);
    sleep_ms(1500);
    EQUAL(calls, 0);
    sleep_ms(3000);
    EQUAL(calls, 1);
    char text[40];
    CHECK(rtc_get_datetime(&when));
    datetime_to_str(text, sizeof text, &when);
    CHECK(strncmp(text, "Thursday 29 February 0:00:0", 27) == 0);
}

int main(void) {
    alarms();
    shared_handlers();
    calendar();
}
