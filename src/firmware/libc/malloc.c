/* The heap: the SRAM between the variables and the stacks. Free blocks are listed in address order, and joined. */
#include <errno.h>
#include <malloc.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#include "../runtime/lock.h"

#define ALIGNMENT 8

struct block {
    /* In bytes, this header included. */
    size_t size;
    /* The next free block. A block in use points to itself instead, which lets free notice a bad pointer. */
    struct block *next;
};

extern char __end__[], __HeapLimit[];
static struct block *free_blocks;
static bool started;

static uintptr_t round_up(uintptr_t value, size_t alignment) {
    return (value + alignment - 1) & -alignment;
}

static struct block *after(struct block *block, size_t bytes) {
    return (struct block *)((char *)block + bytes);
}

static void release(struct block *block) {
    struct block *previous = NULL, **link = &free_blocks;
    while (*link && *link < block) link = &(previous = *link)->next;
    block->next = *link;
    *link = block;
    if (after(block, block->size) == block->next) *block = (struct block){block->size + block->next->size, block->next->next};
    if (previous && after(previous, previous->size) == block) *previous = (struct block){previous->size + block->size, block->next};
}

/* Cuts a block down to `size`, and returns the part cut off. */
static struct block *split(struct block *block, size_t size) {
    struct block *rest = after(block, size);
    *rest = (struct block){block->size - size, block->next};
    *block = (struct block){size, rest};
    return rest;
}

/* Takes `size` bytes from the front of the free block at `link`. */
static struct block *take(struct block **link, size_t size) {
    struct block *block = *link;
    if (block->size > size) split(block, size);
    *link = block->next;
    return block->next = block;
}

/* Too large a request becomes one that no block can meet, where rounding it up would wrap round. */
static size_t block_size(size_t size) {
    return size > PTRDIFF_MAX ? PTRDIFF_MAX : round_up(size + !size, ALIGNMENT) + sizeof(struct block);
}

static void start(void) {
    uintptr_t first = round_up((uintptr_t)__end__, ALIGNMENT), limit = (uintptr_t)__HeapLimit & -ALIGNMENT;
    started = true;
    if (limit <= first) return;
    free_blocks = (struct block *)first;
    *free_blocks = (struct block){limit - first, NULL};
}

void *memalign(size_t alignment, size_t size) {
    if (alignment == 0 || alignment & (alignment - 1)) {
        errno = EINVAL;
        return NULL;
    }
    size = block_size(size);
    void *memory = NULL;
    uint32_t masked = runtime_lock();
    if (!started) start();
    for (struct block **link = &free_blocks; *link; link = &(*link)->next) {
        size_t gap = -(uintptr_t)(*link + 1) & (alignment - 1);
        if ((*link)->size < size || (*link)->size - size < gap) continue;
        if (gap > 0) {
            split(*link, gap);
            link = &(*link)->next;
        }
        memory = take(link, size) + 1;
        break;
    }
    runtime_unlock(masked);
    if (!memory) errno = ENOMEM;
    return memory;
}

void *aligned_alloc(size_t alignment, size_t size) {
    return memalign(alignment, size);
}

void *malloc(size_t size) {
    return memalign(ALIGNMENT, size);
}

void *calloc(size_t count, size_t size) {
    size = count && size > SIZE_MAX / count ? SIZE_MAX : count * size;
    void *memory = malloc(size);
    return memory ? memset(memory, 0, size) : NULL;
}

static struct block *block_of(void *memory) {
    struct block *block = (struct block *)memory - 1;
    uintptr_t address = (uintptr_t)block;
    bool in_heap = address % ALIGNMENT == 0 && address >= (uintptr_t)__end__ && address < (uintptr_t)__HeapLimit;
    if (in_heap && block->next == block) return block;
    fputs("free or realloc: this memory is already free, did not come from malloc, or was overwritten\n", stderr);
    abort();
}

void free(void *memory) {
    if (!memory) return;
    struct block *block = block_of(memory);
    uint32_t masked = runtime_lock();
    release(block);
    runtime_unlock(masked);
}

/* Shrinks a block, or grows it into a free block just after it. */
static bool resize(struct block *block, size_t size) {
    if (size < block->size) {
        release(split(block, size));
        block->next = block;
    } else if (size > block->size) {
        struct block **link = &free_blocks;
        while (*link && *link < block) link = &(*link)->next;
        if (*link != after(block, block->size) || (*link)->size < size - block->size) return false;
        take(link, size - block->size);
        block->size = size;
    }
    return true;
}

void *realloc(void *memory, size_t size) {
    if (!memory) return malloc(size);
    struct block *block = block_of(memory);
    uint32_t masked = runtime_lock();
    bool resized = resize(block, block_size(size));
    runtime_unlock(masked);
    if (resized) return memory;
    void *moved = malloc(size);
    if (moved) {
        memcpy(moved, memory, block->size - sizeof *block);
        free(memory);
    }
    return moved;
}
