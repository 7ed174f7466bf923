// Interrupts. Each core enables its own, and both share one table of handlers.
#ifndef _HARDWARE_IRQ_H
#define _HARDWARE_IRQ_H

#include "hardware/address_mapped.h"
#include "hardware/regs/intctrl.h"
#include "hardware/structs/nvic.h"
#include "hardware/structs/scb.h"

// Only the top two bits of a priority count, and a lower number is more urgent.
#define PICO_HIGHEST_IRQ_PRIORITY 0x00
#define PICO_DEFAULT_IRQ_PRIORITY 0x80
#define PICO_LOWEST_IRQ_PRIORITY 0xff

#define PICO_SHARED_IRQ_HANDLER_HIGHEST_ORDER_PRIORITY 0xff
#define PICO_SHARED_IRQ_HANDLER_DEFAULT_ORDER_PRIORITY 0x80
#define PICO_SHARED_IRQ_HANDLER_LOWEST_ORDER_PRIORITY 0x00

#define check_irq_param(num) __sdk_require_index(num, NUM_IRQS, "interrupt")

typedef void (*irq_handler_t)(void);

/** Lets an interrupt reach this core, or stops it. The peripheral has its own enable bits too. */
void irq_set_enabled(uint num, bool enabled);

/** Enables or disables interrupt n on this core for each bit n of the mask. */
void irq_set_mask_enabled(uint32_t mask, bool enabled);

/** The same as irq_set_mask_enabled. On this chip `n` must be 0. */
void irq_set_mask_n_enabled(uint n, uint32_t mask, bool enabled);

/** Whether an interrupt is enabled on this core. */
bool irq_is_enabled(uint num);

/** Sets how urgent an interrupt is on this core: 0x00, 0x40, 0x80 or 0xc0. A lower number can interrupt a higher. */
void irq_set_priority(uint num, uint8_t priority);

/** How urgent an interrupt is on this core. */
uint irq_get_priority(uint num);

/** Raises an interrupt on this core by software. */
void irq_set_pending(uint num);

/** Forgets that an interrupt is pending. If the peripheral still wants attention, it comes straight back. */
void irq_clear(uint num);

/** Makes a function the only handler of an interrupt. Panics if there already is another. */
void irq_set_exclusive_handler(uint num, irq_handler_t handler);

/** The function given to irq_set_exclusive_handler, or NULL. */
irq_handler_t irq_get_exclusive_handler(uint num);

/** Adds one of several handlers for an interrupt. All are called each time, the highest `order` first. */
void irq_add_shared_handler(uint num, irq_handler_t handler, uint8_t order);

/** Takes away an exclusive or a shared handler. */
void irq_remove_handler(uint num, irq_handler_t handler);

/** Whether an interrupt has a handler of either kind. */
bool irq_has_handler(uint num);

/** Whether an interrupt has shared handlers. */
bool irq_has_shared_handler(uint num);

/** What the vector table holds for an interrupt. */
irq_handler_t irq_get_vtable_handler(uint num);

/** Gives every interrupt the default priority on this core. Start-up does this. */
void runtime_init_per_core_irq_priorities(void);

/** An older name for runtime_init_per_core_irq_priorities. */
static inline void irq_init_priorities(void) { runtime_init_per_core_irq_priorities(); }

/** Marks one of the software interrupts, 26 to 31, as in use. Panics if it already is. */
void user_irq_claim(uint num);

/** Marks a software interrupt as no longer in use. */
void user_irq_unclaim(uint num);

/** Claims a free software interrupt and returns its number. With none left: panics if `required`, or returns -1. */
int user_irq_claim_unused(bool required);

/** Whether a software interrupt is marked as in use. */
bool user_irq_is_claimed(uint num);

/** What the vector table holds for an interrupt with no handler. */
void __unhandled_user_irq(void);

#endif
