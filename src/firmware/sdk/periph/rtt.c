// The count is kept in 64 bits, as the timer's value less an offset, and one hardware alarm serves both events.
#include "periph/rtt.h"

#include "hardware/sync.h"
#include "hardware/timer.h"

#define FULL_CIRCLE ((uint64_t)RTT_MAX_VALUE + 1)

typedef struct {
    /** NULL while the event is off. */
    rtt_cb_t callback;
    void *argument;
    uint64_t due;
} event_t;

static event_t alarm, overflow;
static uint64_t offset, stopped_at;
static bool stopped;
static uint hardware_alarm;
static spin_lock_t *lock;

static uint64_t now(void) { return stopped ? stopped_at : time_us_64() - offset; }

// When the low 32 bits next become `count`, after the moment `from`.
static uint64_t next_time(uint32_t count, uint64_t from) { return from + (uint32_t)(count - (uint32_t)from - 1) + 1; }

static event_t *first_event(void) {
    if (stopped || (!alarm.callback && !overflow.callback)) return NULL;
    return !alarm.callback || (overflow.callback && overflow.due <= alarm.due) ? &overflow : &alarm;
}

static uint32_t begin_change(void) {
    if (!lock) __sdk_fail(NULL, "Call rtt_init before the other rtt functions");
    return spin_lock_blocking(lock);
}

static void end_change(uint32_t saved) {
    event_t *event = first_event();
    if (!event) {
        hardware_alarm_cancel(hardware_alarm);
    } else if (hardware_alarm_set_target(hardware_alarm, event->due + offset)) {
        hardware_alarm_force_irq(hardware_alarm);
    }
    spin_unlock(lock, saved);
}

static void on_hardware_alarm(__unused uint alarm_num) {
    uint32_t saved = begin_change();
    event_t *event = first_event();
    event_t fired = event && event->due <= now() ? *event : (event_t){0};
    if (fired.callback && event == &alarm) alarm.callback = NULL;
    if (fired.callback && event == &overflow) overflow.due += FULL_CIRCLE;
    end_change(saved);
    if (fired.callback) fired.callback(fired.argument);
}

void rtt_init(void) {
    if (!lock) {
        lock = spin_lock_instance(next_striped_spin_lock_num());
        hardware_alarm = (uint)hardware_alarm_claim_unused(true);
        hardware_alarm_set_callback(hardware_alarm, on_hardware_alarm);
    }
    rtt_clear_alarm();
    rtt_clear_overflow_cb();
    rtt_poweron();
}

// These two run from RAM, so that no cache miss comes between reading the count and setting an alarm from it.
uint32_t __not_in_flash_func(rtt_get_counter)(void) {
    return stopped ? (uint32_t)stopped_at : time_us_32() - (uint32_t)offset;
}

void __not_in_flash_func(rtt_set_alarm)(uint32_t count, rtt_cb_t callback, void *argument) {
    uint32_t count_at_call = rtt_get_counter();
    uint32_t saved = begin_change();
    uint64_t present = now();
    uint64_t called = present - (uint32_t)((uint32_t)present - count_at_call);
    alarm = (event_t){callback, argument, next_time(count, called)};
    end_change(saved);
}

void rtt_set_counter(uint32_t count) {
    uint32_t saved = begin_change();
    stopped_at = count;
    offset = time_us_64() - count;
    alarm.due = next_time((uint32_t)alarm.due, count);
    overflow.due = FULL_CIRCLE;
    end_change(saved);
}

uint32_t rtt_get_alarm(void) { return (uint32_t)alarm.due; }

void rtt_clear_alarm(void) {
    uint32_t saved = begin_change();
    alarm.callback = NULL;
    end_change(saved);
}

void rtt_set_overflow_cb(rtt_cb_t callback, void *argument) {
    uint32_t saved = begin_change();
    overflow = (event_t){callback, argument, next_time(0, now())};
    end_change(saved);
}

void rtt_clear_overflow_cb(void) { rtt_set_overflow_cb(NULL, NULL); }

void rtt_poweroff(void) {
    uint32_t saved = begin_change();
    stopped_at = now();
    stopped = true;
    end_change(saved);
}

void rtt_poweron(void) {
    uint32_t saved = begin_change();
    if (stopped) offset = time_us_64() - stopped_at;
    stopped = false;
    end_change(saved);
}
