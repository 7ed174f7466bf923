// The real-time clock, which keeps the date and the time of day while the chip has power.
#ifndef _HARDWARE_RTC_H
#define _HARDWARE_RTC_H

#include "hardware/structs/rtc.h"

/** Called from an interrupt. */
typedef void (*rtc_callback_t)(void);

/** Resets the clock and sets its rate from clk_rtc. It starts when it is given a date. */
void rtc_init(void);

/** Sets the clock and starts it. Returns false if a member is out of range. Reading it back takes 64 µs to work. */
bool rtc_set_datetime(const datetime_t *when);

/** Reads the clock. Returns false if it is not running. */
bool rtc_get_datetime(datetime_t *now);

/** Whether the clock has been started. */
static inline bool rtc_running(void) { return rtc_hw->ctrl & RTC_CTRL_RTC_ACTIVE_BITS; }

/** Has `callback` called when the clock matches. A member of -1 matches anything, and makes the alarm repeat. */
void rtc_set_alarm(const datetime_t *when, rtc_callback_t callback);

/** Turns the alarm back on. */
void rtc_enable_alarm(void);

/** Turns the alarm off. */
void rtc_disable_alarm(void);

#endif
