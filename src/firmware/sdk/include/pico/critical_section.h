// A few lines of code that neither an interrupt nor the other core can break into.
#ifndef _PICO_CRITICAL_SECTION_H
#define _PICO_CRITICAL_SECTION_H

#include "pico/lock_core.h"

typedef struct critical_section {
    spin_lock_t *spin_lock;
    uint32_t save;
} critical_section_t;

/** Makes a critical section ready for use, on a spin lock of the caller's choice. */
static inline void critical_section_init_with_lock_num(critical_section_t *section, uint lock_num) {
    __sdk_require_index(lock_num, NUM_SPIN_LOCKS, "spin lock");
    section->spin_lock = spin_lock_instance(lock_num);
}

/** Makes a critical section ready for use. It claims one of the eight free spin locks. */
static inline void critical_section_init(critical_section_t *section) {
    critical_section_init_with_lock_num(section, (uint)spin_lock_claim_unused(true));
}

/** Whether a critical section that began as zeros has been made ready. */
static inline bool critical_section_is_initialized(critical_section_t *section) { return section->spin_lock != NULL; }

/** Gives back the spin lock that critical_section_init claimed. */
static inline void critical_section_deinit(critical_section_t *section) {
    spin_lock_unclaim(spin_lock_get_num(section->spin_lock));
    section->spin_lock = NULL;
}

/** Holds back this core's interrupts, and waits until the other core is not in the section. */
static __force_inline void critical_section_enter_blocking(critical_section_t *section) {
    __sdk_require(section->spin_lock, "call critical_section_init first");
    section->save = spin_lock_blocking(section->spin_lock);
}

/** Undoes critical_section_enter_blocking. */
static __force_inline void critical_section_exit(critical_section_t *section) {
    spin_unlock(section->spin_lock, section->save);
}

#endif
