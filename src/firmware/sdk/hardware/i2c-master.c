// Transfers as a master, one byte at a time.
#include "hardware/i2c.h"

#define ABORTED I2C_IC_RAW_INTR_STAT_TX_ABRT_BITS
#define ABORT_WAIT_US 2000

enum ending { STOP, KEEP_BUS, CONTINUE };

typedef struct {
    absolute_time_t until;
    /** When not 0, each byte has this long instead. */
    uint per_byte_us;
} patience_t;

#define FOR_EVER ((patience_t){at_the_end_of_time, 0})
#define within(us) ((patience_t){make_timeout_time_us(us), 0})
#define each_within(us) ((patience_t){nil_time, us})

// Returns false if the time ran out first.
static bool wait_for(i2c_hw_t *hw, uint32_t events, absolute_time_t until) {
    while (!(hw->raw_intr_stat & events)) {
        if (!is_at_the_end_of_time(until) && time_reached(until)) return false;
    }
    return true;
}

static void aim_at(i2c_hw_t *hw, uint8_t address) {
    // A transfer that was given up may still be finishing its byte. A stuck bus is left to the caller's time-out.
    absolute_time_t until = make_timeout_time_us(ABORT_WAIT_US);
    while (hw->enable & I2C_IC_ENABLE_ABORT_BITS && !time_reached(until)) tight_loop_contents();
    if (hw->tar != address || !(hw->enable & I2C_IC_ENABLE_ENABLE_BITS)) {
        hw->enable = 0;
        hw->tar = address;
        hw->enable = I2C_IC_ENABLE_ENABLE_BITS;
    }
    (void)hw->clr_tx_abrt;
    (void)hw->clr_stop_det;
    while (hw->rxflr) (void)hw->data_cmd;
}

// Asks the port to drop what it has queued and free the bus, so that the next transfer starts clean.
static int give_up(i2c_hw_t *hw) {
    hw_set_bits(&hw->enable, I2C_IC_ENABLE_ABORT_BITS);
    return PICO_ERROR_TIMEOUT;
}

// The port sends a stop of its own after a refusal. A master that lost the bus has none to send.
static int finish_aborted(i2c_hw_t *hw, size_t accepted, absolute_time_t until) {
    uint32_t cause = hw->tx_abrt_source;
    bool refused = cause & (I2C_IC_TX_ABRT_SOURCE_ABRT_7B_ADDR_NOACK_BITS | I2C_IC_TX_ABRT_SOURCE_ABRT_TXDATA_NOACK_BITS);
    if (refused) wait_for(hw, I2C_IC_RAW_INTR_STAT_STOP_DET_BITS, until);
    (void)hw->clr_tx_abrt;
    return cause & I2C_IC_TX_ABRT_SOURCE_ABRT_TXDATA_NOACK_BITS ? (int)accepted : PICO_ERROR_GENERIC;
}

static int transfer(i2c_inst_t *i2c, uint8_t address, bool reading, uint8_t *bytes, size_t length, enum ending ending,
                    patience_t patience) {
    if (address >= 0x80) __sdk_fail(NULL, "An I2C address has 7 bits, so it cannot be 0x%x: try 0x%x", address, address / 2);
    if (length == 0) __sdk_fail(NULL, "The I2C hardware cannot make a transfer of 0 bytes");
    i2c_hw_t *hw = i2c->hw;
    aim_at(hw, address);
    uint32_t restart = i2c->restart_on_next ? I2C_IC_DATA_CMD_RESTART_BITS : 0;
    i2c->restart_on_next = false;

    for (size_t n = 0; n < length; n++, restart = 0) {
        absolute_time_t until = patience.per_byte_us ? make_timeout_time_us(patience.per_byte_us) : patience.until;
        bool stop = n == length - 1 && ending == STOP;
        hw->data_cmd = restart | __in_field(I2C_IC_DATA_CMD_STOP, stop) | (reading ? I2C_IC_DATA_CMD_CMD_BITS : bytes[n]);

        uint32_t done = stop      ? I2C_IC_RAW_INTR_STAT_STOP_DET_BITS
                        : reading ? I2C_IC_RAW_INTR_STAT_RX_FULL_BITS
                                  : I2C_IC_RAW_INTR_STAT_TX_EMPTY_BITS;
        if (!wait_for(hw, done | ABORTED, until)) return give_up(hw);
        if (hw->raw_intr_stat & ABORTED) return finish_aborted(hw, n, until);
        if (reading) bytes[n] = (uint8_t)hw->data_cmd;
    }
    i2c->restart_on_next = ending == KEEP_BUS;
    return (int)length;
}

static int send(i2c_inst_t *i2c, uint8_t address, const uint8_t *bytes, size_t length, bool nostop, patience_t patience) {
    return transfer(i2c, address, false, (uint8_t *)bytes, length, nostop ? KEEP_BUS : STOP, patience);
}

static int receive(i2c_inst_t *i2c, uint8_t address, uint8_t *bytes, size_t length, bool nostop, patience_t patience) {
    return transfer(i2c, address, true, bytes, length, nostop ? KEEP_BUS : STOP, patience);
}

int i2c_write_blocking(i2c_inst_t *i2c, uint8_t address, const uint8_t *source, size_t length, bool nostop) {
    return send(i2c, address, source, length, nostop, FOR_EVER);
}

int i2c_read_blocking(i2c_inst_t *i2c, uint8_t address, uint8_t *destination, size_t length, bool nostop) {
    return receive(i2c, address, destination, length, nostop, FOR_EVER);
}

int i2c_write_blocking_until(i2c_inst_t *i2c, uint8_t address, const uint8_t *source, size_t length, bool nostop,
                             absolute_time_t until) {
    return send(i2c, address, source, length, nostop, (patience_t){until, 0});
}

int i2c_read_blocking_until(i2c_inst_t *i2c, uint8_t address, uint8_t *destination, size_t length, bool nostop,
                            absolute_time_t until) {
    return receive(i2c, address, destination, length, nostop, (patience_t){until, 0});
}

int i2c_write_timeout_us(i2c_inst_t *i2c, uint8_t address, const uint8_t *source, size_t length, bool nostop, uint us) {
    return send(i2c, address, source, length, nostop, within(us));
}

int i2c_read_timeout_us(i2c_inst_t *i2c, uint8_t address, uint8_t *destination, size_t length, bool nostop, uint us) {
    return receive(i2c, address, destination, length, nostop, within(us));
}

int i2c_write_timeout_per_char_us(i2c_inst_t *i2c, uint8_t address, const uint8_t *source, size_t length, bool nostop,
                                  uint us) {
    return send(i2c, address, source, length, nostop, each_within(us));
}

int i2c_read_timeout_per_char_us(i2c_inst_t *i2c, uint8_t address, uint8_t *destination, size_t length, bool nostop,
                                 uint us) {
    return receive(i2c, address, destination, length, nostop, each_within(us));
}

int i2c_write_burst_blocking(i2c_inst_t *i2c, uint8_t address, const uint8_t *source, size_t length) {
    return transfer(i2c, address, false, (uint8_t *)source, length, CONTINUE, FOR_EVER);
}

int i2c_read_burst_blocking(i2c_inst_t *i2c, uint8_t address, uint8_t *destination, size_t length) {
    return transfer(i2c, address, true, destination, length, CONTINUE, FOR_EVER);
}
