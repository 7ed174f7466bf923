#include "hardware/spi.h"

#include "hardware/resets.h"
#include "pico/core.h"

#define FIFO_DEPTH 8
// The clock is divided by an even prescaler, and then again.
#define GREATEST_PRESCALER 254
#define GREATEST_SECOND_DIVISOR 256

#define check_spi(spi) __sdk_require((spi) == spi0 || (spi) == spi1, "the port must be spi0 or spi1")

static uint divide_up(uint a, uint b) { return a / b + (a % b != 0); }

// Settings may change only while the port is off.
static void change(spi_hw_t *hw, io_rw_32 *reg, uint32_t values, uint32_t mask) {
    uint32_t enabled = hw->cr1 & SPI_SSPCR1_SSE_BITS;
    hw_clear_bits(&hw->cr1, enabled);
    hw_write_masked(reg, values, mask);
    hw_set_bits(&hw->cr1, enabled);
}

uint spi_init(spi_inst_t *spi, uint baudrate) {
    check_spi(spi);
    reset_unreset_block_num_wait_blocking(RESET_SPI0 + SPI_NUM(spi));
    spi_set_format(spi, 8, SPI_CPOL_0, SPI_CPHA_0, SPI_MSB_FIRST);
    uint actual = spi_set_baudrate(spi, baudrate);
    spi_get_hw(spi)->dmacr = SPI_SSPDMACR_TXDMAE_BITS | SPI_SSPDMACR_RXDMAE_BITS;
    spi_get_hw(spi)->cr1 = SPI_SSPCR1_SSE_BITS;
    return actual;
}

void spi_deinit(spi_inst_t *spi) {
    check_spi(spi);
    reset_block_num(RESET_SPI0 + SPI_NUM(spi));
}

uint spi_set_baudrate(spi_inst_t *spi, uint baudrate) {
    __sdk_require(baudrate > 0, "the baud rate cannot be 0");
    spi_hw_t *hw = spi_get_hw(spi);
    uint divisor = divide_up(__sdk_clock_rate(clk_peri), baudrate);
    __sdk_require(divisor > 0, "clk_peri is not running at a known rate");
    uint prescaler = 2 * divide_up(divisor, 2 * GREATEST_SECOND_DIVISOR);
    __sdk_require(prescaler <= GREATEST_PRESCALER, "the clock cannot be divided down to %u Hz", baudrate);
    change(hw, &hw->cpsr, prescaler, SPI_SSPCPSR_BITS);
    change(hw, &hw->cr0, __in_field(SPI_SSPCR0_SCR, divide_up(divisor, prescaler) - 1), SPI_SSPCR0_SCR_BITS);
    return spi_get_baudrate(spi);
}

uint spi_get_baudrate(const spi_inst_t *spi) {
    const spi_hw_t *hw = spi_get_const_hw(spi);
    uint divisor = hw->cpsr * (__field_of(hw->cr0, SPI_SSPCR0_SCR) + 1);
    return divisor ? __sdk_clock_rate(clk_peri) / divisor : 0;
}

void spi_set_format(spi_inst_t *spi, uint data_bits, spi_cpol_t cpol, spi_cpha_t cpha, spi_order_t order) {
    __sdk_require(data_bits >= 4 && data_bits <= 16, "a word has 4 to 16 bits, not %d", data_bits);
    __sdk_require(order == SPI_MSB_FIRST, "the hardware can only send the most significant bit first");
    uint32_t format =
        __in_field(SPI_SSPCR0_DSS, data_bits - 1) | __in_field(SPI_SSPCR0_SPO, cpol) | __in_field(SPI_SSPCR0_SPH, cpha);
    spi_hw_t *hw = spi_get_hw(spi);
    change(hw, &hw->cr0, format, SPI_SSPCR0_DSS_BITS | SPI_SSPCR0_SPO_BITS | SPI_SSPCR0_SPH_BITS);
}

void spi_set_slave(spi_inst_t *spi, bool slave) {
    spi_hw_t *hw = spi_get_hw(spi);
    change(hw, &hw->cr1, __in_field(SPI_SSPCR1_MS, slave), SPI_SSPCR1_MS_BITS);
}

// With no more words under way than the receive FIFO holds, an interrupt at any point loses none.
// A NULL source sends the filler, and a NULL destination drops what arrives.
static __force_inline int exchange(spi_inst_t *spi, const void *source, uint16_t filler, void *destination,
                                   size_t length, bool wide) {
    spi_hw_t *hw = spi_get_hw(spi);
    for (size_t sent = 0, received = 0; received < length;) {
        uint32_t status = hw->sr;
        if (sent < length && sent - received < FIFO_DEPTH && status & SPI_SSPSR_TNF_BITS) {
            hw->dr = !source ? filler : wide ? ((const uint16_t *)source)[sent] : ((const uint8_t *)source)[sent];
            sent++;
        }
        if (status & SPI_SSPSR_RNE_BITS && received < sent) {
            uint32_t word = hw->dr;
            if (destination && wide) ((uint16_t *)destination)[received] = (uint16_t)word;
            if (destination && !wide) ((uint8_t *)destination)[received] = (uint8_t)word;
            received++;
        }
    }
    while (hw->sr & SPI_SSPSR_BSY_BITS) tight_loop_contents();
    return (int)length;
}

// Also drops whatever earlier writes by hand or by DMA left unread, so that the next read starts afresh.
static __force_inline int send(spi_inst_t *spi, const void *source, size_t length, bool wide) {
    exchange(spi, source, 0, NULL, length, wide);
    spi_hw_t *hw = spi_get_hw(spi);
    while (hw->sr & SPI_SSPSR_RNE_BITS) (void)hw->dr;
    hw->icr = SPI_SSPICR_RORIC_BITS;
    return (int)length;
}

// These run from RAM, so that a cache miss leaves no gap between words.
int __not_in_flash_func(spi_write_read_blocking)(spi_inst_t *spi, const uint8_t *source, uint8_t *destination,
                                                 size_t length) {
    return exchange(spi, source, 0, destination, length, false);
}

int __not_in_flash_func(spi_write_blocking)(spi_inst_t *spi, const uint8_t *source, size_t length) {
    return send(spi, source, length, false);
}

int __not_in_flash_func(spi_read_blocking)(spi_inst_t *spi, uint8_t filler, uint8_t *destination, size_t length) {
    return exchange(spi, NULL, filler, destination, length, false);
}

int __not_in_flash_func(spi_write16_read16_blocking)(spi_inst_t *spi, const uint16_t *source, uint16_t *destination,
                                                     size_t length) {
    return exchange(spi, source, 0, destination, length, true);
}

int __not_in_flash_func(spi_write16_blocking)(spi_inst_t *spi, const uint16_t *source, size_t length) {
    return send(spi, source, length, true);
}

int __not_in_flash_func(spi_read16_blocking)(spi_inst_t *spi, uint16_t filler, uint16_t *destination, size_t length) {
    return exchange(spi, NULL, filler, destination, length, true);
}
