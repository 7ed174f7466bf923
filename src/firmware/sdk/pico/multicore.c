// Starting core 1, and the FIFOs.
#include "pico/multicore.h"

#include "hardware/irq.h"
#include "hardware/structs/psm.h"
#include "pico/core.h"

// Room for a call and an interrupt.
#define LEAST_STACK_BYTES 64

extern uint32_t __StackOneBottom[], __StackOneTop[];

volatile bool __sdk_core1_launched;
volatile bool __sdk_can_be_paused[NUM_CORES];

static void (*volatile core1_entry)(void);

void multicore_fifo_push_blocking(uint32_t word) { multicore_fifo_push_blocking_inline(word); }

uint32_t multicore_fifo_pop_blocking(void) { return multicore_fifo_pop_blocking_inline(); }

bool multicore_fifo_push_timeout_us(uint32_t word, uint64_t us) {
    absolute_time_t until = make_timeout_time_us(us);
    while (!multicore_fifo_wready()) {
        if (time_reached(until)) return false;
    }
    multicore_fifo_push_blocking(word);
    return true;
}

bool multicore_fifo_pop_timeout_us(uint64_t us, uint32_t *word) {
    absolute_time_t until = make_timeout_time_us(us);
    while (!multicore_fifo_rvalid()) {
        if (best_effort_wfe_or_timeout(until) && !multicore_fifo_rvalid()) return false;
    }
    *word = multicore_fifo_pop_blocking();
    return true;
}

void multicore_fifo_drain(void) {
    while (multicore_fifo_rvalid()) (void)sio_hw->fifo_rd;
}

// A handler of the program's would take the boot ROM's answers. Returns whether the interrupt was on.
static bool silence_fifo_interrupt(void) {
    bool enabled = irq_is_enabled(SIO_IRQ_PROC0);
    irq_set_enabled(SIO_IRQ_PROC0, false);
    return enabled;
}

// The boot ROM echoes each word that it accepts.
static bool is_echoed(uint32_t word) {
    multicore_fifo_push_blocking(word);
    return multicore_fifo_pop_blocking() == word;
}

// A zero makes the boot ROM start its exchange afresh, whatever it had heard.
static bool is_in_step(void) {
    multicore_fifo_drain();
    __sev();
    return is_echoed(0);
}

void multicore_launch_core1_raw(void (*entry)(void), uint32_t *sp, uint32_t vector_table) {
    if (get_core_num() != 0) __sdk_fail(NULL, "Only core 0 can start core 1");
    if (__sdk_core1_launched) __sdk_fail(NULL, "Core 1 is already running: call multicore_reset_core1 first");
    if (!entry) __sdk_fail(NULL, "Core 1 cannot start in a function that is NULL");
    bool was_enabled = silence_fifo_interrupt();
    __sdk_core1_launched = true;
    while (!(is_in_step() && is_in_step() && is_echoed(1) && is_echoed(vector_table) && is_echoed((uintptr_t)sp) &&
             is_echoed((uintptr_t)entry))) {
        tight_loop_contents();
    }
    irq_set_enabled(SIO_IRQ_PROC0, was_enabled);
}

static void run_core1(void) {
    runtime_init_per_core_irq_priorities();
    core1_entry();
    // It still serves its interrupts, so it counts as running until it is reset.
    for (;;) __wfi();
}

void multicore_launch_core1_with_stack(void (*entry)(void), uint32_t *stack_bottom, size_t stack_bytes) {
    __sdk_require(entry, "the function cannot be NULL");
    __sdk_require(stack_bytes >= LEAST_STACK_BYTES, "a stack of %u bytes is too small", stack_bytes);
    // The calling convention wants a stack pointer that is a multiple of 8.
    uintptr_t top = ((uintptr_t)stack_bottom + stack_bytes) & ~(uintptr_t)7;
    core1_entry = entry;
    multicore_launch_core1_raw(run_core1, (uint32_t *)top, (uintptr_t)__sdk_vector_table());
}

void multicore_launch_core1(void (*entry)(void)) {
    multicore_launch_core1_with_stack(entry, __StackOneBottom, (uintptr_t)__StackOneTop - (uintptr_t)__StackOneBottom);
}

void multicore_reset_core1(void) {
    __sdk_require(get_core_num() == 0, "only core 0 can reset core 1");
    bool was_enabled = silence_fifo_interrupt();
    hw_set_bits(&psm_hw->frce_off, PSM_FRCE_OFF_PROC1_BITS);
    while (!(psm_hw->frce_off & PSM_FRCE_OFF_PROC1_BITS)) tight_loop_contents();
    __sdk_core1_launched = __sdk_can_be_paused[1] = false;
    multicore_fifo_drain();
    hw_clear_bits(&psm_hw->frce_off, PSM_FRCE_OFF_PROC1_BITS);
    // The boot ROM empties its FIFO and then sends a zero.
    multicore_fifo_pop_blocking();
    irq_set_enabled(SIO_IRQ_PROC0, was_enabled);
}
