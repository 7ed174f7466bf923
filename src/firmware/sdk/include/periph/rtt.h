// The real-time timer interface of RIOT, on the RP2040's microsecond timer: a counter, an alarm and an overflow.
#ifndef _PERIPH_RTT_H
#define _PERIPH_RTT_H

#include "pico.h"

/** Ticks in a second. */
#define RTT_FREQUENCY 1000000UL
/** The highest count. The next is 0, about 72 minutes after the last 0. */
#define RTT_MAX_VALUE 0xffffffffUL
/** Set an alarm at least this many ticks ahead, or the counter may pass it first and go all the way round. */
#define RTT_MIN_OFFSET 20U

#define RTT_SEC_TO_TICKS(seconds) ((uint64_t)(seconds) * RTT_FREQUENCY)
#define RTT_MIN_TO_TICKS(minutes) (RTT_SEC_TO_TICKS(minutes) * 60)
#define RTT_MS_TO_TICKS(ms) (RTT_SEC_TO_TICKS(ms) / 1000)
#define RTT_US_TO_TICKS(us) (RTT_SEC_TO_TICKS(us) / 1000000)
#define RTT_TICKS_TO_US(ticks) ((uint64_t)(ticks) * (1000000 / RTT_FREQUENCY))
#define RTT_TICKS_TO_MS(ticks) ((uint64_t)(ticks) * 1000 / RTT_FREQUENCY)
#define RTT_TICKS_TO_SEC(ticks) ((uint64_t)(ticks) / RTT_FREQUENCY)
#define RTT_TICKS_TO_MIN(ticks) (RTT_TICKS_TO_SEC(ticks) / 60)

/** Called from an interrupt, with the argument that was given beside it. */
typedef void (*rtt_cb_t)(void *argument);

/** Claims one of the timer's alarms and runs the counter, with no callbacks. They will run on this core. */
void rtt_init(void);

/** The present count. Until it is set or powered off, it is the same as time_us_32. */
uint32_t rtt_get_counter(void);

/** Changes the count. The timer that sleep_ms uses is not disturbed. */
void rtt_set_counter(uint32_t count);

/** Has `callback` called once, when the counter next reaches `count`. It replaces any earlier alarm. */
void rtt_set_alarm(uint32_t count, rtt_cb_t callback, void *argument);

/** The count that the alarm was last set for. */
uint32_t rtt_get_alarm(void);

/** Cancels the alarm, if there is one. */
void rtt_clear_alarm(void);

/** Has `callback` called each time the counter goes round to 0. */
void rtt_set_overflow_cb(rtt_cb_t callback, void *argument);

/** Undoes rtt_set_overflow_cb. */
void rtt_clear_overflow_cb(void);

/** Stops the counter. The alarm and the overflow callback wait with it. */
void rtt_poweroff(void);

/** Lets the counter go on from where it stopped. */
void rtt_poweron(void);

#endif
