// The two SPI ports. Connect their pins with gpio_set_function(pin, GPIO_FUNC_SPI).
#ifndef _HARDWARE_SPI_H
#define _HARDWARE_SPI_H

#include "hardware/regs/dreq.h"
#include "hardware/structs/spi.h"

typedef struct spi_inst spi_inst_t;

/** The first SPI port, usually on GP16 (RX), GP17 (CSn), GP18 (SCK) and GP19 (TX). */
#define spi0 ((spi_inst_t *)spi0_hw)
/** The second SPI port, usually on GP12 (RX), GP13 (CSn), GP10 (SCK) and GP11 (TX). */
#define spi1 ((spi_inst_t *)spi1_hw)

#define SPI_NUM(spi) ((spi) == spi1)
#define SPI_INSTANCE(num) ((num) ? spi1 : spi0)
#define SPI_DREQ_NUM(spi, is_tx) (((is_tx) ? DREQ_SPI0_TX : DREQ_SPI0_RX) + 2 * SPI_NUM(spi))
#define PICO_DEFAULT_SPI_INSTANCE() SPI_INSTANCE(PICO_DEFAULT_SPI)
#define spi_default PICO_DEFAULT_SPI_INSTANCE()

/** The level at which the clock rests. */
typedef enum { SPI_CPOL_0, SPI_CPOL_1 } spi_cpol_t;
/** Whether a bit is read at the first or the second edge of its clock pulse. */
typedef enum { SPI_CPHA_0, SPI_CPHA_1 } spi_cpha_t;
/** The hardware can only do SPI_MSB_FIRST. */
typedef enum { SPI_LSB_FIRST, SPI_MSB_FIRST } spi_order_t;

/** A port's registers. */
static __force_inline spi_hw_t *spi_get_hw(spi_inst_t *spi) { return (spi_hw_t *)spi; }

/** A port's registers, for reading. */
static __force_inline const spi_hw_t *spi_get_const_hw(const spi_inst_t *spi) { return (const spi_hw_t *)spi; }

/** 0 for spi0 and 1 for spi1. */
static inline uint spi_get_index(const spi_inst_t *spi) { return SPI_NUM(spi); }

/** The request that paces a DMA channel sending to this port, or receiving from it. */
static inline uint spi_get_dreq(spi_inst_t *spi, bool is_tx) { return SPI_DREQ_NUM(spi, is_tx); }

/** Starts a port as a master with 8-bit words in mode 0. Returns the rate it really runs at, in hertz. */
uint spi_init(spi_inst_t *spi, uint baudrate);

/** Turns a port off. */
void spi_deinit(spi_inst_t *spi);

/** Sets the clock as near as it goes to this rate without being faster, and returns what it really is. */
uint spi_set_baudrate(spi_inst_t *spi, uint baudrate);

/** The rate of a port's clock, in hertz. */
uint spi_get_baudrate(const spi_inst_t *spi);

/** Sets the size of a word, from 4 to 16 bits, and the clock's polarity and phase. */
void spi_set_format(spi_inst_t *spi, uint data_bits, spi_cpol_t cpol, spi_cpha_t cpha, spi_order_t order);

/** Makes a port a slave, which follows another's clock, or a master again. */
void spi_set_slave(spi_inst_t *spi, bool slave);

/** Whether there is room for another word to send. */
static inline bool spi_is_writable(const spi_inst_t *spi) { return spi_get_const_hw(spi)->sr & SPI_SSPSR_TNF_BITS; }

/** Whether a received word is waiting. */
static inline bool spi_is_readable(const spi_inst_t *spi) { return spi_get_const_hw(spi)->sr & SPI_SSPSR_RNE_BITS; }

/** Whether anything is still being sent. */
static inline bool spi_is_busy(const spi_inst_t *spi) { return spi_get_const_hw(spi)->sr & SPI_SSPSR_BSY_BITS; }

/** Sends `length` bytes and stores the bytes that arrive meanwhile. Returns `length`. */
int spi_write_read_blocking(spi_inst_t *spi, const uint8_t *source, uint8_t *destination, size_t length);

/** Sends `length` bytes and drops what arrives. Returns `length` once the last has left. */
int spi_write_blocking(spi_inst_t *spi, const uint8_t *source, size_t length);

/** Receives `length` bytes, sending `filler` for each. Returns `length`. */
int spi_read_blocking(spi_inst_t *spi, uint8_t filler, uint8_t *destination, size_t length);

/** spi_write_read_blocking, for words of more than 8 bits. */
int spi_write16_read16_blocking(spi_inst_t *spi, const uint16_t *source, uint16_t *destination, size_t length);

/** spi_write_blocking, for words of more than 8 bits. */
int spi_write16_blocking(spi_inst_t *spi, const uint16_t *source, size_t length);

/** spi_read_blocking, for words of more than 8 bits. */
int spi_read16_blocking(spi_inst_t *spi, uint16_t filler, uint16_t *destination, size_t length);

#endif
