// A first-in, first-out queue of copies, which both cores and interrupt handlers can share.
#ifndef _PICO_UTIL_QUEUE_H
#define _PICO_UTIL_QUEUE_H

#include "pico/lock_core.h"

typedef struct {
    lock_core_t core;
    uint8_t *data;
    uint element_size;
    uint element_count;
    /** The index of the oldest element. */
    uint first;
    volatile uint level;
} queue_t;

/** Makes an empty queue with room for `element_count` elements, on the heap. */
void queue_init(queue_t *queue, uint element_size, uint element_count);

/** queue_init, on a spin lock of the caller's choice. */
void queue_init_with_spinlock(queue_t *queue, uint element_size, uint element_count, uint lock_num);

/** Gives a queue's memory back. */
void queue_free(queue_t *queue);

/** How many elements a queue holds. */
static inline uint queue_get_level(queue_t *queue) { return queue->level; }
#define queue_get_level_unsafe queue_get_level

/** Whether a queue holds nothing. */
static inline bool queue_is_empty(queue_t *queue) { return queue->level == 0; }

/** Whether a queue has no more room. */
static inline bool queue_is_full(queue_t *queue) { return queue->level == queue->element_count; }

/** Adds a copy of an element if there is room, and says whether there was. */
bool queue_try_add(queue_t *queue, const void *element);

/** Takes the oldest element if there is one, and says whether there was. NULL drops it. */
bool queue_try_remove(queue_t *queue, void *element);

/** Copies the oldest element if there is one, leaving it in the queue. */
bool queue_try_peek(queue_t *queue, void *element);

/** Waits for room, and adds a copy of an element. */
void queue_add_blocking(queue_t *queue, const void *element);

/** Waits for an element, and takes the oldest. NULL drops it. */
void queue_remove_blocking(queue_t *queue, void *element);

/** Waits for an element, and copies the oldest, leaving it in the queue. */
void queue_peek_blocking(queue_t *queue, void *element);

#endif
