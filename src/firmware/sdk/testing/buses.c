// UART1 and SPI0 are looped back (GP8 to GP9, GP19 to GP16), and I2C0 is wired to I2C1 (GP4 to GP6, GP5 to GP7).
#include "check.h"
#include "hardware/spi.h"
#include "pico/i2c_slave.h"

#define SLAVE 0x42

static const uint8_t MESSAGE[] = "longer than the FIFO of eight";
static uint8_t received[sizeof MESSAGE];

static void serial(void) {
    // The datasheet's example: 125 MHz gives 115200 baud as 115207.
    EQUAL(uart_init(uart1, 115200), 115207);
    gpio_set_function(8, GPIO_FUNC_UART);
    gpio_set_function(9, GPIO_FUNC_UART);
    uart_set_format(uart1, 7, 2, UART_PARITY_EVEN);
    CHECK(!uart_is_readable_within_us(uart1, 200));
    uart_putc_raw(uart1, 0x80 | 'A');
    EQUAL(uart_getc(uart1), 'A');
}

static void spi_loop(void) {
    // Both divisors are whole numbers and the first is even, so 125 MHz / 126 is the nearest below 1 MHz.
    EQUAL(spi_init(spi0, 1000000), 992063);
    BETWEEN(spi_set_baudrate(spi0, 10000), 9950, 10000);
    EQUAL(spi_set_baudrate(spi0, 100000000), 62500000);
    spi_set_baudrate(spi0, 4000000);
    gpio_set_function_masked(1 << 16 | 1 << 18 | 1 << 19, GPIO_FUNC_SPI);
    EQUAL(spi_write_blocking(spi0, MESSAGE, sizeof MESSAGE), sizeof MESSAGE);
    CHECK(!spi_is_busy(spi0) && !spi_is_readable(spi0));
    spi_write_read_blocking(spi0, MESSAGE, received, sizeof MESSAGE);
    CHECK(memcmp(received, MESSAGE, sizeof MESSAGE) == 0);
    uint16_t words[2];
    spi_set_format(spi0, 12, SPI_CPOL_1, SPI_CPHA_1, SPI_MSB_FIRST);
    spi_read16_blocking(spi0, 0xfabc, words, 2);
    EQUAL(words[1], 0xabc);
}

// A memory whose first byte in each write is an address.
static uint8_t memory[256], cursor;
static volatile int finishes;

static void serve(i2c_inst_t *i2c, i2c_slave_event_t event) {
    static bool addressed;
    if (event == I2C_SLAVE_REQUEST) i2c_write_byte_raw(i2c, memory[cursor++]);
    if (event == I2C_SLAVE_RECEIVE) *(addressed ? &memory[cursor++] : &cursor) = i2c_read_byte_raw(i2c);
    if (event == I2C_SLAVE_FINISH) finishes++;
    addressed = event == I2C_SLAVE_RECEIVE;
}

static void i2c_pair(void) {
    for (uint pin = 4; pin < 8; pin++) {
        gpio_pull_up(pin);
        gpio_set_function(pin, GPIO_FUNC_I2C);
    }
    EQUAL(i2c_init(i2c0, 100000), 100000);
    i2c_init(i2c1, 100000);
    i2c_slave_init(i2c1, SLAVE, serve);
    const uint8_t place = 16;
    EQUAL(i2c_write_blocking(i2c0, SLAVE + 1, &place, 1, false), PICO_ERROR_GENERIC);
    EQUAL(i2c_read_blocking(i2c0, SLAVE + 1, received, 2, true), PICO_ERROR_GENERIC);

    EQUAL(i2c_write_burst_blocking(i2c0, SLAVE, &place, 1), 1);
    // Thirty bytes of nine clock pulses at 100 kHz.
    BETWEEN(MICROSECONDS_FOR(i2c_write_blocking(i2c0, SLAVE, MESSAGE, sizeof MESSAGE, false)), 2700, 2900);
    memset(received, 0, sizeof received);
    EQUAL(i2c_write_blocking(i2c0, SLAVE, &place, 1, true), 1);
    EQUAL(i2c_read_burst_blocking(i2c0, SLAVE, received, 3), 3);
    EQUAL(i2c_read_blocking(i2c0, SLAVE, received + 3, sizeof received - 3, false), sizeof received - 3);
    CHECK(memcmp(received, MESSAGE, sizeof MESSAGE) == 0);
    EQUAL(finishes, 3);

    // After a time-out, the next transfer works even if it follows at once.
    EQUAL(i2c_write_timeout_us(i2c0, SLAVE, MESSAGE, sizeof MESSAGE, false, 400), PICO_ERROR_TIMEOUT);
    EQUAL(i2c_write_timeout_per_char_us(i2c0, SLAVE, &place, 1, false, 1000), 1);
    EQUAL(i2c_read_timeout_us(i2c0, SLAVE, received, 1, false, 1000), 1);
    EQUAL(received[0], 'l');
}

int main(void) {
    serial();
    spi_loop();
    i2c_pair();
}
