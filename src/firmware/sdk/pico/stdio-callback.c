// Telling a program that input has arrived. Apart from the UART driver, so that printf alone links no interrupt code.
#include "hardware/irq.h"
#include "pico/core.h"

#define RECEIVE_INTERRUPTS (UART_UARTIMSC_RXIM_BITS | UART_UARTIMSC_RTIM_BITS)

static void (*uart_callback)(void *);
static void *uart_context;
static int (*plain_receive)(char *, int);

// The interrupt stays raised while the FIFO holds data, so it is masked until the program has read some.
static void on_uart_input(void) {
    hw_clear_bits(&__sdk_stdio_uart->imsc, RECEIVE_INTERRUPTS);
    if (uart_callback) uart_callback(uart_context);
}

static int receive_and_listen_again(char *buffer, int length) {
    int count = plain_receive(buffer, length);
    if (uart_callback) hw_set_bits(&__sdk_stdio_uart->imsc, RECEIVE_INTERRUPTS);
    return count;
}

static void set_uart_callback(void (*callback)(void *), void *context) {
    uart_inst_t *uart = (uart_inst_t *)__sdk_stdio_uart;
    uint irq = UART_IRQ_NUM(uart);
    if (uart_callback) {
        uart_set_irqs_enabled(uart, false, false);
        irq_set_enabled(irq, false);
        irq_remove_handler(irq, on_uart_input);
        stdio_uart.in_chars = plain_receive;
    }
    uart_callback = callback;
    uart_context = context;
    if (!callback) return;
    plain_receive = stdio_uart.in_chars;
    stdio_uart.in_chars = receive_and_listen_again;
    irq_set_exclusive_handler(irq, on_uart_input);
    irq_set_enabled(irq, true);
    uart_set_irqs_enabled(uart, true, false);
}

void stdio_set_chars_available_callback(void (*callback)(void *), void *context) {
    __sdk_stdio_ensure_started();
    stdio_uart.set_chars_available_callback = set_uart_callback;
    __sdk_each_stdio_driver(driver) {
        if (driver->set_chars_available_callback) driver->set_chars_available_callback(callback, context);
    }
}
