// Private to the SDK: the part that every program links, for start-up and printf.
// Its names are reserved ones, so a program is free to write its own uart_init or pll_init.
#ifndef _PICO_CORE_H
#define _PICO_CORE_H

#include "hardware/structs/clocks.h"
#include "hardware/structs/pll.h"
#include "hardware/structs/uart.h"
#include "pico/stdio/driver.h"

/** What each clock was last set to, or 0. */
extern uint32_t __sdk_clock_hz[CLK_COUNT];

/** A clock's frequency as set through the SDK, or else as its registers imply. 0 if it is stopped or unknown. */
uint32_t __sdk_clock_rate(clock_num_t clock);
/** Moves a clock to a source without a glitch. The divisor is in 256ths. */
void __sdk_clock_switch(clock_num_t clock, uint32_t src, uint32_t auxsrc, uint32_t divisor, uint32_t hz);
/** Moves clk_ref or clk_sys to a source that needs no AUXSRC, and waits until it has arrived. */
void __sdk_clock_select(clock_num_t clock, uint32_t src);
void __sdk_xosc_start(void);
void __sdk_pll_start(pll_hw_t *pll, uint ref_div, uint feedback_div, uint post_div1, uint post_div2);

void __sdk_pin_route(uint gpio, uint function);
uint __sdk_uart_start(uart_hw_t *uart, uint baudrate);
uint __sdk_uart_set_rate(uart_hw_t *uart, uint baudrate);
/** Waits until the last bit has left, unless the UART is in a state in which it never would. */
void __sdk_uart_drain(uart_hw_t *uart);

/** This core's vector table, which it first moves to RAM if it is still in flash. */
void (**__sdk_vector_table(void))(void);

struct __sdk_stdio {
    stdio_driver_t *drivers;
    /** When set, the only driver in use. */
    stdio_driver_t *only;
    /** Some driver has been chosen, by the program or for it. */
    bool started;
    /** The program chose none, so it is taken for ordinary C that expects lines of input. */
    bool automatic;
    /** 1 + the number of the core that is writing, or 0. */
    volatile uint8_t writer;
};
extern struct __sdk_stdio __sdk_stdio;
extern stdio_driver_t stdio_uart;

#define __sdk_each_stdio_driver(driver)                                               \
    for (stdio_driver_t *driver = __sdk_stdio.drivers; driver; driver = driver->next) \
        if (!__sdk_stdio.only || __sdk_stdio.only == driver)

void __sdk_stdio_enable(stdio_driver_t *driver, bool enabled);
/** Starts the UART driver if the program has chosen no driver. */
void __sdk_stdio_ensure_started(void);
void __sdk_stdio_put(const char *text, int length, bool newline, bool translate);
void __sdk_stdio_flush(void);
/** Takes whatever input has arrived, and returns how much: 0 for none. */
int __sdk_stdio_poll(char *buffer, int length);
/** Waits for at least one character. */
int __sdk_stdio_get(char *buffer, int length);

/** The UART behind the stdio_uart driver. */
extern uart_hw_t *__sdk_stdio_uart;
void __sdk_stdio_uart_start(uart_hw_t *uart, uint baudrate, int tx_pin, int rx_pin);
void __sdk_stdio_uart_start_unasked(void);

int _write(int file, const char *text, int length);
int _read(int file, char *buffer, int length);
void _exit(int status) __attribute__((noreturn));

#endif
