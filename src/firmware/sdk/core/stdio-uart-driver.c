// Standard input and output over a UART.
#include "hardware/regs/intctrl.h"
#include "hardware/resets.h"
#include "hardware/structs/io_bank0.h"
#include "hardware/structs/nvic.h"
#include "hardware/sync.h"
#include "pico/core.h"

uart_hw_t *__sdk_stdio_uart;

// Sleeps while a flag is set, woken by a UART interrupt that is never taken. It may return early.
// It returns at once if the program uses that interrupt, or in a handler, which it might not be able to wake.
static void doze_while(uart_hw_t *uart, uint32_t flag, uint32_t wakers) {
    uint32_t irq = 1u << (uart == uart0_hw ? UART0_IRQ : UART1_IRQ);
    uint32_t saved = save_and_disable_interrupts();
    if (!__get_current_exception() && !uart->imsc && !(nvic_hw->iser & irq)) {
        nvic_hw->iser = irq;
        hw_set_bits(&uart->imsc, wakers);
        if (uart->fr & flag) __wfi();
        hw_clear_bits(&uart->imsc, wakers);
        nvic_hw->icer = irq;
        nvic_hw->icpr = irq;
    }
    restore_interrupts(saved);
}

static void send(const char *text, int length) {
    uart_hw_t *uart = __sdk_stdio_uart;
    while (length > 0) {
        // A handler that prints could take the last free place between the test and the write.
        uint32_t saved = save_and_disable_interrupts();
        bool room = !(uart->fr & UART_UARTFR_TXFF_BITS);
        if (room) {
            uart->dr = (uint8_t)*text++;
            length--;
        }
        restore_interrupts(saved);
        if (!room) doze_while(uart, UART_UARTFR_TXFF_BITS, UART_UARTIMSC_TXIM_BITS);
    }
}

static void flush(void) { __sdk_uart_drain(__sdk_stdio_uart); }

static int receive(char *buffer, int length) {
    uart_hw_t *uart = __sdk_stdio_uart;
    int count = 0;
    while (count < length && !(uart->fr & UART_UARTFR_RXFE_BITS)) buffer[count++] = (char)uart->dr;
    return count ? count : PICO_ERROR_NO_DATA;
}

static void wait_for_input(void) {
    doze_while(__sdk_stdio_uart, UART_UARTFR_RXFE_BITS, UART_UARTIMSC_RXIM_BITS | UART_UARTIMSC_RTIM_BITS);
}

stdio_driver_t stdio_uart = {
    .out_chars = send,
    .out_flush = flush,
    .in_chars = receive,
    .wait_for_chars = wait_for_input,
    .crlf_enabled = true,
};

// After a bare start, nothing that the UART depends on is running yet.
static void prepare_chip(void) {
    if (!__sdk_clock_rate(clk_peri)) {
        __sdk_xosc_start();
        // The rate is left unrecorded, since a bare program may go on to change it by hand.
        __sdk_clock_switch(clk_peri, 0, CLOCKS_CLK_PERI_CTRL_AUXSRC_VALUE_XOSC_CLKSRC, 0, 0);
    }
    const uint32_t pins = RESETS_RESET_IO_BANK0_BITS | RESETS_RESET_PADS_BANK0_BITS;
    if (resets_hw->reset & pins) unreset_block_mask_wait_blocking(pins);
}

void __sdk_stdio_uart_start(uart_hw_t *uart, uint baudrate, int tx_pin, int rx_pin) {
    if (__sdk_stdio_uart) flush();
    prepare_chip();
    __sdk_uart_start(uart, baudrate);
    if (tx_pin >= 0) __sdk_pin_route((uint)tx_pin, GPIO_FUNC_UART);
    if (rx_pin >= 0) __sdk_pin_route((uint)rx_pin, GPIO_FUNC_UART);
    __sdk_stdio_uart = uart;
    __sdk_stdio_enable(&stdio_uart, true);
}

static void route_if_unused(uint gpio) {
    if (__field_of(io_bank0_hw->io[gpio].ctrl, IO_BANK0_GPIO0_CTRL_FUNCSEL) != GPIO_FUNC_NULL) return;
    __sdk_pin_route(gpio, GPIO_FUNC_UART);
}

// The program did not ask for this, so whatever it has set up itself stays as it is.
void __sdk_stdio_uart_start_unasked(void) {
    bool running = resets_hw->reset_done & RESETS_RESET_UART0_BITS && uart0_hw->cr & UART_UARTCR_UARTEN_BITS;
    if (!running) __sdk_stdio_uart_start(uart0_hw, PICO_DEFAULT_UART_BAUD_RATE, -1, -1);
    if (resets_hw->reset & RESETS_RESET_IO_BANK0_BITS || resets_hw->reset & RESETS_RESET_PADS_BANK0_BITS) prepare_chip();
    route_if_unused(PICO_DEFAULT_UART_TX_PIN);
    route_if_unused(PICO_DEFAULT_UART_RX_PIN);
    __sdk_stdio_uart = uart0_hw;
    __sdk_stdio_enable(&stdio_uart, true);
}
