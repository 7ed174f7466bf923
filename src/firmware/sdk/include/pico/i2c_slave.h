// An I2C slave driven by interrupts.
#ifndef _PICO_I2C_SLAVE_H
#define _PICO_I2C_SLAVE_H

#include "hardware/i2c.h"

typedef enum i2c_slave_event_t {
    /** A byte has arrived: take it with i2c_read_byte_raw. */
    I2C_SLAVE_RECEIVE,
    /** The master is waiting for a byte: give it with i2c_write_byte_raw. */
    I2C_SLAVE_REQUEST,
    /** The master has sent a stop or a repeated start. */
    I2C_SLAVE_FINISH,
} i2c_slave_event_t;

/** Called from an interrupt, so it should be quick. */
typedef void (*i2c_slave_handler_t)(i2c_inst_t *i2c, i2c_slave_event_t event);

/** Makes a port that i2c_init has started answer to a 7-bit address. */
void i2c_slave_init(i2c_inst_t *i2c, uint8_t address, i2c_slave_handler_t handler);

/** Makes the port a master again. */
void i2c_slave_deinit(i2c_inst_t *i2c);

#endif
