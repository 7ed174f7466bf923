#include "pico/mutex.h"

// `holder` may be NULL. It is told who has the mutex when it cannot be taken.
static bool take_for_caller(lock_owner_id_t *owner, uint32_t *holder) {
    if (lock_is_owner_id_valid(*owner)) {
        if (holder) *holder = (uint32_t)*owner;
        return false;
    }
    *owner = lock_get_caller_owner_id();
    return true;
}

static bool take(void *mutex, void *holder) { return take_for_caller(&((mutex_t *)mutex)->owner, holder); }

static bool release(void *mutex, __unused void *argument) {
    ((mutex_t *)mutex)->owner = LOCK_INVALID_OWNER_ID;
    return true;
}

void mutex_init(mutex_t *mutex) {
    mutex->owner = LOCK_INVALID_OWNER_ID;
    lock_init(&mutex->core, next_striped_spin_lock_num());
}

bool mutex_enter_block_until(mutex_t *mutex, absolute_time_t until) {
    return __sdk_lock_until(&mutex->core, take, NULL, until);
}

void mutex_enter_blocking(mutex_t *mutex) { mutex_enter_block_until(mutex, at_the_end_of_time); }

bool mutex_try_enter(mutex_t *mutex, uint32_t *owner) { return __sdk_lock_until(&mutex->core, take, owner, nil_time); }

bool mutex_try_enter_block_until(mutex_t *mutex, absolute_time_t until) {
    uint32_t owner;
    return mutex_try_enter(mutex, &owner) || (owner != get_core_num() && mutex_enter_block_until(mutex, until));
}

bool mutex_enter_timeout_ms(mutex_t *mutex, uint32_t ms) {
    return mutex_enter_block_until(mutex, make_timeout_time_ms(ms));
}

bool mutex_enter_timeout_us(mutex_t *mutex, uint32_t us) {
    return mutex_enter_block_until(mutex, make_timeout_time_us(us));
}

void mutex_exit(mutex_t *mutex) { __sdk_lock_until(&mutex->core, release, NULL, nil_time); }

static bool take_again(void *object, void *holder) {
    recursive_mutex_t *mutex = object;
    if (mutex->owner != lock_get_caller_owner_id() && !take_for_caller(&mutex->owner, holder)) return false;
    mutex->enter_count++;
    return true;
}

static bool release_once(void *object, __unused void *argument) {
    recursive_mutex_t *mutex = object;
    if (mutex->enter_count == 0) return false;
    if (--mutex->enter_count == 0) mutex->owner = LOCK_INVALID_OWNER_ID;
    return true;
}

void recursive_mutex_init(recursive_mutex_t *mutex) {
    *mutex = (recursive_mutex_t){.owner = LOCK_INVALID_OWNER_ID};
    lock_init(&mutex->core, next_striped_spin_lock_num());
}

static bool enter_again(recursive_mutex_t *mutex, uint32_t *owner, absolute_time_t until) {
    if (!__sdk_lock_until(&mutex->core, take_again, owner, until)) return false;
    if (mutex->enter_count == 0) __sdk_fail(NULL, "A recursive mutex can be entered at most 255 times over");
    return true;
}

bool recursive_mutex_enter_block_until(recursive_mutex_t *mutex, absolute_time_t until) {
    return enter_again(mutex, NULL, until);
}

void recursive_mutex_enter_blocking(recursive_mutex_t *mutex) { enter_again(mutex, NULL, at_the_end_of_time); }

bool recursive_mutex_try_enter(recursive_mutex_t *mutex, uint32_t *owner) { return enter_again(mutex, owner, nil_time); }

bool recursive_mutex_enter_timeout_ms(recursive_mutex_t *mutex, uint32_t ms) {
    return enter_again(mutex, NULL, make_timeout_time_ms(ms));
}

bool recursive_mutex_enter_timeout_us(recursive_mutex_t *mutex, uint32_t us) {
    return enter_again(mutex, NULL, make_timeout_time_us(us));
}

void recursive_mutex_exit(recursive_mutex_t *mutex) {
    __sdk_require(__sdk_lock_until(&mutex->core, release_once, NULL, nil_time), "the mutex has not been entered");
}
