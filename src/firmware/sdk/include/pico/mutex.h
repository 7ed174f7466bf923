// Locks that one core holds at a time. The other sleeps while it waits. Do not wait for one in an interrupt handler.
#ifndef _PICO_MUTEX_H
#define _PICO_MUTEX_H

#include "pico/lock_core.h"

typedef struct mutex {
    lock_core_t core;
    lock_owner_id_t owner;
} mutex_t;

/** A mutex that its owner may enter again. It is free once it has been left as often. */
typedef struct {
    lock_core_t core;
    lock_owner_id_t owner;
    uint8_t enter_count;
} recursive_mutex_t;

#define __FREE_MUTEX                                                                                        \
    {.core = {(spin_lock_t *)(SIO_BASE + SIO_SPINLOCK0_OFFSET + 4 * PICO_SPINLOCK_ID_STRIPED_FIRST)}, \
     .owner = LOCK_INVALID_OWNER_ID}

/** Defines a static mutex that needs no mutex_init. */
#define auto_init_mutex(name) static mutex_t name = __FREE_MUTEX
/** Defines a static recursive mutex that needs no recursive_mutex_init. */
#define auto_init_recursive_mutex(name) static recursive_mutex_t name = __FREE_MUTEX

/** Makes a mutex ready for use, and free. */
void mutex_init(mutex_t *mutex);

/** Whether a mutex that began as zeros has been made ready. */
static inline bool mutex_is_initialized(mutex_t *mutex) { return mutex->core.spin_lock != NULL; }

/** Waits until a mutex is free, and takes it. */
void mutex_enter_blocking(mutex_t *mutex);

/** Takes a mutex if it is free. If not, returns false and stores which core has it, unless `owner` is NULL. */
bool mutex_try_enter(mutex_t *mutex, uint32_t *owner);

/** Waits for a mutex until this moment at the latest, and says whether it was taken. */
bool mutex_enter_block_until(mutex_t *mutex, absolute_time_t until);

/** mutex_enter_block_until, which gives up at once if it is this core that has the mutex. */
bool mutex_try_enter_block_until(mutex_t *mutex, absolute_time_t until);

/** Waits for a mutex for at most this long, and says whether it was taken. */
bool mutex_enter_timeout_ms(mutex_t *mutex, uint32_t ms);

/** Waits for a mutex for at most this long, and says whether it was taken. */
bool mutex_enter_timeout_us(mutex_t *mutex, uint32_t us);

/** Frees a mutex. */
void mutex_exit(mutex_t *mutex);

// Each of these does what the function above without `recursive_` does.
void recursive_mutex_init(recursive_mutex_t *mutex);
static inline bool recursive_mutex_is_initialized(recursive_mutex_t *mutex) { return mutex->core.spin_lock != NULL; }
void recursive_mutex_enter_blocking(recursive_mutex_t *mutex);
bool recursive_mutex_try_enter(recursive_mutex_t *mutex, uint32_t *owner);
bool recursive_mutex_enter_block_until(recursive_mutex_t *mutex, absolute_time_t until);
bool recursive_mutex_enter_timeout_ms(recursive_mutex_t *mutex, uint32_t ms);
bool recursive_mutex_enter_timeout_us(recursive_mutex_t *mutex, uint32_t us);
void recursive_mutex_exit(recursive_mutex_t *mutex);

#endif
