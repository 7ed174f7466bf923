// Two blocks of programmable I/O, each with four state machines that share room for 32 instructions.
#ifndef _HARDWARE_PIO_H
#define _HARDWARE_PIO_H

#include "hardware/gpio.h"
#include "hardware/pio_config.h"
#include "hardware/pio_instructions.h"
#include "hardware/regs/dreq.h"

typedef pio_hw_t *PIO;

/** The first PIO block. */
#define pio0 pio0_hw
/** The second PIO block. */
#define pio1 pio1_hw

#define PICO_PIO_VERSION 0
#define PIO_NUM(pio) ((pio) == pio1)
#define PIO_INSTANCE(num) ((num) ? pio1 : pio0)
#define PIO_FUNCSEL_NUM(pio, gpio) ((gpio_function_t)(GPIO_FUNC_PIO0 + PIO_NUM(pio)))
#define PIO_DREQ_NUM(pio, sm, is_tx) (((is_tx) ? DREQ_PIO0_TX0 : DREQ_PIO0_RX0) + 8 * PIO_NUM(pio) + (sm))
#define PIO_IRQ_NUM(pio, n) (PIO0_IRQ_0 + NUM_PIO_IRQS * PIO_NUM(pio) + (n))

#define check_pio_param(pio) __sdk_require((pio) == pio0 || (pio) == pio1, "the block must be pio0 or pio1")
#define check_sm_param(sm) __sdk_require_index(sm, NUM_PIO_STATE_MACHINES, "state machine")
#define check_sm_mask(mask) __sdk_require((mask) < 16u, "a mask of state machines has four bits, unlike 0x%x", mask)
#define check_pio_pin_param(pin) __sdk_require_index(pin, 32u, "PIO pin")

/** 0 for pio0 and 1 for pio1. */
static inline uint pio_get_index(PIO pio) { return PIO_NUM(pio); }

/** pio0 for 0 and pio1 for 1. */
static inline PIO pio_get_instance(uint num) { return PIO_INSTANCE(num); }

/** GPIO_FUNC_PIO0 or GPIO_FUNC_PIO1. */
static inline uint pio_get_funcsel(PIO pio) { return PIO_FUNCSEL_NUM(pio, 0); }

/** The GPIO that a block knows as pin 0, which on this chip is always GP0. */
static inline uint pio_get_gpio_base(__unused PIO pio) { return 0; }

/** The request that paces a DMA channel sending to a state machine, or receiving from it. */
static inline uint pio_get_dreq(PIO pio, uint sm, bool is_tx) { return PIO_DREQ_NUM(pio, sm, is_tx); }

// Programs

/** What the PIO assembler makes of a program. */
typedef struct pio_program {
    const uint16_t *instructions;
    uint8_t length;
    /** The address that it must have, or -1 for any. */
    int8_t origin;
    uint8_t pio_version;
} pio_program_t;

/** Loads a program wherever it fits, and returns that address. The result is negative if there is no room. */
int pio_add_program(PIO pio, const pio_program_t *program);

/** Loads a program at this address and returns it. The result is negative if the program cannot go there. */
int pio_add_program_at_offset(PIO pio, const pio_program_t *program, uint offset);

/** Whether there is room for a program. */
bool pio_can_add_program(PIO pio, const pio_program_t *program);

/** Whether a program can go at this address. */
bool pio_can_add_program_at_offset(PIO pio, const pio_program_t *program, uint offset);

/** Frees the room that a program took. */
void pio_remove_program(PIO pio, const pio_program_t *program, uint offset);

/** Removes every program. */
void pio_clear_instruction_memory(PIO pio);

// Claiming

/** Claims a free state machine and returns its number. With none left: panics if `required`, or returns -1. */
int pio_claim_unused_sm(PIO pio, bool required);

/** Marks a state machine as in use, and panics if it already is. */
void pio_sm_claim(PIO pio, uint sm);

/** pio_sm_claim, for each state machine whose bit is set. */
void pio_claim_sm_mask(PIO pio, uint mask);

/** Marks a state machine as no longer in use. */
void pio_sm_unclaim(PIO pio, uint sm);

/** Whether a state machine is marked as in use. */
bool pio_sm_is_claimed(PIO pio, uint sm);

/** Finds a block with a free state machine and room for the program, claims the one and loads the other.
 * Stores where they are, or returns false. */
bool pio_claim_free_sm_and_add_program(const pio_program_t *program, PIO *pio, uint *sm, uint *offset);

/** pio_claim_free_sm_and_add_program, for a block that reaches these pins. On this chip both reach all of them. */
bool pio_claim_free_sm_and_add_program_for_gpio_range(const pio_program_t *program, PIO *pio, uint *sm, uint *offset,
                                                      uint first_pin, uint pin_count, bool set_gpio_base);

/** Undoes pio_claim_free_sm_and_add_program. */
void pio_remove_program_and_unclaim_sm(const pio_program_t *program, PIO pio, uint sm, uint offset);

// Starting and stopping

/** Stops a state machine, gives it these settings and empty FIFOs, and points it at an address.
 * Start it with pio_sm_set_enabled. NULL stands for the default settings. */
int pio_sm_init(PIO pio, uint sm, uint initial_pc, const pio_sm_config *config);

/** Starts or stops a state machine. */
void pio_sm_set_enabled(PIO pio, uint sm, bool enabled);

/** Starts or stops each state machine whose bit is set. */
void pio_set_sm_mask_enabled(PIO pio, uint32_t mask, bool enabled);

/** Starts each state machine whose bit is set, with their clock dividers in step. */
void pio_enable_sm_mask_in_sync(PIO pio, uint32_t mask);

/** Clears a state machine's shift counts, its ISR and any delay or wait. It keeps X, Y and its place. */
void pio_sm_restart(PIO pio, uint sm);

/** pio_sm_restart, for each state machine whose bit is set. */
void pio_restart_sm_mask(PIO pio, uint32_t mask);

/** Starts a state machine's clock divider afresh. */
void pio_sm_clkdiv_restart(PIO pio, uint sm);

/** Puts the clock dividers of the state machines whose bits are set in step. */
void pio_clkdiv_restart_sm_mask(PIO pio, uint32_t mask);

/** The address of the instruction that a state machine is at. */
static inline uint8_t pio_sm_get_pc(PIO pio, uint sm) { return (uint8_t)pio->sm[sm].addr; }

/** Has a state machine run this instruction at once, even while it is stopped. */
static inline void pio_sm_exec(PIO pio, uint sm, uint instruction) { pio->sm[sm].instr = instruction; }

/** Whether the instruction given to pio_sm_exec is still waiting for something. */
static inline bool pio_sm_is_exec_stalled(PIO pio, uint sm) {
    return pio->sm[sm].execctrl & PIO_SM0_EXECCTRL_EXEC_STALLED_BITS;
}

/** pio_sm_exec, which waits until the instruction is complete. */
void pio_sm_exec_wait_blocking(PIO pio, uint sm, uint instruction);

// Changing settings later. Each does what the sm_config_ function of the same name does.

/** Gives a state machine these settings, and changes nothing else. */
int pio_sm_set_config(PIO pio, uint sm, const pio_sm_config *config);
void pio_sm_set_wrap(PIO pio, uint sm, uint wrap_target, uint wrap);
void pio_sm_set_out_pins(PIO pio, uint sm, uint first_pin, uint count);
void pio_sm_set_set_pins(PIO pio, uint sm, uint first_pin, uint count);
void pio_sm_set_in_pins(PIO pio, uint sm, uint first_pin);
void pio_sm_set_sideset_pins(PIO pio, uint sm, uint first_pin);
void pio_sm_set_jmp_pin(PIO pio, uint sm, uint pin);
void pio_sm_set_clkdiv_int_frac8(PIO pio, uint sm, uint32_t whole, uint8_t fraction);
#define pio_sm_set_clkdiv_int_frac pio_sm_set_clkdiv_int_frac8

/** Runs one instruction in this many system clock cycles: 1 to 65536. */
static inline void pio_sm_set_clkdiv(PIO pio, uint sm, float divisor) {
    uint32_t whole;
    uint8_t fraction;
    pio_calculate_clkdiv8_from_float(divisor, &whole, &fraction);
    pio_sm_set_clkdiv_int_frac8(pio, sm, whole, fraction);
}

// Pins. These borrow the state machine, so use them while it is stopped.

/** Lets a block drive a pin. A block can read any pin without this. */
void pio_gpio_init(PIO pio, uint pin);

/** Makes a run of pins outputs or inputs. */
int pio_sm_set_consecutive_pindirs(PIO pio, uint sm, uint first_pin, uint count, bool is_output);

/** Makes each pin of the mask an output if its bit in `outputs` is set, and otherwise an input. */
void pio_sm_set_pindirs_with_mask(PIO pio, uint sm, uint32_t outputs, uint32_t mask);

/** Gives each pin of the mask the level of its bit in `levels`. */
void pio_sm_set_pins_with_mask(PIO pio, uint sm, uint32_t levels, uint32_t mask);

/** Gives every pin the level of its bit in `levels`. */
void pio_sm_set_pins(PIO pio, uint sm, uint32_t levels);

// The forms for chips with more than 32 pins.
#define pio_sm_set_pins64(pio, sm, levels) pio_sm_set_pins(pio, sm, (uint32_t)(levels))
#define pio_sm_set_pins_with_mask64(pio, sm, levels, mask) \
    pio_sm_set_pins_with_mask(pio, sm, (uint32_t)(levels), (uint32_t)(mask))
#define pio_sm_set_pindirs_with_mask64(pio, sm, outputs, mask) \
    pio_sm_set_pindirs_with_mask(pio, sm, (uint32_t)(outputs), (uint32_t)(mask))

// FIFOs

/** Whether there is no room for another word to the state machine. */
static inline bool pio_sm_is_tx_fifo_full(PIO pio, uint sm) { return pio->fstat >> sm >> PIO_FSTAT_TXFULL_LSB & 1; }

/** Whether the state machine has taken every word given to it. */
static inline bool pio_sm_is_tx_fifo_empty(PIO pio, uint sm) { return pio->fstat >> sm >> PIO_FSTAT_TXEMPTY_LSB & 1; }

/** Whether the state machine has no room to push another word. */
static inline bool pio_sm_is_rx_fifo_full(PIO pio, uint sm) { return pio->fstat >> sm >> PIO_FSTAT_RXFULL_LSB & 1; }

/** Whether no word from the state machine is waiting. */
static inline bool pio_sm_is_rx_fifo_empty(PIO pio, uint sm) { return pio->fstat >> sm >> PIO_FSTAT_RXEMPTY_LSB & 1; }

/** How many words are waiting for the state machine. */
static inline uint pio_sm_get_tx_fifo_level(PIO pio, uint sm) { return __field_of(pio->flevel >> 8 * sm, PIO_FLEVEL_TX0); }

/** How many words from the state machine are waiting. */
static inline uint pio_sm_get_rx_fifo_level(PIO pio, uint sm) { return __field_of(pio->flevel >> 8 * sm, PIO_FLEVEL_RX0); }

/** Gives a state machine a word. It is lost if the FIFO is full. */
static inline void pio_sm_put(PIO pio, uint sm, uint32_t word) { pio->txf[sm] = word; }

/** Takes a word from a state machine, without checking that there is one. */
static inline uint32_t pio_sm_get(PIO pio, uint sm) { return pio->rxf[sm]; }

/** Waits for room, and gives a state machine a word. */
static inline void pio_sm_put_blocking(PIO pio, uint sm, uint32_t word) {
    while (pio_sm_is_tx_fifo_full(pio, sm)) tight_loop_contents();
    pio_sm_put(pio, sm, word);
}

/** Waits for a word from a state machine, and takes it. */
static inline uint32_t pio_sm_get_blocking(PIO pio, uint sm) {
    while (pio_sm_is_rx_fifo_empty(pio, sm)) tight_loop_contents();
    return pio_sm_get(pio, sm);
}

/** Empties both of a state machine's FIFOs. */
void pio_sm_clear_fifos(PIO pio, uint sm);

/** Drops the words that are waiting for a state machine, by running them through its OSR. */
void pio_sm_drain_tx_fifo(PIO pio, uint sm);

// Interrupts. Each block has two, and `n` is 0 or 1.

/** What can raise a block's interrupts: a FIFO's state, or one of the flags that the `irq` instruction sets. */
typedef enum pio_interrupt_source {
    pis_sm0_rx_fifo_not_empty,
    pis_sm1_rx_fifo_not_empty,
    pis_sm2_rx_fifo_not_empty,
    pis_sm3_rx_fifo_not_empty,
    pis_sm0_tx_fifo_not_full,
    pis_sm1_tx_fifo_not_full,
    pis_sm2_tx_fifo_not_full,
    pis_sm3_tx_fifo_not_full,
    pis_interrupt0,
    pis_interrupt1,
    pis_interrupt2,
    pis_interrupt3,
} pio_interrupt_source_t;

/** The number of a block's interrupt n, such as PIO0_IRQ_0. */
static inline int pio_get_irq_num(PIO pio, uint n) { return (int)PIO_IRQ_NUM(pio, n); }

/** The source that is active while there is room for a word to this state machine. */
static inline pio_interrupt_source_t pio_get_tx_fifo_not_full_interrupt_source(uint sm) {
    return (pio_interrupt_source_t)(pis_sm0_tx_fifo_not_full + sm);
}

/** The source that is active while a word from this state machine is waiting. */
static inline pio_interrupt_source_t pio_get_rx_fifo_not_empty_interrupt_source(uint sm) {
    return (pio_interrupt_source_t)(pis_sm0_rx_fifo_not_empty + sm);
}

/** Lets each source whose bit is set raise the block's interrupt n. */
void pio_set_irqn_source_mask_enabled(PIO pio, uint n, uint32_t sources, bool enabled);

/** Lets a source raise the block's interrupt n. */
void pio_set_irqn_source_enabled(PIO pio, uint n, pio_interrupt_source_t source, bool enabled);

/** Lets a source raise PIO0_IRQ_0 or PIO1_IRQ_0. */
static inline void pio_set_irq0_source_enabled(PIO pio, pio_interrupt_source_t source, bool enabled) {
    pio_set_irqn_source_enabled(pio, 0, source, enabled);
}

/** Lets a source raise PIO0_IRQ_1 or PIO1_IRQ_1. */
static inline void pio_set_irq1_source_enabled(PIO pio, pio_interrupt_source_t source, bool enabled) {
    pio_set_irqn_source_enabled(pio, 1, source, enabled);
}

#define pio_set_irq0_source_mask_enabled(pio, sources, on) pio_set_irqn_source_mask_enabled(pio, 0, sources, on)
#define pio_set_irq1_source_mask_enabled(pio, sources, on) pio_set_irqn_source_mask_enabled(pio, 1, sources, on)

/** Whether one of the eight flags of the `irq` instruction is set. */
static inline bool pio_interrupt_get(PIO pio, uint flag) { return pio->irq >> flag & 1; }

/** Clears one of the eight flags of the `irq` instruction, which frees a state machine that waits on it. */
static inline void pio_interrupt_clear(PIO pio, uint flag) { pio->irq = 1u << flag; }

#endif
