// A timer that reboots the chip unless the program keeps putting it back.
#ifndef _HARDWARE_WATCHDOG_H
#define _HARDWARE_WATCHDOG_H

#include "hardware/structs/watchdog.h"

/** Reboots the chip unless watchdog_update is called at least this often: at most 8388 ms. */
void watchdog_enable(uint32_t delay_ms, bool pause_on_debug);

/** Gives the program its full time again. */
void watchdog_update(void);

/** Stops the countdown. */
void watchdog_disable(void);

/** Reboots after this delay. With a `pc` of 0 the program starts as usual, and otherwise there, on this stack. */
void watchdog_reboot(uint32_t pc, uint32_t sp, uint32_t delay_ms);

/** Whether the watchdog caused the last start, by running out or through watchdog_reboot. */
static inline bool watchdog_caused_reboot(void) { return watchdog_hw->reason != 0; }

/** Whether the last start came because the time given to watchdog_enable ran out. */
bool watchdog_enable_caused_reboot(void);

/** The microseconds left, as the CTRL register reports them. */
uint32_t watchdog_get_time_remaining_us(void);
#define watchdog_get_count watchdog_get_time_remaining_us

/** The milliseconds left, as the CTRL register reports them. */
static inline uint32_t watchdog_get_time_remaining_ms(void) { return watchdog_get_time_remaining_us() / 1000; }

/** Starts the tick that the watchdog and the timer count: one in this many cycles of clk_ref. 12 gives 1 MHz. */
static inline void watchdog_start_tick(uint cycles) { watchdog_hw->tick = WATCHDOG_TICK_ENABLE_BITS | cycles; }

#endif
