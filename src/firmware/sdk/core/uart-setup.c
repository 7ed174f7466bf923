#include "hardware/resets.h"
#include "hardware/structs/io_bank0.h"
#include "hardware/structs/pads_bank0.h"
#include "pico/core.h"

// In 64ths: the divider has a 16-bit whole part and a 6-bit fraction.
#define LEAST_DIVISOR 64u
#define GREATEST_DIVISOR (65535u * 64)

void __sdk_pin_route(uint gpio, uint function) {
    hw_write_masked(&pads_bank0_hw->io[gpio], PADS_BANK0_GPIO0_IE_BITS,
                    PADS_BANK0_GPIO0_IE_BITS | PADS_BANK0_GPIO0_OD_BITS);
    io_bank0_hw->io[gpio].ctrl = function;
}

uint __sdk_uart_set_rate(uart_hw_t *uart, uint baudrate) {
    // A bit lasts 16 periods of the divided clock, so the divisor in 64ths is 4 * clock / rate.
    uint32_t scaled_clock = 4 * __sdk_clock_rate(clk_peri);
    uint32_t divisor = (scaled_clock + baudrate / 2) / baudrate;
    divisor = MIN(MAX(divisor, LEAST_DIVISOR), GREATEST_DIVISOR);
    uart->ibrd = divisor / 64;
    uart->fbrd = divisor % 64;
    // The divisor takes effect at the next write of the line control register.
    uart->lcr_h = uart->lcr_h;
    return scaled_clock / divisor;
}

uint __sdk_uart_start(uart_hw_t *uart, uint baudrate) {
    if (!__sdk_clock_rate(clk_peri)) return 0;
    reset_unreset_block_num_wait_blocking(uart == uart0_hw ? RESET_UART0 : RESET_UART1);
    uart->lcr_h = __in_field(UART_UARTLCR_H_WLEN, 8 - 5) | UART_UARTLCR_H_FEN_BITS;
    uint actual = __sdk_uart_set_rate(uart, baudrate);
    uart->dmacr = UART_UARTDMACR_TXDMAE_BITS | UART_UARTDMACR_RXDMAE_BITS;
    uart->cr = UART_UARTCR_UARTEN_BITS | UART_UARTCR_TXE_BITS | UART_UARTCR_RXE_BITS;
    return actual;
}

void __sdk_uart_drain(uart_hw_t *uart) {
    const uint32_t sending = UART_UARTCR_UARTEN_BITS | UART_UARTCR_TXE_BITS;
    if (!(resets_hw->reset_done >> (uart == uart0_hw ? RESET_UART0 : RESET_UART1) & 1)) return;
    if (!(clocks_hw->clk[clk_peri].ctrl & CLOCKS_CLK_PERI_CTRL_ENABLE_BITS)) return;
    if ((uart->cr & sending) != sending || !uart->ibrd || uart->lcr_h & UART_UARTLCR_H_BRK_BITS) return;
    while (uart->fr & UART_UARTFR_BUSY_BITS) {
        if (uart->cr & UART_UARTCR_CTSEN_BITS && !(uart->fr & UART_UARTFR_CTS_BITS)) return;
    }
}
