// What mutexes, semaphores and queues are built on: a spin lock to guard them, and events to wake those who wait.
#ifndef _PICO_LOCK_CORE_H
#define _PICO_LOCK_CORE_H

#include "hardware/sync.h"
#include "pico/time.h"

typedef struct lock_core {
    spin_lock_t *spin_lock;
} lock_core_t;

/** A lock's owner is a core. */
#define lock_owner_id_t int8_t
#define LOCK_INVALID_OWNER_ID ((lock_owner_id_t)-1)
#define lock_get_caller_owner_id() ((lock_owner_id_t)get_core_num())
#define lock_is_owner_id_valid(id) ((id) >= 0)

/** Chooses the spin lock that guards a lock. */
void lock_init(lock_core_t *core, uint lock_num);

// Calls `attempt` under the spin lock until it returns true, sleeping in between, and then wakes all who wait.
// Returns false if the moment comes first. With nil_time it makes one attempt.
bool __sdk_lock_until(lock_core_t *core, bool (*attempt)(void *object, void *argument), void *argument,
                      absolute_time_t until);

#endif
