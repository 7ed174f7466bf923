// Handlers for the processor's own exceptions, such as SysTick and HardFault.
#ifndef _HARDWARE_EXCEPTION_H
#define _HARDWARE_EXCEPTION_H

#include "hardware/address_mapped.h"

enum exception_number {
    MIN_EXCEPTION_NUM = 2,
    NMI_EXCEPTION = 2,
    HARDFAULT_EXCEPTION = 3,
    SVCALL_EXCEPTION = 11,
    PENDSV_EXCEPTION = 14,
    SYSTICK_EXCEPTION = 15,
    MAX_EXCEPTION_NUM = 15,
};

#define PICO_HIGHEST_EXCEPTION_PRIORITY 0x00
#define PICO_LOWEST_EXCEPTION_PRIORITY 0xff

typedef void (*exception_handler_t)(void);

/** Makes a function the handler of an exception. Returns the one before, for exception_restore_handler. */
exception_handler_t exception_set_exclusive_handler(enum exception_number num, exception_handler_t handler);

/** Puts back the handler that exception_set_exclusive_handler returned. */
void exception_restore_handler(enum exception_number num, exception_handler_t original);

/** What the vector table holds for an exception. */
exception_handler_t exception_get_vtable_handler(enum exception_number num);

/** Sets how urgent SVC, PendSV or SysTick is: lower is more urgent. Returns false for any other exception. */
bool exception_set_priority(uint num, uint8_t priority);

/** How urgent SVC, PendSV or SysTick is on this core. */
uint exception_get_priority(uint num);

#endif
