#include "hardware/claim.h"
#include "hardware/sync.h"

#define check_lock(lock_num) __sdk_require_index(lock_num, NUM_SPIN_LOCKS, "spin lock")

static uint8_t claimed[NUM_SPIN_LOCKS / 8];

spin_lock_t *spin_lock_init(uint lock_num) {
    check_lock(lock_num);
    spin_unlock_unsafe(spin_lock_instance(lock_num));
    return spin_lock_instance(lock_num);
}

void spin_locks_reset(void) {
    for (uint n = 0; n < NUM_SPIN_LOCKS; n++) spin_lock_init(n);
}

uint next_striped_spin_lock_num(void) {
    // A race here only makes two users share a lock, which they may do anyway.
    static uint handed_out;
    uint count = PICO_SPINLOCK_ID_STRIPED_LAST - PICO_SPINLOCK_ID_STRIPED_FIRST + 1;
    return PICO_SPINLOCK_ID_STRIPED_FIRST + handed_out++ % count;
}

void spin_lock_claim(uint lock_num) {
    check_lock(lock_num);
    hw_claim_or_assert(claimed, lock_num, "Spin lock %d is already claimed");
}

void spin_lock_claim_mask(uint32_t mask) {
    for (uint n = 0; n < NUM_SPIN_LOCKS; n++) {
        if (mask >> n & 1) spin_lock_claim(n);
    }
}

void spin_lock_unclaim(uint lock_num) {
    spin_lock_init(lock_num);
    hw_claim_clear(claimed, lock_num);
}

int spin_lock_claim_unused(bool required) {
    return hw_claim_unused_from_range(claimed, required, PICO_SPINLOCK_ID_CLAIM_FREE_FIRST,
                                      PICO_SPINLOCK_ID_CLAIM_FREE_LAST, "Every free spin lock is already claimed");
}

bool spin_lock_is_claimed(uint lock_num) {
    check_lock(lock_num);
    return hw_is_claimed(claimed, lock_num);
}
