// Holding peripherals in reset and letting them go.
#ifndef _HARDWARE_RESETS_H
#define _HARDWARE_RESETS_H

#include "hardware/structs/resets.h"

/** Holds peripherals in reset. `bits` is made of RESETS_RESET_..._BITS. */
static inline void reset_block_mask(uint32_t bits) { hw_set_bits(&resets_hw->reset, bits); }

/** Lets peripherals out of reset. They take a few cycles to be ready. */
static inline void unreset_block_mask(uint32_t bits) { hw_clear_bits(&resets_hw->reset, bits); }

/** Lets peripherals out of reset and waits until they are ready. Their clocks must be running. */
static inline void unreset_block_mask_wait_blocking(uint32_t bits) {
    unreset_block_mask(bits);
    while ((resets_hw->reset_done & bits) != bits) tight_loop_contents();
}

/** An older name for reset_block_mask. */
static inline void reset_block(uint32_t bits) { reset_block_mask(bits); }

/** An older name for unreset_block_mask. */
static inline void unreset_block(uint32_t bits) { unreset_block_mask(bits); }

/** An older name for unreset_block_mask_wait_blocking. */
static inline void unreset_block_wait(uint32_t bits) { unreset_block_mask_wait_blocking(bits); }

/** Holds one peripheral, such as RESET_PWM, in reset. */
static inline void reset_block_num(uint block) { reset_block_mask(1u << block); }

/** Lets one peripheral, such as RESET_PWM, out of reset. */
static inline void unreset_block_num(uint block) { unreset_block_mask(1u << block); }

/** Lets one peripheral out of reset and waits until it is ready. */
static inline void unreset_block_num_wait_blocking(uint block) { unreset_block_mask_wait_blocking(1u << block); }

/** Puts one peripheral back as it is at power-on, and waits until it is ready. */
static inline void reset_unreset_block_num_wait_blocking(uint block) {
    reset_block_num(block);
    unreset_block_num_wait_blocking(block);
}

#endif
