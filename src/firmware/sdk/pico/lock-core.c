#include "pico/lock_core.h"

void lock_init(lock_core_t *core, uint lock_num) {
    __sdk_require_index(lock_num, NUM_SPIN_LOCKS, "spin lock");
    core->spin_lock = spin_lock_instance(lock_num);
}

// Each kind of lock starts with its core, so the core's address is the object's.
bool __sdk_lock_until(lock_core_t *core, bool (*attempt)(void *, void *), void *argument, absolute_time_t until) {
    if (!core->spin_lock) __sdk_fail(NULL, "A mutex, semaphore or queue was used before its init function was called");
    for (;;) {
        uint32_t saved = spin_lock_blocking(core->spin_lock);
        bool done = attempt(core, argument);
        spin_unlock(core->spin_lock, saved);
        if (done) {
            __sev();
            return true;
        }
        // An event sent since the attempt is remembered, so none is missed here.
        if (is_nil_time(until) || best_effort_wfe_or_timeout(until)) return false;
    }
}
