// Many alarms on one of the timer's four: a list in order of time, whose head the hardware is set for.
#include <stdlib.h>

#include "hardware/sync.h"
#include "pico/time.h"

// An id holds its slot's index in its low half, and above that how often the slot has been used.
// So an old id does not cancel the slot's next user.
#define INDEX_BITS 16
#define MOST_ALARMS (1u << INDEX_BITS)
#define MOST_USES 0x7fff

enum state { FREE, WAITING, CALLING, CANCELLED_WHILE_CALLING };

typedef struct slot {
    absolute_time_t due;
    alarm_callback_t callback;
    void *user_data;
    struct slot *next;
    uint16_t uses;
    uint8_t state;
} slot_t;

struct alarm_pool {
    slot_t *slots;
    uint slot_count;
    slot_t *waiting;
    spin_lock_t *lock;
    uint8_t alarm_num;
    uint8_t core_num;
};

static alarm_pool_t *pools[NUM_ALARMS];
static alarm_pool_t default_pool;

static alarm_id_t id_of(const alarm_pool_t *pool, const slot_t *slot) {
    return slot->uses << INDEX_BITS | (slot - pool->slots);
}

static slot_t *find(const alarm_pool_t *pool, alarm_id_t id) {
    uint index = (uint)id % MOST_ALARMS;
    return id > 0 && index < pool->slot_count && pool->slots[index].uses == id >> INDEX_BITS ? &pool->slots[index] : NULL;
}

static void enqueue(alarm_pool_t *pool, slot_t *slot) {
    slot_t **place = &pool->waiting;
    while (*place && (*place)->due <= slot->due) place = &(*place)->next;
    slot->next = *place;
    slot->state = WAITING;
    *place = slot;
}

// Returns true if the first alarm is already due.
static bool aim_hardware(alarm_pool_t *pool) {
    if (pool->waiting) return hardware_alarm_set_target(pool->alarm_num, pool->waiting->due);
    hardware_alarm_cancel(pool->alarm_num);
    return false;
}

static void call_due_alarms(uint alarm_num) {
    alarm_pool_t *pool = pools[alarm_num];
    uint32_t saved = spin_lock_blocking(pool->lock);
    while (aim_hardware(pool)) {
        slot_t *slot = pool->waiting;
        pool->waiting = slot->next;
        slot->state = CALLING;

        spin_unlock(pool->lock, saved);
        int64_t again = slot->callback(id_of(pool, slot), slot->user_data);
        saved = spin_lock_blocking(pool->lock);

        if (again == 0 || slot->state == CANCELLED_WHILE_CALLING) {
            slot->state = FREE;
        } else {
            slot->due = again < 0 ? delayed_by_us(slot->due, -(uint64_t)again) : make_timeout_time_us((uint64_t)again);
            enqueue(pool, slot);
        }
    }
    spin_unlock(pool->lock, saved);
}

static alarm_pool_t *start_pool(alarm_pool_t *pool, slot_t *slots, uint slot_count, uint alarm_num) {
    // A lock of the pool's own: a striped one might be held by the code that sets an alarm.
    spin_lock_t *lock = spin_lock_init(PICO_SPINLOCK_ID_ALARM_POOL_FIRST + alarm_num);
    *pool = (alarm_pool_t){slots, slot_count, NULL, lock, (uint8_t)alarm_num, (uint8_t)get_core_num()};
    pools[alarm_num] = pool;
    hardware_alarm_set_callback(alarm_num, call_due_alarms);
    return pool;
}

void alarm_pool_init_default(void) {
    static slot_t slots[PICO_TIME_DEFAULT_ALARM_POOL_MAX_TIMERS];
    if (default_pool.slots) return;
    hardware_alarm_claim(PICO_TIME_DEFAULT_ALARM_POOL_HARDWARE_ALARM_NUM);
    start_pool(&default_pool, slots, count_of(slots), PICO_TIME_DEFAULT_ALARM_POOL_HARDWARE_ALARM_NUM);
}

void runtime_init_default_alarm_pool(void) { alarm_pool_init_default(); }

alarm_pool_t *alarm_pool_get_default(void) {
    alarm_pool_init_default();
    return &default_pool;
}

static alarm_pool_t *allocate_pool(uint alarm_num, uint max_timers) {
    if (max_timers == 0 || max_timers > MOST_ALARMS) __sdk_fail(NULL, "An alarm pool cannot hold %u alarms", max_timers);
    alarm_pool_t *pool = malloc(sizeof *pool);
    slot_t *slots = calloc(max_timers, sizeof *slots);
    if (!pool || !slots) __sdk_fail(NULL, "There is not enough memory for a pool of %u alarms", max_timers);
    return start_pool(pool, slots, max_timers, alarm_num);
}

alarm_pool_t *alarm_pool_create(uint hardware_alarm_num, uint max_timers) {
    hardware_alarm_claim(hardware_alarm_num);
    return allocate_pool(hardware_alarm_num, max_timers);
}

alarm_pool_t *alarm_pool_create_with_unused_hardware_alarm(uint max_timers) {
    return allocate_pool((uint)hardware_alarm_claim_unused(true), max_timers);
}

void alarm_pool_destroy(alarm_pool_t *pool) {
    __sdk_require(pool != &default_pool, "the default pool cannot be destroyed");
    hardware_alarm_set_callback(pool->alarm_num, NULL);
    hardware_alarm_unclaim(pool->alarm_num);
    free(pool->slots);
    free(pool);
}

uint alarm_pool_timer_alarm_num(alarm_pool_t *pool) { return pool->alarm_num; }

uint alarm_pool_core_num(alarm_pool_t *pool) { return pool->core_num; }

alarm_id_t alarm_pool_add_alarm_at_force_in_context(alarm_pool_t *pool, absolute_time_t t, alarm_callback_t callback,
                                                    void *user_data) {
    alarm_id_t id = PICO_ERROR_GENERIC;
    uint32_t saved = spin_lock_blocking(pool->lock);
    for (slot_t *slot = pool->slots; slot < pool->slots + pool->slot_count; slot++) {
        if (slot->state != FREE) continue;
        slot->due = t;
        slot->callback = callback;
        slot->user_data = user_data;
        slot->uses = slot->uses == MOST_USES ? 1 : slot->uses + 1;
        id = id_of(pool, slot);
        enqueue(pool, slot);
        if (pool->waiting == slot && aim_hardware(pool)) hardware_alarm_force_irq(pool->alarm_num);
        break;
    }
    spin_unlock(pool->lock, saved);
    return id;
}

bool alarm_pool_cancel_alarm(alarm_pool_t *pool, alarm_id_t id) {
    uint32_t saved = spin_lock_blocking(pool->lock);
    slot_t *slot = find(pool, id);
    enum state state = slot ? slot->state : FREE;
    if (state == CALLING) slot->state = CANCELLED_WHILE_CALLING;
    if (state == WAITING) {
        slot_t **place = &pool->waiting;
        while (*place != slot) place = &(*place)->next;
        *place = slot->next;
        slot->state = FREE;
        if (place == &pool->waiting && aim_hardware(pool)) hardware_alarm_force_irq(pool->alarm_num);
    }
    spin_unlock(pool->lock, saved);
    return state == WAITING || state == CALLING;
}

int64_t alarm_pool_remaining_alarm_time_us(alarm_pool_t *pool, alarm_id_t id) {
    uint32_t saved = spin_lock_blocking(pool->lock);
    slot_t *slot = find(pool, id);
    int64_t remaining = slot && slot->state == WAITING ? absolute_time_diff_us(time_us_64(), slot->due) : -1;
    spin_unlock(pool->lock, saved);
    return remaining;
}
