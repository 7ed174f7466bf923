#include "hardware/watchdog.h"

#include "hardware/structs/psm.h"

// Erratum RP2040-E1: the counter goes down by two at each tick.
#define COUNTS_PER_US 2
#define LONGEST_DELAY_MS (WATCHDOG_LOAD_BITS / (1000 * COUNTS_PER_US))
#define PAUSE_BITS (WATCHDOG_CTRL_PAUSE_DBG0_BITS | WATCHDOG_CTRL_PAUSE_DBG1_BITS | WATCHDOG_CTRL_PAUSE_JTAG_BITS)

// The scratch registers that the boot ROM reads, and what the first may hold.
enum { MARK = 4, CHECK, STACK, ENTRY };
#define MARK_VECTOR 0xb007c0d3u
#define MARK_ENABLED 0x6ab73121u

#define check_delay(ms) __sdk_require((ms) <= LONGEST_DELAY_MS, "the longest delay is %u ms, not %u", LONGEST_DELAY_MS, ms)

static uint32_t full_count;

void watchdog_update(void) { watchdog_hw->load = full_count; }

void watchdog_disable(void) { hw_clear_bits(&watchdog_hw->ctrl, WATCHDOG_CTRL_ENABLE_BITS); }

static void start(uint32_t delay_ms, bool pause_on_debug) {
    watchdog_disable();
    // Everything is reset but the oscillators.
    psm_hw->wdsel = PSM_WDSEL_BITS & ~(PSM_WDSEL_ROSC_BITS | PSM_WDSEL_XOSC_BITS);
    full_count = delay_ms * 1000 * COUNTS_PER_US;
    watchdog_update();
    watchdog_hw->ctrl = (pause_on_debug ? PAUSE_BITS : 0) | (delay_ms ? WATCHDOG_CTRL_ENABLE_BITS : WATCHDOG_CTRL_TRIGGER_BITS);
}

void watchdog_enable(uint32_t delay_ms, bool pause_on_debug) {
    check_delay(delay_ms);
    watchdog_hw->scratch[MARK] = MARK_ENABLED;
    start(delay_ms, pause_on_debug);
}

void watchdog_reboot(uint32_t pc, uint32_t sp, uint32_t delay_ms) {
    check_delay(delay_ms);
    watchdog_hw->scratch[MARK] = pc ? MARK_VECTOR : 0;
    if (pc) {
        watchdog_hw->scratch[CHECK] = (pc | 1) ^ -MARK_VECTOR;
        watchdog_hw->scratch[STACK] = sp;
        watchdog_hw->scratch[ENTRY] = pc | 1;
    }
    start(delay_ms, false);
}

bool watchdog_enable_caused_reboot(void) {
    return watchdog_hw->reason & WATCHDOG_REASON_TIMER_BITS && watchdog_hw->scratch[MARK] == MARK_ENABLED;
}

uint32_t watchdog_get_time_remaining_us(void) { return __field_of(watchdog_hw->ctrl, WATCHDOG_CTRL_TIME) / COUNTS_PER_US; }
