// The two serial ports. Connect their pins with gpio_set_function(pin, GPIO_FUNC_UART).
#ifndef _HARDWARE_UART_H
#define _HARDWARE_UART_H

#include "hardware/regs/dreq.h"
#include "hardware/regs/intctrl.h"
#include "hardware/resets.h"
#include "hardware/structs/uart.h"

typedef struct uart_inst uart_inst_t;

/** The first UART, usually on GP0 (TX) and GP1 (RX). */
#define uart0 ((uart_inst_t *)uart0_hw)
/** The second UART, usually on GP4 (TX) and GP5 (RX). */
#define uart1 ((uart_inst_t *)uart1_hw)

#define UART_NUM(uart) ((uart) == uart1)
#define UART_INSTANCE(num) ((num) ? uart1 : uart0)
#define UART_IRQ_NUM(uart) (UART0_IRQ + UART_NUM(uart))
#define UART_RESET_NUM(uart) (RESET_UART0 + UART_NUM(uart))
#define UART_DREQ_NUM(uart, is_tx) (((is_tx) ? DREQ_UART0_TX : DREQ_UART0_RX) + 2 * UART_NUM(uart))
#define UART_CLOCK_NUM(uart) clk_peri
#define UART_FUNCSEL_NUM(uart, gpio) GPIO_FUNC_UART
#define PICO_DEFAULT_UART_INSTANCE() UART_INSTANCE(PICO_DEFAULT_UART)
/** The UART that printf uses. */
#define uart_default PICO_DEFAULT_UART_INSTANCE()

typedef enum { UART_PARITY_NONE, UART_PARITY_EVEN, UART_PARITY_ODD } uart_parity_t;

/** A UART's registers. */
static __force_inline uart_hw_t *uart_get_hw(uart_inst_t *uart) { return (uart_hw_t *)uart; }

/** 0 for uart0 and 1 for uart1. */
static inline uint uart_get_index(uart_inst_t *uart) { return UART_NUM(uart); }

/** uart0 for 0 and uart1 for 1. */
static inline uart_inst_t *uart_get_instance(uint num) { return UART_INSTANCE(num); }

/** The number by which the functions of hardware/resets.h know this UART. */
static inline uint uart_get_reset_num(uart_inst_t *uart) { return UART_RESET_NUM(uart); }

/** The request that paces a DMA channel sending to this UART, or receiving from it. */
static inline uint uart_get_dreq_num(uart_inst_t *uart, bool is_tx) { return UART_DREQ_NUM(uart, is_tx); }

/** An older name for uart_get_dreq_num. */
static inline uint uart_get_dreq(uart_inst_t *uart, bool is_tx) { return UART_DREQ_NUM(uart, is_tx); }

/** Resets a UART and starts it with 8 data bits, no parity and 1 stop bit. Returns the rate it really has. */
uint uart_init(uart_inst_t *uart, uint baudrate);

/** Turns a UART off by holding it in reset. */
void uart_deinit(uart_inst_t *uart);

/** Changes the number of bits a second. Returns the rate it really has, the nearest that the divider can make. */
uint uart_set_baudrate(uart_inst_t *uart, uint baudrate);

/** Sets the shape of each character: 5 to 8 data bits, 1 or 2 stop bits, and the parity. */
void uart_set_format(uart_inst_t *uart, uint data_bits, uint stop_bits, uart_parity_t parity);

/** Chooses whether the CTS pin can pause sending, and whether the RTS pin asks the other end to pause. */
void uart_set_hw_flow(uart_inst_t *uart, bool cts, bool rts);

/** Turns the 32-character queues on or off. With them off, every character raises an interrupt. */
void uart_set_fifo_enabled(uart_inst_t *uart, bool enabled);

/** Chooses whether the UART interrupts when it has received data, and when it has room to send more. */
void uart_set_irqs_enabled(uart_inst_t *uart, bool rx_has_data, bool tx_needs_data);

/** An older name for uart_set_irqs_enabled. */
static inline void uart_set_irq_enables(uart_inst_t *uart, bool rx_has_data, bool tx_needs_data) {
    uart_set_irqs_enabled(uart, rx_has_data, tx_needs_data);
}

/** Holds the TX pin low, which the other end sees as a break, or lets it go. */
void uart_set_break(uart_inst_t *uart, bool enabled);

/** Chooses whether uart_putc and uart_puts send \n as \r\n. At first they do not. */
void uart_set_translate_crlf(uart_inst_t *uart, bool translate);

/** Whether the UART has been started. */
bool uart_is_enabled(uart_inst_t *uart);

/** Whether a character can be sent without waiting. */
static inline bool uart_is_writable(uart_inst_t *uart) { return !(uart_get_hw(uart)->fr & UART_UARTFR_TXFF_BITS); }

/** Whether a character has arrived. */
static inline bool uart_is_readable(uart_inst_t *uart) { return !(uart_get_hw(uart)->fr & UART_UARTFR_RXFE_BITS); }

/** Waits at most this many microseconds for a character to arrive, and says whether one has. */
bool uart_is_readable_within_us(uart_inst_t *uart, uint32_t us);

/** Sends one byte exactly as it is, waiting for room in the queue. */
void uart_putc_raw(uart_inst_t *uart, char c);

/** Sends one character, waiting for room in the queue. */
void uart_putc(uart_inst_t *uart, char c);

/** Sends a string, with no newline added. */
void uart_puts(uart_inst_t *uart, const char *text);

/** Sends `length` bytes. It returns once the last is queued, which is before it has been sent. */
void uart_write_blocking(uart_inst_t *uart, const uint8_t *source, size_t length);

/** Waits for a character and returns it. */
char uart_getc(uart_inst_t *uart);

/** Waits until `length` bytes have arrived, and stores them. */
void uart_read_blocking(uart_inst_t *uart, uint8_t *destination, size_t length);

/** Waits until the last queued bit has left the pin. */
void uart_tx_wait_blocking(uart_inst_t *uart);

/** Waits until the default UART has sent everything. */
static inline void uart_default_tx_wait_blocking(void) { uart_tx_wait_blocking(uart_default); }

#endif
