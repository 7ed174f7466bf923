// What most programs need: pins, time, the UART, and standard input and output.
#ifndef _PICO_STDLIB_H
#define _PICO_STDLIB_H

#include "hardware/gpio.h"
#include "hardware/uart.h"
#include "pico.h"
#include "pico/stdio.h"
#include "pico/time.h"

/** Starts the default UART on its pins, for standard input and output. */
static inline void setup_default_uart(void) { stdio_uart_init(); }

#endif
