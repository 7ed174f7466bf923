#include "hardware/uart.h"

#include "hardware/timer.h"
#include "pico/core.h"

#define check_uart(uart) __sdk_require((uart) == uart0 || (uart) == uart1, "the UART must be uart0 or uart1")

static bool translates[NUM_UARTS];

uint uart_init(uart_inst_t *uart, uint baudrate) {
    check_uart(uart);
    __sdk_require(baudrate > 0, "the baud rate cannot be 0");
    translates[UART_NUM(uart)] = false;
    // The reset would cut off whatever printf has queued.
    if (uart_get_hw(uart) == __sdk_stdio_uart) __sdk_uart_drain(uart_get_hw(uart));
    return __sdk_uart_start(uart_get_hw(uart), baudrate);
}

void uart_deinit(uart_inst_t *uart) {
    check_uart(uart);
    reset_block_num(UART_RESET_NUM(uart));
}

// The line settings may change only while the UART is off and between characters. Returns what to put back in UARTCR.
static uint32_t pause(uart_hw_t *hw) {
    uint32_t control = hw->cr;
    __sdk_uart_drain(hw);
    hw->cr = control & ~UART_UARTCR_UARTEN_BITS;
    return control;
}

static void change_line(uart_hw_t *hw, uint32_t values, uint32_t mask) {
    uint32_t control = pause(hw);
    hw_write_masked(&hw->lcr_h, values, mask);
    hw->cr = control;
}

uint uart_set_baudrate(uart_inst_t *uart, uint baudrate) {
    __sdk_require(baudrate > 0, "the baud rate cannot be 0");
    uart_hw_t *hw = uart_get_hw(uart);
    uint32_t control = pause(hw);
    uint actual = __sdk_uart_set_rate(hw, baudrate);
    hw->cr = control;
    return actual;
}

void uart_set_format(uart_inst_t *uart, uint data_bits, uint stop_bits, uart_parity_t parity) {
    __sdk_require(data_bits >= 5 && data_bits <= 8, "a character has 5 to 8 data bits, not %u", data_bits);
    __sdk_require(stop_bits == 1 || stop_bits == 2, "a character has 1 or 2 stop bits, not %u", stop_bits);
    change_line(uart_get_hw(uart),
                __in_field(UART_UARTLCR_H_WLEN, data_bits - 5) | __in_field(UART_UARTLCR_H_STP2, stop_bits == 2) |
                    __in_field(UART_UARTLCR_H_PEN, parity != UART_PARITY_NONE) |
                    __in_field(UART_UARTLCR_H_EPS, parity == UART_PARITY_EVEN),
                UART_UARTLCR_H_WLEN_BITS | UART_UARTLCR_H_STP2_BITS | UART_UARTLCR_H_PEN_BITS |
                    UART_UARTLCR_H_EPS_BITS);
}

void uart_set_fifo_enabled(uart_inst_t *uart, bool enabled) {
    change_line(uart_get_hw(uart), __in_field(UART_UARTLCR_H_FEN, enabled), UART_UARTLCR_H_FEN_BITS);
}

void uart_set_break(uart_inst_t *uart, bool enabled) {
    change_line(uart_get_hw(uart), __in_field(UART_UARTLCR_H_BRK, enabled), UART_UARTLCR_H_BRK_BITS);
}

void uart_set_hw_flow(uart_inst_t *uart, bool cts, bool rts) {
    __hw_switch_bits(&uart_get_hw(uart)->cr, UART_UARTCR_CTSEN_BITS, cts);
    __hw_switch_bits(&uart_get_hw(uart)->cr, UART_UARTCR_RTSEN_BITS, rts);
}

void uart_set_irqs_enabled(uart_inst_t *uart, bool rx_has_data, bool tx_needs_data) {
    uart_hw_t *hw = uart_get_hw(uart);
    // The lowest thresholds, 4 characters. The timeout interrupt reports any fewer that are left waiting.
    if (rx_has_data) __write_field(hw->ifls, UART_UARTIFLS_RXIFLSEL, 0);
    if (tx_needs_data) __write_field(hw->ifls, UART_UARTIFLS_TXIFLSEL, 0);
    hw->imsc = (rx_has_data ? UART_UARTIMSC_RXIM_BITS | UART_UARTIMSC_RTIM_BITS : 0) |
               (tx_needs_data ? UART_UARTIMSC_TXIM_BITS : 0);
}

void uart_set_translate_crlf(uart_inst_t *uart, bool translate) { translates[UART_NUM(uart)] = translate; }

bool uart_is_enabled(uart_inst_t *uart) {
    return resets_hw->reset_done >> UART_RESET_NUM(uart) & 1 && uart_get_hw(uart)->cr & UART_UARTCR_UARTEN_BITS;
}

bool uart_is_readable_within_us(uart_inst_t *uart, uint32_t us) {
    uint32_t start = time_us_32();
    while (!uart_is_readable(uart)) {
        if (time_us_32() - start >= us) return false;
    }
    return true;
}

void uart_putc_raw(uart_inst_t *uart, char c) {
    while (!uart_is_writable(uart)) tight_loop_contents();
    uart_get_hw(uart)->dr = (uint8_t)c;
}

void uart_putc(uart_inst_t *uart, char c) {
    if (c == '\n' && translates[UART_NUM(uart)]) uart_putc_raw(uart, '\r');
    uart_putc_raw(uart, c);
}

void uart_puts(uart_inst_t *uart, const char *text) {
    for (char previous = 0; *text; previous = *text++) {
        if (previous == '\r') {
            uart_putc_raw(uart, *text);
        } else {
            uart_putc(uart, *text);
        }
    }
}

void uart_write_blocking(uart_inst_t *uart, const uint8_t *source, size_t length) {
    while (length--) uart_putc_raw(uart, (char)*source++);
}

char uart_getc(uart_inst_t *uart) {
    while (!uart_is_readable(uart)) tight_loop_contents();
    return (char)uart_get_hw(uart)->dr;
}

void uart_read_blocking(uart_inst_t *uart, uint8_t *destination, size_t length) {
    while (length--) *destination++ = (uint8_t)uart_getc(uart);
}

void uart_tx_wait_blocking(uart_inst_t *uart) {
    while (uart_get_hw(uart)->fr & UART_UARTFR_BUSY_BITS) tight_loop_contents();
}
