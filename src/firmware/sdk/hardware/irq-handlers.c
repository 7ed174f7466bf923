// Putting handlers in the vector table, alone or in a chain.
#include "hardware/irq.h"
#include "hardware/sync.h"
#include "pico/core.h"

#define MOST_SHARED_HANDLERS 16

// A link is free when it has no handler.
typedef struct link {
    irq_handler_t handler;
    struct link *next;
    uint8_t num;
    uint8_t order;
} link_t;

static link_t links[MOST_SHARED_HANDLERS];
// The shared handlers of all interrupts, highest order first.
static link_t *chain;

static uint32_t lock(void) { return spin_lock_blocking(spin_lock_instance(PICO_SPINLOCK_ID_IRQ)); }

static void unlock(uint32_t saved) { spin_unlock(spin_lock_instance(PICO_SPINLOCK_ID_IRQ), saved); }

static irq_handler_t *vector(uint num) { return &__sdk_vector_table()[VTABLE_FIRST_IRQ + num]; }

// A removed link keeps its `next`, so a handler may remove itself or another.
static void call_shared_handlers(void) {
    uint num = __get_current_exception() - VTABLE_FIRST_IRQ;
    for (link_t *link = chain, *next; link; link = next) {
        irq_handler_t handler = link->handler;
        next = link->next;
        if (handler && link->num == num) handler();
    }
}

irq_handler_t irq_get_vtable_handler(uint num) {
    check_irq_param(num);
    return *vector(num);
}

bool irq_has_handler(uint num) { return irq_get_vtable_handler(num) != __unhandled_user_irq; }

bool irq_has_shared_handler(uint num) { return irq_get_vtable_handler(num) == call_shared_handlers; }

irq_handler_t irq_get_exclusive_handler(uint num) {
    return irq_has_handler(num) && !irq_has_shared_handler(num) ? *vector(num) : NULL;
}

void irq_set_exclusive_handler(uint num, irq_handler_t handler) {
    check_irq_param(num);
    __sdk_require(!irq_has_handler(num) || *vector(num) == handler,
                  "interrupt %u already has a handler: remove it with irq_remove_handler first", num);
    *vector(num) = handler;
    __dmb();
}

void irq_add_shared_handler(uint num, irq_handler_t handler, uint8_t order) {
    check_irq_param(num);
    __sdk_require(!irq_get_exclusive_handler(num), "interrupt %u already has an exclusive handler", num);
    uint32_t saved = lock();
    link_t *link = links;
    while (link < links + MOST_SHARED_HANDLERS && link->handler) link++;
    bool room = link < links + MOST_SHARED_HANDLERS;
    if (room) {
        link_t **place = &chain;
        while (*place && (*place)->order > order) place = &(*place)->next;
        *link = (link_t){handler, *place, (uint8_t)num, order};
        __dmb();
        *place = link;
        *vector(num) = call_shared_handlers;
    }
    unlock(saved);
    __sdk_require(room, "there is room for only %u shared handlers", MOST_SHARED_HANDLERS);
}

// Says whether the interrupt has shared handlers left.
static bool remove_link(uint num, irq_handler_t handler) {
    bool others = false;
    for (link_t **place = &chain; *place;) {
        link_t *link = *place;
        if (link->num == num && link->handler == handler) {
            *place = link->next;
            link->handler = handler = NULL;
        } else {
            others |= link->num == num;
            place = &link->next;
        }
    }
    return others;
}

void irq_remove_handler(uint num, irq_handler_t handler) {
    check_irq_param(num);
    uint32_t saved = lock();
    bool none_left = irq_has_shared_handler(num) ? !remove_link(num, handler) : *vector(num) == handler;
    if (none_left) *vector(num) = __unhandled_user_irq;
    unlock(saved);
}
