// Masking interrupts, sleeping, and the spin locks that keep two cores apart.
#ifndef _HARDWARE_SYNC_H
#define _HARDWARE_SYNC_H

#include "hardware/structs/sio.h"

/** Spends one cycle doing nothing. */
static __force_inline void __nop(void) { __asm__ volatile("nop"); }

/** Sends an event to both cores, which ends their __wfe. */
static __force_inline void __sev(void) { __asm__ volatile("sev" ::: "memory"); }

/** Sleeps until an event or an interrupt. It may return early, so call it in a loop that tests something. */
static __force_inline void __wfe(void) { __asm__ volatile("wfe" ::: "memory"); }

/** Sleeps until an enabled interrupt is pending. */
static __force_inline void __wfi(void) { __asm__ volatile("wfi" ::: "memory"); }

/** Keeps memory accesses before this point ahead of those after it. */
static __force_inline void __dmb(void) { __asm__ volatile("dmb" ::: "memory"); }

/** Waits until earlier memory accesses are complete. */
static __force_inline void __dsb(void) { __asm__ volatile("dsb" ::: "memory"); }

/** Makes the processor fetch the following instructions afresh. */
static __force_inline void __isb(void) { __asm__ volatile("isb" ::: "memory"); }

/** Goes after taking a lock, so that nothing it guards is read too soon. */
static __force_inline void __mem_fence_acquire(void) { __dmb(); }

/** Goes before giving up a lock, so that everything it guards has been written. */
static __force_inline void __mem_fence_release(void) { __dmb(); }

/** Holds back every interrupt on this core. */
static __force_inline void disable_interrupts(void) { __asm__ volatile("cpsid i" ::: "memory"); }

/** Lets interrupts through on this core again. */
static __force_inline void enable_interrupts(void) { __asm__ volatile("cpsie i" ::: "memory"); }

/** Holds back this core's interrupts. Give the result to restore_interrupts afterwards. */
static __force_inline uint32_t save_and_disable_interrupts(void) {
    uint32_t primask;
    __asm__ volatile("mrs %0, primask" : "=l"(primask));
    disable_interrupts();
    return primask;
}

/** Puts interrupts back as they were before save_and_disable_interrupts. */
static __force_inline void restore_interrupts(uint32_t saved) {
    __asm__ volatile("msr primask, %0" : : "l"(saved) : "memory");
}

/** The same as restore_interrupts, on this chip. */
static __force_inline void restore_interrupts_from_disabled(uint32_t saved) { restore_interrupts(saved); }

/** One of SIO's 32 locks. Reading it takes it, or gives 0 if it is taken; writing frees it. */
typedef io_rw_32 spin_lock_t;

#define PICO_SPINLOCK_ID_ALARM_POOL_FIRST 4
#define PICO_SPINLOCK_ID_STDIO 8
#define PICO_SPINLOCK_ID_IRQ 9
#define PICO_SPINLOCK_ID_TIMER 10
#define PICO_SPINLOCK_ID_HARDWARE_CLAIM 11
#define PICO_SPINLOCK_ID_RAND 12
#define PICO_SPINLOCK_ID_ATOMIC 13
#define PICO_SPINLOCK_ID_OS1 14
#define PICO_SPINLOCK_ID_OS2 15
#define PICO_SPINLOCK_ID_STRIPED_FIRST 16
#define PICO_SPINLOCK_ID_STRIPED_LAST 23
#define PICO_SPINLOCK_ID_CLAIM_FREE_FIRST 24
#define PICO_SPINLOCK_ID_CLAIM_FREE_LAST 31

/** The spin lock with this number, from 0 to 31. */
static __force_inline spin_lock_t *spin_lock_instance(uint lock_num) { return &sio_hw->spinlock[lock_num]; }

/** A spin lock's number. */
static __force_inline uint spin_lock_get_num(spin_lock_t *lock) { return (uint)(lock - sio_hw->spinlock); }

/** Whether either core holds this lock. */
static inline bool is_spin_locked(spin_lock_t *lock) { return sio_hw->spinlock_st >> spin_lock_get_num(lock) & 1; }

/** Takes the lock if it is free, and says whether it was. Interrupts are left as they are. */
static __force_inline bool spin_try_lock_unsafe(spin_lock_t *lock) {
    bool taken = *lock != 0;
    __mem_fence_acquire();
    return taken;
}

/** Waits for the lock and takes it. A handler that then wants the same lock would wait for ever. */
static __force_inline void spin_lock_unsafe_blocking(spin_lock_t *lock) {
    while (!spin_try_lock_unsafe(lock)) tight_loop_contents();
}

/** Frees the lock. Interrupts are left as they are. */
static __force_inline void spin_unlock_unsafe(spin_lock_t *lock) {
    __mem_fence_release();
    *lock = 0;
}

/** Holds back interrupts, then waits for the lock and takes it. Give the result to spin_unlock. */
static __force_inline uint32_t spin_lock_blocking(spin_lock_t *lock) {
    uint32_t saved = save_and_disable_interrupts();
    spin_lock_unsafe_blocking(lock);
    return saved;
}

/** Frees the lock, and puts interrupts back as they were before spin_lock_blocking. */
static __force_inline void spin_unlock(spin_lock_t *lock, uint32_t saved) {
    spin_unlock_unsafe(lock);
    restore_interrupts(saved);
}

/** Frees the spin lock with this number and returns it. */
spin_lock_t *spin_lock_init(uint lock_num);

/** Frees all 32 spin locks. */
void spin_locks_reset(void);

/** The next of locks 16 to 23, which are shared: hold one only briefly, and take no other meanwhile. */
uint next_striped_spin_lock_num(void);

/** Marks a spin lock as in use, and panics if it already is. */
void spin_lock_claim(uint lock_num);

/** Marks a spin lock as in use for each bit of the mask, and panics if one already is. */
void spin_lock_claim_mask(uint32_t mask);

/** Frees a spin lock and marks it as no longer in use. */
void spin_lock_unclaim(uint lock_num);

/** Claims one of locks 24 to 31 and returns its number. With none left: panics if `required`, or returns -1. */
int spin_lock_claim_unused(bool required);

/** Whether a spin lock is marked as in use. */
bool spin_lock_is_claimed(uint lock_num);

#endif
