#include "pico/sem.h"

#define check_permits(permits, most) \
    __sdk_require((permits) >= 0 && (permits) <= (most), "the permits must be from 0 to %d, not %d", most, permits)

static bool take(void *object, __unused void *argument) {
    semaphore_t *semaphore = object;
    if (semaphore->permits == 0) return false;
    semaphore->permits--;
    return true;
}

static bool give(void *object, __unused void *argument) {
    semaphore_t *semaphore = object;
    if (semaphore->permits == semaphore->max_permits) return false;
    semaphore->permits++;
    return true;
}

static bool replace(void *semaphore, void *permits) {
    ((semaphore_t *)semaphore)->permits = *(int16_t *)permits;
    return true;
}

void sem_init(semaphore_t *semaphore, int16_t permits, int16_t max_permits) {
    check_permits(permits, max_permits);
    semaphore->permits = permits;
    semaphore->max_permits = max_permits;
    lock_init(&semaphore->core, next_striped_spin_lock_num());
}

bool sem_release(semaphore_t *semaphore) { return __sdk_lock_until(&semaphore->core, give, NULL, nil_time); }

void sem_reset(semaphore_t *semaphore, int16_t permits) {
    check_permits(permits, semaphore->max_permits);
    __sdk_lock_until(&semaphore->core, replace, &permits, nil_time);
}

bool sem_acquire_block_until(semaphore_t *semaphore, absolute_time_t until) {
    return __sdk_lock_until(&semaphore->core, take, NULL, until);
}

void sem_acquire_blocking(semaphore_t *semaphore) { sem_acquire_block_until(semaphore, at_the_end_of_time); }

bool sem_try_acquire(semaphore_t *semaphore) { return sem_acquire_block_until(semaphore, nil_time); }

bool sem_acquire_timeout_ms(semaphore_t *semaphore, uint32_t ms) {
    return sem_acquire_block_until(semaphore, make_timeout_time_ms(ms));
}

bool sem_acquire_timeout_us(semaphore_t *semaphore, uint32_t us) {
    return sem_acquire_block_until(semaphore, make_timeout_time_us(us));
}
