#include "hardware/clocks.h"
#include "pico/stdlib.h"

static void send(const char *text) {
    for (; *text; text++) {
        while (uart0_hw->fr & UART_UARTFR_TXFF_BITS) {} // wait for room
        uart0_hw->dr = *text;
    }
}

int main(void) {
    // Start-up code has started the UART's clock. Stop it, to begin from nothing.
    clocks_hw->clk[clk_peri].ctrl = 0;

    uart0_hw->ibrd = 1000; // the whole part of the divider
    uart0_hw->fbrd = 0;    // and its 64ths
    uart0_hw->lcr_h = UART_UARTLCR_H_WLEN_BITS | UART_UARTLCR_H_FEN_BITS; // 8 bits, with a queue
    uart0_hw->cr = UART_UARTCR_UARTEN_BITS | UART_UARTCR_TXE_BITS;
    gpio_set_function(0, GPIO_FUNC_UART);
    while (true) {
        send("UUUUUUUU");
    }
}
