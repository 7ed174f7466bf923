#include "pico/util/queue.h"

#include <stdlib.h>
#include <string.h>

static uint index_of(const queue_t *queue, uint position) {
    uint index = queue->first + position;
    return index < queue->element_count ? index : index - queue->element_count;
}

static uint8_t *slot(const queue_t *queue, uint position) {
    return queue->data + index_of(queue, position) * queue->element_size;
}

static bool add(void *object, void *element) {
    queue_t *queue = object;
    if (queue_is_full(queue)) return false;
    memcpy(slot(queue, queue->level), element, queue->element_size);
    queue->level++;
    return true;
}

static bool peek(void *object, void *element) {
    queue_t *queue = object;
    if (queue_is_empty(queue)) return false;
    if (element) memcpy(element, slot(queue, 0), queue->element_size);
    return true;
}

static bool take(void *object, void *element) {
    queue_t *queue = object;
    if (!peek(queue, element)) return false;
    queue->first = index_of(queue, 1);
    queue->level--;
    return true;
}

void queue_init_with_spinlock(queue_t *queue, uint element_size, uint element_count, uint lock_num) {
    if (!element_size || !element_count) __sdk_fail(NULL, "A queue needs room for at least one element of one byte");
    uint8_t *data = calloc(element_count, element_size);
    if (!data) __sdk_fail(NULL, "There is not enough memory for a queue of %u times %u bytes", element_count, element_size);
    *queue = (queue_t){.data = data, .element_size = element_size, .element_count = element_count};
    lock_init(&queue->core, lock_num);
}

void queue_init(queue_t *queue, uint element_size, uint element_count) {
    queue_init_with_spinlock(queue, element_size, element_count, next_striped_spin_lock_num());
}

void queue_free(queue_t *queue) {
    free(queue->data);
    *queue = (queue_t){0};
}

bool queue_try_add(queue_t *queue, const void *element) {
    return __sdk_lock_until(&queue->core, add, (void *)element, nil_time);
}

bool queue_try_remove(queue_t *queue, void *element) { return __sdk_lock_until(&queue->core, take, element, nil_time); }

bool queue_try_peek(queue_t *queue, void *element) { return __sdk_lock_until(&queue->core, peek, element, nil_time); }

void queue_add_blocking(queue_t *queue, const void *element) {
    __sdk_lock_until(&queue->core, add, (void *)element, at_the_end_of_time);
}

void queue_remove_blocking(queue_t *queue, void *element) {
    __sdk_lock_until(&queue->core, take, element, at_the_end_of_time);
}

void queue_peek_blocking(queue_t *queue, void *element) {
    __sdk_lock_until(&queue->core, peek, element, at_the_end_of_time);
}
