// Gathering a state machine's settings for pio_sm_init. Part of hardware/pio.h.
#ifndef _HARDWARE_PIO_CONFIG_H
#define _HARDWARE_PIO_CONFIG_H

#include "hardware/structs/pio.h"

/** A state machine's settings, as its registers hold them. */
typedef struct {
    uint32_t clkdiv, execctrl, shiftctrl, pinctrl;
} pio_sm_config;

/** Two FIFOs of four words, or one of eight for sending or for receiving. */
enum pio_fifo_join { PIO_FIFO_JOIN_NONE, PIO_FIFO_JOIN_TX, PIO_FIFO_JOIN_RX };

/** Which FIFO `mov x, status` looks at. */
enum pio_mov_status_type { STATUS_TX_LESSTHAN, STATUS_RX_LESSTHAN };

/** Full speed, wrapping from 31 to 0, shifting right with no autopush or autopull, and no pins. */
pio_sm_config pio_get_default_sm_config(void);

/** Chooses the pins that `out pins` and `mov pins` drive. */
void sm_config_set_out_pins(pio_sm_config *config, uint first_pin, uint count);
void sm_config_set_out_pin_base(pio_sm_config *config, uint first_pin);
void sm_config_set_out_pin_count(pio_sm_config *config, uint count);

/** Chooses the pins that `set pins` drives: at most five. */
void sm_config_set_set_pins(pio_sm_config *config, uint first_pin, uint count);
void sm_config_set_set_pin_base(pio_sm_config *config, uint first_pin);
void sm_config_set_set_pin_count(pio_sm_config *config, uint count);

/** Chooses the pin from which `in pins` and `wait pin` count. */
void sm_config_set_in_pins(pio_sm_config *config, uint first_pin);
#define sm_config_set_in_pin_base sm_config_set_in_pins

/** On this chip a state machine always sees 32 input pins, so `count` must be 32. */
void sm_config_set_in_pin_count(pio_sm_config *config, uint count);

/** Chooses the first of the pins that side-set drives. */
void sm_config_set_sideset_pins(pio_sm_config *config, uint first_pin);
#define sm_config_set_sideset_pin_base sm_config_set_sideset_pins

/** Sets how many bits of each instruction are for side-set, counting the one that makes it optional. */
void sm_config_set_sideset(pio_sm_config *config, uint bit_count, bool optional, bool pindirs);

/** Chooses the pin that `jmp pin` tests. */
void sm_config_set_jmp_pin(pio_sm_config *config, uint pin);

/** sm_config_set_clkdiv, with the divisor as a whole part and 256ths. */
void sm_config_set_clkdiv_int_frac8(pio_sm_config *config, uint32_t whole, uint8_t fraction);
#define sm_config_set_clkdiv_int_frac sm_config_set_clkdiv_int_frac8

/** Splits a divisor from 1 to 65536 into a whole part and the nearest number of 256ths. */
static inline void pio_calculate_clkdiv8_from_float(float divisor, uint32_t *whole, uint8_t *fraction) {
    if (!(divisor >= 1 && divisor <= 65536)) __sdk_fail(NULL, "A PIO clock divisor must be from 1 to 65536");
    uint32_t scaled = ((uint32_t)(divisor * 512) + 1) / 2;
    *whole = scaled >> 8;
    *fraction = (uint8_t)scaled;
}

/** An older form of pio_calculate_clkdiv8_from_float, in which 0 stands for 65536. */
static inline void pio_calculate_clkdiv_from_float(float divisor, uint16_t *whole, uint8_t *fraction) {
    uint32_t wide;
    pio_calculate_clkdiv8_from_float(divisor, &wide, fraction);
    *whole = (uint16_t)wide;
}

/** Runs one instruction in this many system clock cycles: 1 to 65536. */
static inline void sm_config_set_clkdiv(pio_sm_config *config, float divisor) {
    uint32_t whole;
    uint8_t fraction;
    pio_calculate_clkdiv8_from_float(divisor, &whole, &fraction);
    sm_config_set_clkdiv_int_frac8(config, whole, fraction);
}

/** After the instruction at `wrap`, goes on at `wrap_target`, at no cost in time. */
void sm_config_set_wrap(pio_sm_config *config, uint wrap_target, uint wrap);

/** Sets which way `in` shifts, and whether the ISR is pushed once it holds `threshold` bits. */
void sm_config_set_in_shift(pio_sm_config *config, bool shift_right, bool autopush, uint threshold);

/** Sets which way `out` shifts, and whether the OSR is refilled once `threshold` bits have left. */
void sm_config_set_out_shift(pio_sm_config *config, bool shift_right, bool autopull, uint threshold);

/** Gives one direction both FIFOs. */
void sm_config_set_fifo_join(pio_sm_config *config, enum pio_fifo_join join);

/** `sticky` repeats the last `out` or `set` to the pins in every cycle. With `has_enable_bit`, that bit of each
 * `out` decides whether the pins are written. */
void sm_config_set_out_special(pio_sm_config *config, bool sticky, bool has_enable_bit, uint enable_bit);

/** Makes `status` all ones while a FIFO holds fewer than `level` words. */
void sm_config_set_mov_status(pio_sm_config *config, enum pio_mov_status_type fifo, uint level);

#endif
