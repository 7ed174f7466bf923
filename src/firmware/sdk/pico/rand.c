#include "pico/rand.h"

#include "hardware/structs/rosc.h"
#include "hardware/sync.h"
#include "hardware/timer.h"

#define OSCILLATOR_BITS 16
// The step and the multipliers of the SplitMix64 generator.
#define STEP 0x9e3779b97f4a7c15u
#define FIRST_MULTIPLIER 0xbf58476d1ce4e5b9u
#define SECOND_MULTIPLIER 0x94d049bb133111ebu

uint64_t get_rand_64(void) {
    static uint64_t state;
    uint32_t noise = 0;
    for (uint n = 0; n < OSCILLATOR_BITS; n++) noise = noise << 1 | (rosc_hw->randombit & 1);

    spin_lock_t *lock = spin_lock_instance(PICO_SPINLOCK_ID_RAND);
    uint32_t saved = spin_lock_blocking(lock);
    uint64_t bits = state += STEP + ((uint64_t)noise << 32 | time_us_32());
    spin_unlock(lock, saved);

    bits = (bits ^ bits >> 30) * FIRST_MULTIPLIER;
    bits = (bits ^ bits >> 27) * SECOND_MULTIPLIER;
    return bits ^ bits >> 31;
}
