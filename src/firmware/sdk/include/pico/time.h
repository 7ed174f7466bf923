// Telling the time, sleeping, and calling a function later.
#ifndef _PICO_TIME_H
#define _PICO_TIME_H

#include "hardware/timer.h"

// Moments

/** A moment that never comes. */
#define at_the_end_of_time ((absolute_time_t)INT64_MAX)
/** A value that stands for no moment at all. */
#define nil_time ((absolute_time_t)0)

/** The present moment. */
static inline absolute_time_t get_absolute_time(void) { return time_us_64(); }

/** Microseconds as whole milliseconds. */
static inline uint32_t us_to_ms(uint64_t us) { return us >> 32 ? (uint32_t)(us / 1000) : (uint32_t)us / 1000; }

/** The milliseconds from the chip's start to this moment. */
static inline uint32_t to_ms_since_boot(absolute_time_t t) { return us_to_ms(t); }

/** The moment this many microseconds after another. */
static inline absolute_time_t delayed_by_us(absolute_time_t t, uint64_t us) {
    return t < at_the_end_of_time && us < at_the_end_of_time - t ? t + us : at_the_end_of_time;
}

/** The moment this many milliseconds after another. */
static inline absolute_time_t delayed_by_ms(absolute_time_t t, uint32_t ms) { return delayed_by_us(t, ms * 1000ull); }

/** The moment this many microseconds from now. */
static inline absolute_time_t make_timeout_time_us(uint64_t us) { return delayed_by_us(time_us_64(), us); }

/** The moment this many milliseconds from now. */
static inline absolute_time_t make_timeout_time_ms(uint32_t ms) { return delayed_by_ms(time_us_64(), ms); }

/** The microseconds from one moment to another: negative if `to` is the earlier. */
static inline int64_t absolute_time_diff_us(absolute_time_t from, absolute_time_t to) { return (int64_t)(to - from); }

/** The earlier of two moments. */
static inline absolute_time_t absolute_time_min(absolute_time_t a, absolute_time_t b) { return MIN(a, b); }

/** Whether this is at_the_end_of_time. */
static inline bool is_at_the_end_of_time(absolute_time_t t) { return t == at_the_end_of_time; }

/** Whether this is nil_time. */
static inline bool is_nil_time(absolute_time_t t) { return t == nil_time; }

// Sleeping

/** Waits this many milliseconds, with the processor asleep. Interrupts are still handled. */
void sleep_ms(uint32_t ms);

/** Waits this many microseconds, with the processor asleep. Interrupts are still handled. */
void sleep_us(uint64_t us);

/** Sleeps until this moment. A loop that adds a fixed step to it each time does not drift. */
void sleep_until(absolute_time_t t);

/** Sleeps until an event or this moment, and says whether the moment has come. It may return early. */
bool best_effort_wfe_or_timeout(absolute_time_t t);

// Alarms

/** Names an alarm, for cancelling it. 0 means that its time had passed, and below 0 that there was no room. */
typedef int32_t alarm_id_t;

/** Called from an interrupt. Return 0 to finish, n to be called again n microseconds from now,
 * or -n for n microseconds after this call was due. */
typedef int64_t (*alarm_callback_t)(alarm_id_t id, void *user_data);

/** Many alarms sharing one of the timer's four. Its callbacks run on the core that created it. */
typedef struct alarm_pool alarm_pool_t;

#define PICO_TIME_DEFAULT_ALARM_POOL_HARDWARE_ALARM_NUM 3
#define PICO_TIME_DEFAULT_ALARM_POOL_MAX_TIMERS 16

/** Has `callback` called once this many milliseconds have passed. See add_alarm_at for `fire_if_past`. */
alarm_id_t add_alarm_in_ms(uint32_t ms, alarm_callback_t callback, void *user_data, bool fire_if_past);

/** Has `callback` called once this many microseconds have passed. See add_alarm_at for `fire_if_past`. */
alarm_id_t add_alarm_in_us(uint64_t us, alarm_callback_t callback, void *user_data, bool fire_if_past);

/** Has `callback` called at this moment. If that has passed, it is called at once if `fire_if_past`, or never. */
alarm_id_t add_alarm_at(absolute_time_t t, alarm_callback_t callback, void *user_data, bool fire_if_past);

/** Stops an alarm. Returns false if it had already finished. */
bool cancel_alarm(alarm_id_t id);

/** The microseconds until an alarm fires, or a negative number if there is no such alarm. */
int64_t remaining_alarm_time_us(alarm_id_t id);

/** The milliseconds until an alarm fires, or a negative number if there is no such alarm. */
int32_t remaining_alarm_time_ms(alarm_id_t id);

// Repeating timers

typedef struct repeating_timer repeating_timer_t;

/** Called from an interrupt. Return true to keep repeating. */
typedef bool (*repeating_timer_callback_t)(repeating_timer_t *timer);

/** The SDK fills this in. It must stay in existence for as long as the timer runs. */
struct repeating_timer {
    int64_t delay_us;
    alarm_pool_t *pool;
    alarm_id_t alarm_id;
    repeating_timer_callback_t callback;
    void *user_data;
};

/** Calls `callback` again and again. A positive delay is the pause between calls, and a negative one is the time
 * from the start of one to the start of the next. Returns false if there is no room for another alarm. */
bool add_repeating_timer_ms(int32_t delay_ms, repeating_timer_callback_t callback, void *user_data,
                            repeating_timer_t *timer);

/** The same as add_repeating_timer_ms, in microseconds. */
bool add_repeating_timer_us(int64_t delay_us, repeating_timer_callback_t callback, void *user_data,
                            repeating_timer_t *timer);

/** Stops a repeating timer. Returns false if it had already stopped. */
bool cancel_repeating_timer(repeating_timer_t *timer);

// Pools of one's own

/** The pool that the functions above use: 16 alarms on hardware alarm 3. */
alarm_pool_t *alarm_pool_get_default(void);

/** Makes the default pool if it does not exist. Start-up does this on core 0. */
void alarm_pool_init_default(void);

/** Makes a pool of up to `max_timers` alarms on one of the timer's four, which it claims. */
alarm_pool_t *alarm_pool_create(uint hardware_alarm_num, uint max_timers);

/** Makes a pool on whichever of the timer's alarms is free. */
alarm_pool_t *alarm_pool_create_with_unused_hardware_alarm(uint max_timers);

/** Cancels a pool's alarms and frees it. */
void alarm_pool_destroy(alarm_pool_t *pool);

/** Which of the timer's four alarms a pool uses. */
uint alarm_pool_timer_alarm_num(alarm_pool_t *pool);

/** An older name for alarm_pool_timer_alarm_num. */
static inline uint alarm_pool_hardware_alarm_num(alarm_pool_t *pool) { return alarm_pool_timer_alarm_num(pool); }

/** The core on which a pool's callbacks run. */
uint alarm_pool_core_num(alarm_pool_t *pool);

/** add_alarm_at, in this pool. */
alarm_id_t alarm_pool_add_alarm_at(alarm_pool_t *pool, absolute_time_t t, alarm_callback_t callback, void *user_data,
                                   bool fire_if_past);

/** Has `callback` called from the pool's interrupt at this moment, or at once if that has passed. */
alarm_id_t alarm_pool_add_alarm_at_force_in_context(alarm_pool_t *pool, absolute_time_t t, alarm_callback_t callback,
                                                    void *user_data);

/** add_alarm_in_us, in this pool. */
alarm_id_t alarm_pool_add_alarm_in_us(alarm_pool_t *pool, uint64_t us, alarm_callback_t callback, void *user_data,
                                      bool fire_if_past);

/** add_alarm_in_ms, in this pool. */
alarm_id_t alarm_pool_add_alarm_in_ms(alarm_pool_t *pool, uint32_t ms, alarm_callback_t callback, void *user_data,
                                      bool fire_if_past);

/** cancel_alarm, in this pool. */
bool alarm_pool_cancel_alarm(alarm_pool_t *pool, alarm_id_t id);

/** remaining_alarm_time_us, in this pool. */
int64_t alarm_pool_remaining_alarm_time_us(alarm_pool_t *pool, alarm_id_t id);

/** remaining_alarm_time_ms, in this pool. */
int32_t alarm_pool_remaining_alarm_time_ms(alarm_pool_t *pool, alarm_id_t id);

/** add_repeating_timer_us, in this pool. */
bool alarm_pool_add_repeating_timer_us(alarm_pool_t *pool, int64_t delay_us, repeating_timer_callback_t callback,
                                       void *user_data, repeating_timer_t *timer);

/** add_repeating_timer_ms, in this pool. */
bool alarm_pool_add_repeating_timer_ms(alarm_pool_t *pool, int32_t delay_ms, repeating_timer_callback_t callback,
                                       void *user_data, repeating_timer_t *timer);

#endif
