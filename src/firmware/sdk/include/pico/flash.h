// Keeping everything else away from flash while it is erased or written.
#ifndef _PICO_FLASH_H
#define _PICO_FLASH_H

#include "pico.h"

/** Calls `function` with this core's interrupts held back and the other core paused. Returns PICO_OK,
 * PICO_ERROR_TIMEOUT, or PICO_ERROR_NOT_PERMITTED if the other core runs without flash_safe_execute_core_init. */
int flash_safe_execute(void (*function)(void *), void *argument, uint32_t timeout_ms);

/** Lets the other core pause this one in order to write flash. It takes over this core's FIFO. */
bool flash_safe_execute_core_init(void);

/** Undoes flash_safe_execute_core_init. */
bool flash_safe_execute_core_deinit(void);

#endif
