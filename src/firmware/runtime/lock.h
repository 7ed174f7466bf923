/* Shuts out interrupts and the other core for a few instructions. The Cortex-M0+ has no exclusive loads to do it with. */
#pragma once

#include <stdint.h>

/* SIO.SPINLOCK13, which the Pico SDK sets aside for atomics. A read claims it or gives 0; a write frees it. */
#define RUNTIME_SPINLOCK (*(volatile uint32_t *)0xd0000134)

/* Returns what to pass to runtime_unlock. */
static inline uint32_t runtime_lock(void) {
    uint32_t masked;
    __asm__ volatile("mrs %0, primask\n\tcpsid i" : "=l"(masked) : : "memory");
    while (!RUNTIME_SPINLOCK) {}
    __asm__ volatile("" : : : "memory");
    return masked;
}

static inline void runtime_unlock(uint32_t masked) {
    __asm__ volatile("" : : : "memory");
    RUNTIME_SPINLOCK = 1;
    __asm__ volatile("msr primask, %0" : : "l"(masked) : "memory");
}
