#include "hardware/claim.h"

#include "hardware/sync.h"

uint32_t hw_claim_lock(void) { return spin_lock_blocking(spin_lock_instance(PICO_SPINLOCK_ID_HARDWARE_CLAIM)); }

void hw_claim_unlock(uint32_t saved) { spin_unlock(spin_lock_instance(PICO_SPINLOCK_ID_HARDWARE_CLAIM), saved); }

bool hw_is_claimed(const uint8_t *bits, uint index) { return bits[index / 8] >> index % 8 & 1; }

// Gives a bit a value and returns the one it had.
static bool exchange(uint8_t *bits, uint index, bool value) {
    uint32_t saved = hw_claim_lock();
    bool before = hw_is_claimed(bits, index);
    bits[index / 8] ^= (uint8_t)((before != value) << index % 8);
    hw_claim_unlock(saved);
    return before;
}

void hw_claim_or_assert(uint8_t *bits, uint index, const char *message) {
    if (exchange(bits, index, true)) __sdk_fail(NULL, message, index);
}

int hw_claim_unused_from_range(uint8_t *bits, bool required, uint first, uint last, const char *message) {
    for (uint index = first; index <= last; index++) {
        if (!exchange(bits, index, true)) return (int)index;
    }
    if (required) __sdk_fail(NULL, "%s", message);
    return -1;
}

void hw_claim_clear(uint8_t *bits, uint index) { exchange(bits, index, false); }
