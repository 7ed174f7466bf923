// The microsecond counter and its four alarms. pico/time.h builds sleeps and any number of alarms on them.
#ifndef _HARDWARE_TIMER_H
#define _HARDWARE_TIMER_H

#include "hardware/regs/intctrl.h"
#include "hardware/structs/timer.h"

#define PICO_DEFAULT_TIMER 0
#define PICO_DEFAULT_TIMER_INSTANCE() timer_hw
#define TIMER_NUM(timer) 0
#define TIMER_INSTANCE(num) timer_hw
#define TIMER_ALARM_IRQ_NUM(timer, alarm_num) (TIMER_IRQ_0 + (alarm_num))
#define TIMER_ALARM_NUM_FROM_IRQ(irq_num) ((irq_num) - TIMER_IRQ_0)
#define TIMER_NUM_FROM_IRQ(irq_num) 0
#define check_hardware_alarm_num_param(alarm_num) __sdk_require_index(alarm_num, NUM_ALARMS, "hardware alarm")

/** Microseconds since the chip started. It wraps round to 0 every 72 minutes. */
static __force_inline uint32_t time_us_32(void) { return timer_hw->timerawl; }

/** Microseconds since the chip started. */
uint64_t time_us_64(void);

/** Whether this moment has come. */
static inline bool time_reached(absolute_time_t t) { return time_us_64() >= t; }

/** Spins for this many microseconds. Unlike sleep_us, it keeps the processor busy and needs no interrupt. */
void busy_wait_us(uint64_t us);

/** Spins for this many microseconds. */
void busy_wait_us_32(uint32_t us);

/** Spins for this many milliseconds. */
void busy_wait_ms(uint32_t ms);

/** Spins until this moment. */
void busy_wait_until(absolute_time_t t);

/** Called from an interrupt, with the number of the alarm that has fired. */
typedef void (*hardware_alarm_callback_t)(uint alarm_num);

/** Marks an alarm as in use, and panics if it already is. sleep_ms and add_alarm_in_ms use alarm 3. */
void hardware_alarm_claim(uint alarm_num);

/** Claims a free alarm and returns its number. With none left: panics if `required`, or returns -1. */
int hardware_alarm_claim_unused(bool required);

/** Marks an alarm as no longer in use. */
void hardware_alarm_unclaim(uint alarm_num);

/** Whether an alarm is marked as in use. */
bool hardware_alarm_is_claimed(uint alarm_num);

/** Has a function called on this core when an alarm fires. NULL turns the alarm's interrupt off. */
void hardware_alarm_set_callback(uint alarm_num, hardware_alarm_callback_t callback);

/** Sets when an alarm fires. Returns true, and sets nothing, if that moment has already passed. */
bool hardware_alarm_set_target(uint alarm_num, absolute_time_t t);

/** Stops an alarm from firing. */
void hardware_alarm_cancel(uint alarm_num);

/** Raises an alarm's interrupt now, which calls its callback. */
void hardware_alarm_force_irq(uint alarm_num);

/** The interrupt that an alarm raises. */
static inline uint hardware_alarm_get_irq_num(uint alarm_num) { return TIMER_IRQ_0 + alarm_num; }

// The forms for chips with several timers. Here `timer` can only be timer_hw.
#define timer_get_index(timer) ((void)(timer), 0u)
#define timer_get_instance(num) ((void)(num), timer_hw)
#define timer_time_us_32(timer) ((void)(timer), time_us_32())
#define timer_time_us_64(timer) ((void)(timer), time_us_64())
#define timer_time_reached(timer, t) ((void)(timer), time_reached(t))
#define timer_busy_wait_us(timer, us) ((void)(timer), busy_wait_us(us))
#define timer_busy_wait_us_32(timer, us) ((void)(timer), busy_wait_us_32(us))
#define timer_busy_wait_ms(timer, ms) ((void)(timer), busy_wait_ms(ms))
#define timer_busy_wait_until(timer, t) ((void)(timer), busy_wait_until(t))
#define timer_hardware_alarm_claim(timer, num) ((void)(timer), hardware_alarm_claim(num))
#define timer_hardware_alarm_claim_unused(timer, required) ((void)(timer), hardware_alarm_claim_unused(required))
#define timer_hardware_alarm_unclaim(timer, num) ((void)(timer), hardware_alarm_unclaim(num))
#define timer_hardware_alarm_is_claimed(timer, num) ((void)(timer), hardware_alarm_is_claimed(num))
#define timer_hardware_alarm_set_callback(timer, num, call) ((void)(timer), hardware_alarm_set_callback(num, call))
#define timer_hardware_alarm_set_target(timer, num, t) ((void)(timer), hardware_alarm_set_target(num, t))
#define timer_hardware_alarm_cancel(timer, num) ((void)(timer), hardware_alarm_cancel(num))
#define timer_hardware_alarm_force_irq(timer, num) ((void)(timer), hardware_alarm_force_irq(num))
#define timer_hardware_alarm_get_irq_num(timer, num) ((void)(timer), hardware_alarm_get_irq_num(num))

#endif
