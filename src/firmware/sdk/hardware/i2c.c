// Setting up an I2C port, and its FIFOs.
#include "hardware/i2c.h"

#include "hardware/resets.h"
#include "pico/core.h"

#define MASTER_BITS (I2C_IC_CON_MASTER_MODE_BITS | I2C_IC_CON_IC_SLAVE_DISABLE_BITS)
// A slave whose FIFO is full holds the clock, and so loses nothing.
#define SLAVE_BITS I2C_IC_CON_RX_FIFO_FULL_HLD_CTRL_BITS
#define FAST_SPEED 2
#define FAST_MODE_PLUS_HZ 1000000

// What the hardware adds to each count, beside the spike filter's length for the high half.
#define EXTRA_LOW_CYCLES 1
#define EXTRA_HIGH_CYCLES 7
// Any shorter, and the counts would be under the hardware's least values.
#define SHORTEST_PERIOD 38
#define LONGEST_PERIOD 100000

#define check_i2c(i2c) __sdk_require((i2c) == i2c0 || (i2c) == i2c1, "the port must be i2c0 or i2c1")

i2c_inst_t i2c0_inst = {i2c0_hw, false};
i2c_inst_t i2c1_inst = {i2c1_hw, false};

uint i2c_init(i2c_inst_t *i2c, uint baudrate) {
    check_i2c(i2c);
    reset_unreset_block_num_wait_blocking(RESET_I2C0 + I2C_NUM(i2c));
    i2c->restart_on_next = false;
    // TX_EMPTY_CTRL makes TX_EMPTY wait until a byte has left the wire, and not just the FIFO.
    i2c->hw->con = MASTER_BITS | __in_field(I2C_IC_CON_SPEED, FAST_SPEED) | I2C_IC_CON_IC_RESTART_EN_BITS |
                   I2C_IC_CON_TX_EMPTY_CTRL_BITS;
    i2c->hw->dma_cr = I2C_IC_DMA_CR_TDMAE_BITS | I2C_IC_DMA_CR_RDMAE_BITS;
    return i2c_set_baudrate(i2c, baudrate);
}

void i2c_deinit(i2c_inst_t *i2c) {
    check_i2c(i2c);
    reset_block_num(RESET_I2C0 + I2C_NUM(i2c));
}

uint i2c_set_baudrate(i2c_inst_t *i2c, uint baudrate) {
    __sdk_require(baudrate > 0, "the baud rate cannot be 0");
    uint clock_hz = __sdk_clock_rate(clk_sys);
    uint period = (clock_hz + baudrate / 2) / baudrate;
    __sdk_require(period >= SHORTEST_PERIOD && period <= LONGEST_PERIOD,
                  "a system clock of %u Hz cannot make %u Hz", clock_hz, baudrate);

    // The I2C specification wants the clock low for longer than high, spikes of 50 ns ignored,
    // and data held for 300 ns after the clock falls, or for less in its fastest mode.
    uint low = period * 3 / 5;
    uint spike = MIN(clock_hz / 20000000 + 1, period / 32);
    uint hold = clock_hz / (baudrate < FAST_MODE_PLUS_HZ ? 3333333 : 8333333) + 1;

    i2c_hw_t *hw = i2c->hw;
    hw->enable = 0;
    hw->fs_spklen = spike;
    hw->fs_scl_lcnt = low - EXTRA_LOW_CYCLES;
    hw->fs_scl_hcnt = period - low - EXTRA_HIGH_CYCLES - spike;
    __write_field(hw->sda_hold, I2C_IC_SDA_HOLD_IC_SDA_TX_HOLD, MIN(hold, low / 2));
    hw->enable = I2C_IC_ENABLE_ENABLE_BITS;
    return clock_hz / period;
}

void i2c_set_slave_mode(i2c_inst_t *i2c, bool slave, uint8_t address) {
    __sdk_require(!slave || address < 0x80, "an address has 7 bits, so it cannot be 0x%x", address);
    i2c_hw_t *hw = i2c->hw;
    hw->enable = 0;
    hw->con = (hw->con & ~(MASTER_BITS | SLAVE_BITS)) | (slave ? SLAVE_BITS : MASTER_BITS);
    if (slave) hw->sar = address;
    hw->enable = I2C_IC_ENABLE_ENABLE_BITS;
}

void i2c_write_raw_blocking(i2c_inst_t *i2c, const uint8_t *source, size_t length) {
    while (length--) {
        while (!i2c_get_write_available(i2c)) tight_loop_contents();
        i2c_write_byte_raw(i2c, *source++);
    }
}

void i2c_read_raw_blocking(i2c_inst_t *i2c, uint8_t *destination, size_t length) {
    while (length--) {
        while (!i2c_get_read_available(i2c)) tight_loop_contents();
        *destination++ = i2c_read_byte_raw(i2c);
    }
}
