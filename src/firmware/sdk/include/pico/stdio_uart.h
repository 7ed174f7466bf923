// Standard input and output over a UART.
#ifndef _PICO_STDIO_UART_H
#define _PICO_STDIO_UART_H

#include "hardware/uart.h"

/** The UART's stdio driver. */
extern struct stdio_driver stdio_uart;

/** Starts standard input and output on this UART and these pins. A pin of -1 leaves that direction out. */
void stdio_uart_init_full(uart_inst_t *uart, uint baudrate, int tx_pin, int rx_pin);

/** Undoes stdio_uart_init_full, once the output has finished. */
void stdio_uart_deinit_full(uart_inst_t *uart, int tx_pin, int rx_pin);

/** Starts standard input and output on the default UART and pins. */
static inline void stdio_uart_init(void) {
    stdio_uart_init_full(uart_default, PICO_DEFAULT_UART_BAUD_RATE, PICO_DEFAULT_UART_TX_PIN, PICO_DEFAULT_UART_RX_PIN);
}

/** Starts only standard output on the default UART, leaving the receive pin free. */
static inline void stdout_uart_init(void) {
    stdio_uart_init_full(uart_default, PICO_DEFAULT_UART_BAUD_RATE, PICO_DEFAULT_UART_TX_PIN, -1);
}

/** Starts only standard input on the default UART, leaving the transmit pin free. */
static inline void stdin_uart_init(void) {
    stdio_uart_init_full(uart_default, PICO_DEFAULT_UART_BAUD_RATE, -1, PICO_DEFAULT_UART_RX_PIN);
}

/** Undoes stdio_uart_init. */
static inline void stdio_uart_deinit(void) {
    stdio_uart_deinit_full(uart_default, PICO_DEFAULT_UART_TX_PIN, PICO_DEFAULT_UART_RX_PIN);
}

/** Undoes stdout_uart_init. */
static inline void stdout_uart_deinit(void) { stdio_uart_deinit_full(uart_default, PICO_DEFAULT_UART_TX_PIN, -1); }

/** Undoes stdin_uart_init. */
static inline void stdin_uart_deinit(void) { stdio_uart_deinit_full(uart_default, -1, PICO_DEFAULT_UART_RX_PIN); }

#endif
