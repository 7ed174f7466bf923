// The timer's alarms. The hardware matches only the low 32 bits of the time; this makes them 64-bit.
#include "hardware/timer.h"

#include "hardware/claim.h"
#include "hardware/irq.h"
#include "hardware/sync.h"

// An alarm set for this microsecond or the next might be passed before the write lands.
#define LEAST_LEAD_US 2
// A distant target is approached in hops, each short enough to be clearly in the future.
#define LONGEST_HOP_US (1u << 30)
#define NO_TARGET 0

static uint8_t claimed;
static hardware_alarm_callback_t callbacks[NUM_ALARMS];
static uint64_t targets[NUM_ALARMS];
static bool forced[NUM_ALARMS];

static uint32_t lock(void) { return spin_lock_blocking(spin_lock_instance(PICO_SPINLOCK_ID_TIMER)); }

static void unlock(uint32_t saved) { spin_unlock(spin_lock_instance(PICO_SPINLOCK_ID_TIMER), saved); }

// In RAM, so that no cache miss comes between reading the time and writing the alarm.
static void __no_inline_not_in_flash_func(set_match)(uint alarm_num, uint32_t match) {
    io_rw_32 *alarm = &timer_hw->alarm[alarm_num];
    uint32_t earliest = timer_hw->timerawl + LEAST_LEAD_US;
    if ((int32_t)(match - earliest) < 0) match = earliest;
    *alarm = match;
    // With a very slow system clock the lead may not have been enough.
    if ((int32_t)(timer_hw->timerawl - match) > 0 && timer_hw->armed >> alarm_num & 1) {
        timer_hw->armed = 1u << alarm_num;
        hw_set_bits(&timer_hw->intf, 1u << alarm_num);
    }
}

// Returns false if the target has come.
static bool arm(uint alarm_num, uint64_t target) {
    uint64_t now = time_us_64();
    if (target <= now) return false;
    targets[alarm_num] = target;
    set_match(alarm_num, (uint32_t)now + (uint32_t)MIN(target - now, LONGEST_HOP_US));
    return true;
}

static void on_alarm(void) {
    uint alarm_num = TIMER_ALARM_NUM_FROM_IRQ(__get_current_exception() - VTABLE_FIRST_IRQ);
    uint32_t saved = lock();
    hw_clear_bits(&timer_hw->intf, 1u << alarm_num);
    timer_hw->intr = 1u << alarm_num;
    bool due = targets[alarm_num] != NO_TARGET && !arm(alarm_num, targets[alarm_num]);
    if (due) targets[alarm_num] = NO_TARGET;
    hardware_alarm_callback_t callback = due || forced[alarm_num] ? callbacks[alarm_num] : NULL;
    forced[alarm_num] = false;
    unlock(saved);
    if (callback) callback(alarm_num);
}

void hardware_alarm_set_callback(uint alarm_num, hardware_alarm_callback_t callback) {
    check_hardware_alarm_num_param(alarm_num);
    uint irq = hardware_alarm_get_irq_num(alarm_num);
    callbacks[alarm_num] = callback;
    if (callback) {
        irq_set_exclusive_handler(irq, on_alarm);
        irq_set_enabled(irq, true);
        hw_set_bits(&timer_hw->inte, 1u << alarm_num);
    } else {
        hardware_alarm_cancel(alarm_num);
        hw_clear_bits(&timer_hw->inte, 1u << alarm_num);
        hw_clear_bits(&timer_hw->intf, 1u << alarm_num);
        irq_set_enabled(irq, false);
        irq_remove_handler(irq, on_alarm);
    }
}

bool hardware_alarm_set_target(uint alarm_num, absolute_time_t t) {
    check_hardware_alarm_num_param(alarm_num);
    uint32_t saved = lock();
    bool missed = !arm(alarm_num, t);
    unlock(saved);
    return missed;
}

void hardware_alarm_cancel(uint alarm_num) {
    check_hardware_alarm_num_param(alarm_num);
    uint32_t saved = lock();
    timer_hw->armed = 1u << alarm_num;
    targets[alarm_num] = NO_TARGET;
    unlock(saved);
}

void hardware_alarm_force_irq(uint alarm_num) {
    check_hardware_alarm_num_param(alarm_num);
    uint32_t saved = lock();
    forced[alarm_num] = true;
    hw_set_bits(&timer_hw->intf, 1u << alarm_num);
    unlock(saved);
}

void hardware_alarm_claim(uint alarm_num) {
    check_hardware_alarm_num_param(alarm_num);
    hw_claim_or_assert(&claimed, alarm_num, "Hardware alarm %d is already claimed");
}

int hardware_alarm_claim_unused(bool required) {
    return hw_claim_unused_from_range(&claimed, required, 0, NUM_ALARMS - 1, "All four hardware alarms are claimed");
}

void hardware_alarm_unclaim(uint alarm_num) {
    check_hardware_alarm_num_param(alarm_num);
    hw_claim_clear(&claimed, alarm_num);
}

bool hardware_alarm_is_claimed(uint alarm_num) {
    check_hardware_alarm_num_param(alarm_num);
    return hw_is_claimed(&claimed, alarm_num);
}
