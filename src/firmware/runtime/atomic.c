/*
 * What _Atomic, __atomic_* and __sync_* compile to. One lock orders them all, so the memory orders that callers pass
 * last are left out. Clang reserves these names, which is why each is given by a label.
 */
#include <stdbool.h>
#include <string.h>

#include "lock.h"

#define DEFINE(result, name, parameters) \
    result runtime##name parameters __asm__(#name); \
    result runtime##name parameters

#define LOCKED(statements) \
    uint32_t masked = runtime_lock(); \
    statements; \
    runtime_unlock(masked)

/* `next` is worked out from `old` and `value`. */
#define UPDATE(type, name, next, result) \
    DEFINE(type, name, (volatile type *object, type value)) { \
        LOCKED(type old = *object; type updated = next; *object = updated); \
        return result; \
    }

#define OPERATION(type, size, name, next) \
    UPDATE(type, __atomic_fetch_##name##_##size, next, old) \
    UPDATE(type, __atomic_##name##_fetch_##size, next, updated)

#define OF_SIZE(type, size) \
    OPERATION(type, size, add, old + value) \
    OPERATION(type, size, sub, old - value) \
    OPERATION(type, size, and, old & value) \
    OPERATION(type, size, or, old | value) \
    OPERATION(type, size, xor, old ^ value) \
    OPERATION(type, size, nand, ~(old & value)) \
    UPDATE(type, __atomic_exchange_##size, value, old) \
    DEFINE(type, __atomic_load_##size, (const volatile type *object)) { \
        LOCKED(type value = *object); \
        return value; \
    } \
    DEFINE(void, __atomic_store_##size, (volatile type *object, type value)) { \
        LOCKED(*object = value); \
    } \
    DEFINE(bool, __atomic_compare_exchange_##size, (volatile type *object, type *expected, type value)) { \
        LOCKED(type old = *object; bool same = old == *expected; if (same) *object = value); \
        if (!same) *expected = old; \
        return same; \
    }

OF_SIZE(uint8_t, 1)
OF_SIZE(uint16_t, 2)
OF_SIZE(uint32_t, 4)
OF_SIZE(uint64_t, 8)

DEFINE(void, __atomic_load, (size_t size, const void *object, void *result)) {
    LOCKED(memcpy(result, object, size));
}

DEFINE(void, __atomic_store, (size_t size, void *object, const void *value)) {
    LOCKED(memcpy(object, value, size));
}

DEFINE(void, __atomic_exchange, (size_t size, uint8_t *object, const uint8_t *value, uint8_t *result)) {
    uint32_t masked = runtime_lock();
    /* A byte at a time, since `value` and `result` may be the same place. */
    for (size_t i = 0; i < size; i++) {
        uint8_t old = object[i];
        object[i] = value[i];
        result[i] = old;
    }
    runtime_unlock(masked);
}

DEFINE(bool, __atomic_compare_exchange, (size_t size, void *object, void *expected, const void *value)) {
    uint32_t masked = runtime_lock();
    bool same = memcmp(object, expected, size) == 0;
    memcpy(same ? object : expected, same ? value : object, size);
    runtime_unlock(masked);
    return same;
}

DEFINE(bool, __atomic_is_lock_free, (void)) {
    return false;
}

DEFINE(void, __sync_synchronize, (void)) {
    __asm__ volatile("dmb sy" : : : "memory");
}
