// The two I2C ports. Connect their pins with gpio_set_function(pin, GPIO_FUNC_I2C), and pull both up.
#ifndef _HARDWARE_I2C_H
#define _HARDWARE_I2C_H

#include "hardware/regs/dreq.h"
#include "hardware/structs/i2c.h"
#include "pico/time.h"

typedef struct i2c_inst {
    i2c_hw_t *hw;
    /** The last transfer kept the bus, so the next begins with a repeated start. */
    bool restart_on_next;
} i2c_inst_t;

extern i2c_inst_t i2c0_inst, i2c1_inst;

/** The first I2C port, usually on GP4 (SDA) and GP5 (SCL). */
#define i2c0 (&i2c0_inst)
/** The second I2C port, usually on GP6 (SDA) and GP7 (SCL). */
#define i2c1 (&i2c1_inst)

#define I2C_NUM(i2c) ((i2c) == i2c1)
#define I2C_INSTANCE(num) ((num) ? i2c1 : i2c0)
#define I2C_DREQ_NUM(i2c, is_tx) (((is_tx) ? DREQ_I2C0_TX : DREQ_I2C0_RX) + 2 * I2C_NUM(i2c))
#define PICO_DEFAULT_I2C_INSTANCE() I2C_INSTANCE(PICO_DEFAULT_I2C)
#define i2c_default PICO_DEFAULT_I2C_INSTANCE()
#define IC_TX_BUFFER_DEPTH 16

/** A port's registers. */
static inline i2c_hw_t *i2c_get_hw(i2c_inst_t *i2c) { return i2c->hw; }

/** 0 for i2c0 and 1 for i2c1. */
static inline uint i2c_get_index(i2c_inst_t *i2c) { return I2C_NUM(i2c); }
#define i2c_hw_index i2c_get_index

/** i2c0 for 0 and i2c1 for 1. */
static inline i2c_inst_t *i2c_get_instance(uint num) { return I2C_INSTANCE(num); }

/** The request that paces a DMA channel sending to this port, or receiving from it. */
static inline uint i2c_get_dreq(i2c_inst_t *i2c, bool is_tx) { return I2C_DREQ_NUM(i2c, is_tx); }

/** Starts a port as a master. Returns the rate it really runs at, in hertz. */
uint i2c_init(i2c_inst_t *i2c, uint baudrate);

/** Turns a port off. */
void i2c_deinit(i2c_inst_t *i2c);

/** Sets the clock as near as it goes to this rate, and returns what it really is. */
uint i2c_set_baudrate(i2c_inst_t *i2c, uint baudrate);

/** Makes a port a slave that answers to a 7-bit address, or a master again. */
void i2c_set_slave_mode(i2c_inst_t *i2c, bool slave, uint8_t address);

// Transfers as a master. With `nostop` the port keeps the bus, and the next transfer begins with a repeated start.

/** Sends bytes to the device at a 7-bit address. Returns how many it accepted, or PICO_ERROR_GENERIC if no device
 * answered. With `nostop` the next transfer follows on without freeing the bus. */
int i2c_write_blocking(i2c_inst_t *i2c, uint8_t address, const uint8_t *source, size_t length, bool nostop);

/** Receives bytes from the device at a 7-bit address. Returns how many, or PICO_ERROR_GENERIC if no device answered.
 * With `nostop` the next transfer follows on without freeing the bus. */
int i2c_read_blocking(i2c_inst_t *i2c, uint8_t address, uint8_t *destination, size_t length, bool nostop);

/** i2c_write_blocking, which gives up at this moment with PICO_ERROR_TIMEOUT. */
int i2c_write_blocking_until(i2c_inst_t *i2c, uint8_t address, const uint8_t *source, size_t length, bool nostop,
                             absolute_time_t until);

/** i2c_read_blocking, which gives up at this moment with PICO_ERROR_TIMEOUT. */
int i2c_read_blocking_until(i2c_inst_t *i2c, uint8_t address, uint8_t *destination, size_t length, bool nostop,
                            absolute_time_t until);

/** i2c_write_blocking, which gives up after this long with PICO_ERROR_TIMEOUT. */
int i2c_write_timeout_us(i2c_inst_t *i2c, uint8_t address, const uint8_t *source, size_t length, bool nostop, uint us);

/** i2c_read_blocking, which gives up after this long with PICO_ERROR_TIMEOUT. */
int i2c_read_timeout_us(i2c_inst_t *i2c, uint8_t address, uint8_t *destination, size_t length, bool nostop, uint us);

/** i2c_write_blocking, which gives up with PICO_ERROR_TIMEOUT if any one byte takes this long. */
int i2c_write_timeout_per_char_us(i2c_inst_t *i2c, uint8_t address, const uint8_t *source, size_t length, bool nostop,
                                  uint us);

/** i2c_read_blocking, which gives up with PICO_ERROR_TIMEOUT if any one byte takes this long. */
int i2c_read_timeout_per_char_us(i2c_inst_t *i2c, uint8_t address, uint8_t *destination, size_t length, bool nostop,
                                 uint us);

/** Sends the first part of a message. The next write continues it, with no stop, start or address between. */
int i2c_write_burst_blocking(i2c_inst_t *i2c, uint8_t address, const uint8_t *source, size_t length);

/** Receives the first part of a message. The next read continues it, with no stop, start or address between. */
int i2c_read_burst_blocking(i2c_inst_t *i2c, uint8_t address, uint8_t *destination, size_t length);

// The FIFOs alone, mostly for a slave

/** For how many more bytes to send there is room. */
static inline size_t i2c_get_write_available(i2c_inst_t *i2c) { return IC_TX_BUFFER_DEPTH - i2c->hw->txflr; }

/** How many received bytes are waiting. */
static inline size_t i2c_get_read_available(i2c_inst_t *i2c) { return i2c->hw->rxflr; }

/** Queues a byte to send, without checking for room. */
static inline void i2c_write_byte_raw(i2c_inst_t *i2c, uint8_t byte) { i2c->hw->data_cmd = byte; }

/** Takes a received byte, without checking that there is one. */
static inline uint8_t i2c_read_byte_raw(i2c_inst_t *i2c) { return (uint8_t)i2c->hw->data_cmd; }

/** Queues bytes to send, waiting for room. */
void i2c_write_raw_blocking(i2c_inst_t *i2c, const uint8_t *source, size_t length);

/** Takes received bytes, waiting for each. */
void i2c_read_raw_blocking(i2c_inst_t *i2c, uint8_t *destination, size_t length);

#endif
