// One core pauses the other: a word in the FIFO rings the bell, and two flags in RAM carry the rest.
#include "hardware/irq.h"
#include "pico/multicore.h"

// By the core that is to pause.
static volatile bool wanted[NUM_CORES], paused[NUM_CORES];

// Two cores that paused each other at once would both wait for ever.
auto_init_mutex(turn);

static void __no_inline_not_in_flash_func(pause_while_wanted)(void) {
    uint me = get_core_num();
    sio_hw->fifo_st = SIO_FIFO_ST_ROE_BITS | SIO_FIFO_ST_WOF_BITS;
    while (multicore_fifo_rvalid()) (void)sio_hw->fifo_rd;
    uint32_t saved = save_and_disable_interrupts();
    while (wanted[me]) {
        paused[me] = true;
        __wfe();
    }
    paused[me] = false;
    restore_interrupts(saved);
}

void multicore_lockout_victim_init(void) {
    uint me = get_core_num();
    irq_set_exclusive_handler(SIO_FIFO_IRQ_NUM(me), pause_while_wanted);
    irq_set_enabled(SIO_FIFO_IRQ_NUM(me), true);
    __sdk_can_be_paused[me] = true;
}

void multicore_lockout_victim_deinit(void) {
    uint me = get_core_num();
    if (!__sdk_can_be_paused[me]) return;
    __sdk_can_be_paused[me] = false;
    irq_set_enabled(SIO_FIFO_IRQ_NUM(me), false);
    irq_remove_handler(SIO_FIFO_IRQ_NUM(me), pause_while_wanted);
}

bool multicore_lockout_victim_is_initialized(uint core) {
    __sdk_require_index(core, NUM_CORES, "core");
    return __sdk_can_be_paused[core];
}

static bool wait_until_paused_is(bool state, absolute_time_t until) {
    while (paused[get_core_num() ^ 1] != state) {
        if (time_reached(until)) return false;
    }
    return true;
}

static void withdraw(void) {
    wanted[get_core_num() ^ 1] = false;
    __sev();
}

bool multicore_lockout_start_timeout_us(uint64_t us) {
    absolute_time_t until = make_timeout_time_us(us);
    if (!mutex_enter_block_until(&turn, until)) return false;
    // The other core may still be on its way out of an earlier pause.
    if (wait_until_paused_is(false, until)) {
        wanted[get_core_num() ^ 1] = true;
        // A full FIFO is ringing already.
        if (multicore_fifo_wready()) multicore_fifo_push_blocking(0);
        if (wait_until_paused_is(true, until)) return true;
    }
    withdraw();
    mutex_exit(&turn);
    return false;
}

bool multicore_lockout_end_timeout_us(uint64_t us) {
    __sdk_require(wanted[get_core_num() ^ 1], "the other core has not been paused");
    withdraw();
    mutex_exit(&turn);
    return wait_until_paused_is(false, make_timeout_time_us(us));
}

void multicore_lockout_start_blocking(void) { multicore_lockout_start_timeout_us(UINT64_MAX); }

void multicore_lockout_end_blocking(void) { multicore_lockout_end_timeout_us(UINT64_MAX); }
