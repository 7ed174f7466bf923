// The SDK's share of start-up.
#ifndef _PICO_RUNTIME_H
#define _PICO_RUNTIME_H

#include "pico.h"

/** Resets the peripherals, starts the clocks at 125 MHz and the timer, and moves the vector table to RAM.
 * Start-up calls it before main, except in a program built with --bare. */
void runtime_init(void);

#endif
