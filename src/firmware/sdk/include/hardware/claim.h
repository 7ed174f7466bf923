// Book-keeping of which channels, alarms and locks are in use, one bit each.
#ifndef _HARDWARE_CLAIM_H
#define _HARDWARE_CLAIM_H

#include "pico.h"

/** Sets a bit. If it was set, panics with the message, in which %d stands for the bit's number. */
void hw_claim_or_assert(uint8_t *bits, uint index, const char *message);

/** Sets the first clear bit from `first` to `last` and returns its number. With none: panics if `required`, or -1. */
int hw_claim_unused_from_range(uint8_t *bits, bool required, uint first, uint last, const char *message);

/** Whether a bit is set. */
bool hw_is_claimed(const uint8_t *bits, uint index);

/** Clears a bit. */
void hw_claim_clear(uint8_t *bits, uint index);

/** Keeps interrupts and the other core from claiming anything. Give the result to hw_claim_unlock. */
uint32_t hw_claim_lock(void);

/** Undoes hw_claim_lock. */
void hw_claim_unlock(uint32_t saved);

#endif
