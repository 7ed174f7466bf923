#include "hardware/irq.h"
#include "hardware/sync.h"
#include "pico/time.h"

// A sleeper wakes this early and spins for the rest, which hides the time that waking takes.
#define WAKE_EARLY_US 10
// Setting and taking an alarm would use up most of a shorter wait.
#define SHORTEST_SLEEP_US 40

static int64_t wake_both_cores(__unused alarm_id_t id, __unused void *user_data) {
    __sev();
    return 0;
}

// On the pool's own core, its interrupt cannot be taken while masked, and perhaps not inside another handler.
static bool alarm_can_wake(alarm_pool_t *pool) {
    if (alarm_pool_core_num(pool) != get_core_num()) return true;
    uint32_t masked = save_and_disable_interrupts();
    restore_interrupts(masked);
    uint irq = hardware_alarm_get_irq_num(alarm_pool_timer_alarm_num(pool));
    return !masked && !__get_current_exception() && irq_is_enabled(irq);
}

// Returns the alarm's id, or at most 0 if the caller must stay awake.
static alarm_id_t set_wake_up(absolute_time_t t) {
    alarm_pool_t *pool = alarm_pool_get_default();
    return alarm_can_wake(pool) ? alarm_pool_add_alarm_at_force_in_context(pool, t, wake_both_cores, NULL) : 0;
}

void sleep_until(absolute_time_t t) {
    if (t > time_us_64() + SHORTEST_SLEEP_US && set_wake_up(t - WAKE_EARLY_US) > 0) {
        while (!time_reached(t - WAKE_EARLY_US)) __wfe();
    }
    busy_wait_until(t);
}

void sleep_us(uint64_t us) {
    if (us <= SHORTEST_SLEEP_US) {
        busy_wait_us_32((uint32_t)us);
    } else {
        sleep_until(make_timeout_time_us(us));
    }
}

void sleep_ms(uint32_t ms) { sleep_until(make_timeout_time_ms(ms)); }

bool best_effort_wfe_or_timeout(absolute_time_t t) {
    if (is_at_the_end_of_time(t)) {
        __wfe();
        return false;
    }
    alarm_id_t id = t > time_us_64() + SHORTEST_SLEEP_US ? set_wake_up(t) : 0;
    if (id > 0) {
        __wfe();
        alarm_pool_cancel_alarm(alarm_pool_get_default(), id);
    }
    return time_reached(t);
}
