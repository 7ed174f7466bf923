#include <string.h>

#include "hardware/gpio.h"
#include "pico/core.h"
#include "pico/time.h"

void stdio_flush(void) { __sdk_stdio_flush(); }

void stdio_set_driver_enabled(stdio_driver_t *driver, bool enabled) { __sdk_stdio_enable(driver, enabled); }

void stdio_filter_driver(stdio_driver_t *driver) { __sdk_stdio.only = driver; }

void stdio_set_translate_crlf(stdio_driver_t *driver, bool translate) { driver->crlf_enabled = translate; }

void stdio_uart_init_full(uart_inst_t *uart, uint baudrate, int tx_pin, int rx_pin) {
    __sdk_require(baudrate > 0, "the baud rate cannot be 0");
    if (tx_pin >= 0) check_gpio_param(tx_pin);
    if (rx_pin >= 0) check_gpio_param(rx_pin);
    __sdk_stdio_uart_start(uart_get_hw(uart), baudrate, tx_pin, rx_pin);
}

void stdio_uart_deinit_full(uart_inst_t *uart, int tx_pin, int rx_pin) {
    __sdk_uart_drain(uart_get_hw(uart));
    __sdk_stdio_enable(&stdio_uart, false);
    if (tx_pin >= 0) __sdk_pin_route((uint)tx_pin, GPIO_FUNC_NULL);
    if (rx_pin >= 0) __sdk_pin_route((uint)rx_pin, GPIO_FUNC_NULL);
    reset_block_num(uart_get_reset_num(uart));
}

int stdio_put_string(const char *text, int length, bool newline, bool cr_translation) {
    if (length < 0) length = (int)strlen(text);
    __sdk_stdio_put(text, length, newline, cr_translation);
    return length;
}

static int put_character(int c, bool translate) {
    char byte = (char)c;
    __sdk_stdio_put(&byte, 1, false, translate);
    return c;
}

int stdio_putchar(int c) { return put_character(c, true); }

int putchar_raw(int c) { return put_character(c, false); }

int stdio_putchar_raw(int c) { return putchar_raw(c); }

int stdio_puts(const char *text) { return stdio_put_string(text, -1, true, true); }

int puts_raw(const char *text) { return stdio_put_string(text, -1, true, false); }

int stdio_puts_raw(const char *text) { return puts_raw(text); }

int stdio_get_until(char *buffer, int length, absolute_time_t until) {
    if (is_at_the_end_of_time(until)) return __sdk_stdio_get(buffer, length);
    do {
        int count = __sdk_stdio_poll(buffer, length);
        if (count) return count;
    } while (!time_reached(until));
    return PICO_ERROR_TIMEOUT;
}

int getchar_timeout_us(uint32_t timeout_us) {
    char c;
    return stdio_get_until(&c, 1, make_timeout_time_us(timeout_us)) > 0 ? (uint8_t)c : PICO_ERROR_TIMEOUT;
}

int stdio_getchar_timeout_us(uint32_t timeout_us) { return getchar_timeout_us(timeout_us); }

int stdio_getchar(void) {
    char c;
    __sdk_stdio_get(&c, 1);
    return (uint8_t)c;
}
