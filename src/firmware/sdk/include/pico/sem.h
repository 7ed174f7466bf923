// A count of permits. Taking one waits, asleep, while there are none. An interrupt handler may release one.
#ifndef _PICO_SEM_H
#define _PICO_SEM_H

#include "pico/lock_core.h"

typedef struct semaphore {
    lock_core_t core;
    int16_t permits;
    int16_t max_permits;
} semaphore_t;

/** Makes a semaphore ready for use. */
void sem_init(semaphore_t *semaphore, int16_t permits, int16_t max_permits);

/** How many permits are free. */
static inline int sem_available(semaphore_t *semaphore) { return *(volatile int16_t *)&semaphore->permits; }

/** Adds a permit. Returns false if the semaphore already has as many as it may. */
bool sem_release(semaphore_t *semaphore);

/** Sets how many permits are free. */
void sem_reset(semaphore_t *semaphore, int16_t permits);

/** Waits for a permit and takes it. */
void sem_acquire_blocking(semaphore_t *semaphore);

/** Takes a permit if one is free, and says whether one was. */
bool sem_try_acquire(semaphore_t *semaphore);

/** Waits for a permit until this moment at the latest, and says whether one was taken. */
bool sem_acquire_block_until(semaphore_t *semaphore, absolute_time_t until);

/** Waits for a permit for at most this long, and says whether one was taken. */
bool sem_acquire_timeout_ms(semaphore_t *semaphore, uint32_t ms);

/** Waits for a permit for at most this long, and says whether one was taken. */
bool sem_acquire_timeout_us(semaphore_t *semaphore, uint32_t us);

#endif
