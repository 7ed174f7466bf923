// The shorter ways of setting an alarm, and repeating timers.
#include "hardware/sync.h"
#include "pico/time.h"

alarm_id_t alarm_pool_add_alarm_at(alarm_pool_t *pool, absolute_time_t t, alarm_callback_t callback, void *user_data,
                                   bool fire_if_past) {
    if (!fire_if_past && time_reached(t)) return 0;
    return alarm_pool_add_alarm_at_force_in_context(pool, t, callback, user_data);
}

alarm_id_t alarm_pool_add_alarm_in_us(alarm_pool_t *pool, uint64_t us, alarm_callback_t callback, void *user_data,
                                      bool fire_if_past) {
    return alarm_pool_add_alarm_at(pool, make_timeout_time_us(us), callback, user_data, fire_if_past);
}

alarm_id_t alarm_pool_add_alarm_in_ms(alarm_pool_t *pool, uint32_t ms, alarm_callback_t callback, void *user_data,
                                      bool fire_if_past) {
    return alarm_pool_add_alarm_at(pool, make_timeout_time_ms(ms), callback, user_data, fire_if_past);
}

int32_t alarm_pool_remaining_alarm_time_ms(alarm_pool_t *pool, alarm_id_t id) {
    int64_t us = alarm_pool_remaining_alarm_time_us(pool, id);
    return us < 0 ? -1 : (int32_t)MIN(us / 1000, INT32_MAX);
}

alarm_id_t add_alarm_at(absolute_time_t t, alarm_callback_t callback, void *user_data, bool fire_if_past) {
    return alarm_pool_add_alarm_at(alarm_pool_get_default(), t, callback, user_data, fire_if_past);
}

alarm_id_t add_alarm_in_us(uint64_t us, alarm_callback_t callback, void *user_data, bool fire_if_past) {
    return add_alarm_at(make_timeout_time_us(us), callback, user_data, fire_if_past);
}

alarm_id_t add_alarm_in_ms(uint32_t ms, alarm_callback_t callback, void *user_data, bool fire_if_past) {
    return add_alarm_at(make_timeout_time_ms(ms), callback, user_data, fire_if_past);
}

bool cancel_alarm(alarm_id_t id) { return alarm_pool_cancel_alarm(alarm_pool_get_default(), id); }

int64_t remaining_alarm_time_us(alarm_id_t id) { return alarm_pool_remaining_alarm_time_us(alarm_pool_get_default(), id); }

int32_t remaining_alarm_time_ms(alarm_id_t id) { return alarm_pool_remaining_alarm_time_ms(alarm_pool_get_default(), id); }

static int64_t repeat(alarm_id_t id, void *user_data) {
    repeating_timer_t *timer = user_data;
    // The first call can come before the id has been stored.
    timer->alarm_id = id;
    if (timer->callback(timer)) return timer->delay_us;
    timer->alarm_id = 0;
    return 0;
}

bool alarm_pool_add_repeating_timer_us(alarm_pool_t *pool, int64_t delay_us, repeating_timer_callback_t callback,
                                       void *user_data, repeating_timer_t *timer) {
    if (delay_us == 0) delay_us = 1;
    *timer = (repeating_timer_t){.delay_us = delay_us, .pool = pool, .callback = callback, .user_data = user_data};
    uint64_t first_us = delay_us < 0 ? -(uint64_t)delay_us : (uint64_t)delay_us;
    alarm_id_t id = alarm_pool_add_alarm_in_us(pool, first_us, repeat, timer, true);
    timer->alarm_id = id;
    return id > 0;
}

bool alarm_pool_add_repeating_timer_ms(alarm_pool_t *pool, int32_t delay_ms, repeating_timer_callback_t callback,
                                       void *user_data, repeating_timer_t *timer) {
    return alarm_pool_add_repeating_timer_us(pool, delay_ms * 1000ll, callback, user_data, timer);
}

bool add_repeating_timer_us(int64_t delay_us, repeating_timer_callback_t callback, void *user_data,
                            repeating_timer_t *timer) {
    return alarm_pool_add_repeating_timer_us(alarm_pool_get_default(), delay_us, callback, user_data, timer);
}

bool add_repeating_timer_ms(int32_t delay_ms, repeating_timer_callback_t callback, void *user_data,
                            repeating_timer_t *timer) {
    return add_repeating_timer_us(delay_ms * 1000ll, callback, user_data, timer);
}

bool cancel_repeating_timer(repeating_timer_t *timer) {
    alarm_id_t id = timer->alarm_id;
    timer->alarm_id = 0;
    return id > 0 && alarm_pool_cancel_alarm(timer->pool, id);
}
