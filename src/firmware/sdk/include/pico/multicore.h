// Starting core 1, and the two FIFOs of eight words through which the cores talk.
#ifndef _PICO_MULTICORE_H
#define _PICO_MULTICORE_H

#include "hardware/regs/intctrl.h"
#include "pico/sync.h"

/** The interrupt that a core gets while a word is waiting for it. */
#define SIO_FIFO_IRQ_NUM(core) (SIO_IRQ_PROC0 + (core))
#define PICO_CORE1_STACK_SIZE 4096

/** Starts core 1 in this function, on a stack of 4 KB. To start it a second time, call multicore_reset_core1 first. */
void multicore_launch_core1(void (*entry)(void));

/** multicore_launch_core1, on a stack of the caller's. */
void multicore_launch_core1_with_stack(void (*entry)(void), uint32_t *stack_bottom, size_t stack_bytes);

/** Starts core 1 with this stack pointer and vector table, and prepares nothing for it. */
void multicore_launch_core1_raw(void (*entry)(void), uint32_t *sp, uint32_t vector_table);

/** Stops core 1 wherever it is, and leaves it ready to be started. */
void multicore_reset_core1(void);

// Core 1 has been started, and not reset since.
extern volatile bool __sdk_core1_launched;

// The FIFOs

/** The FIFO_ST register, as this core sees it. */
static __force_inline uint32_t multicore_fifo_get_status(void) { return sio_hw->fifo_st; }

/** Whether a word from the other core is waiting. */
static __force_inline bool multicore_fifo_rvalid(void) { return sio_hw->fifo_st & SIO_FIFO_ST_VLD_BITS; }

/** Whether there is room for a word to the other core. */
static __force_inline bool multicore_fifo_wready(void) { return sio_hw->fifo_st & SIO_FIFO_ST_RDY_BITS; }

/** multicore_fifo_push_blocking, for code that runs from RAM. */
static __force_inline void multicore_fifo_push_blocking_inline(uint32_t word) {
    // Reading the FIFO sends no event, so this cannot sleep.
    while (!multicore_fifo_wready()) tight_loop_contents();
    __compiler_memory_barrier();
    sio_hw->fifo_wr = word;
    __sev();
}

/** multicore_fifo_pop_blocking, for code that runs from RAM. */
static __force_inline uint32_t multicore_fifo_pop_blocking_inline(void) {
    while (!multicore_fifo_rvalid()) __wfe();
    __compiler_memory_barrier();
    return sio_hw->fifo_rd;
}

/** Waits for room, and sends a word to the other core. */
void multicore_fifo_push_blocking(uint32_t word);

/** Sleeps until there is a word from the other core, and takes it. */
uint32_t multicore_fifo_pop_blocking(void);

/** Sends a word to the other core. Returns false if no room came in this time. */
bool multicore_fifo_push_timeout_us(uint32_t word, uint64_t us);

/** Takes a word from the other core. Returns false if none came in this time. */
bool multicore_fifo_pop_timeout_us(uint64_t us, uint32_t *word);

/** Drops every word that is waiting for this core. */
void multicore_fifo_drain(void);

/** Clears the two error flags, which raise this core's FIFO interrupt too. */
static inline void multicore_fifo_clear_irq(void) { sio_hw->fifo_st = SIO_FIFO_ST_ROE_BITS | SIO_FIFO_ST_WOF_BITS; }

// Pausing the other core in RAM, as writing to flash needs

/** Lets the other core pause this one. It takes over this core's FIFO and its interrupt. */
void multicore_lockout_victim_init(void);

/** Undoes multicore_lockout_victim_init. */
void multicore_lockout_victim_deinit(void);

/** Whether a core can be paused. */
bool multicore_lockout_victim_is_initialized(uint core);

/** Pauses the other core, and waits until it has stopped. */
void multicore_lockout_start_blocking(void);

/** Pauses the other core. Returns false, leaving it running, if it has not stopped in this time. */
bool multicore_lockout_start_timeout_us(uint64_t us);

/** Lets the other core go on, and waits until it has. */
void multicore_lockout_end_blocking(void);

/** Lets the other core go on. Returns false if it has not in this time. */
bool multicore_lockout_end_timeout_us(uint64_t us);

// Whether each core has called multicore_lockout_victim_init.
extern volatile bool __sdk_can_be_paused[NUM_CORES];

#endif
