// A state machine's settings: gathering them, and changing them one at a time.
#include "hardware/pio.h"

#define set_pinctrl(field, value) __edit_field(config->pinctrl, PIO_SM0_PINCTRL_##field, value)
#define set_execctrl(field, value) __edit_field(config->execctrl, PIO_SM0_EXECCTRL_##field, value)
#define set_shiftctrl(field, value) __edit_field(config->shiftctrl, PIO_SM0_SHIFTCTRL_##field, value)
#define check_at_most(value, most, what) __sdk_require((value) <= (most), what " can be at most %u, not %d", most, value)

pio_sm_config pio_get_default_sm_config(void) {
    return (pio_sm_config){PIO_SM0_CLKDIV_RESET, PIO_SM0_EXECCTRL_RESET, PIO_SM0_SHIFTCTRL_RESET, 0};
}

void sm_config_set_out_pin_base(pio_sm_config *config, uint first_pin) {
    check_pio_pin_param(first_pin);
    set_pinctrl(OUT_BASE, first_pin);
}

void sm_config_set_out_pin_count(pio_sm_config *config, uint count) {
    check_at_most(count, 32, "the number of pins");
    set_pinctrl(OUT_COUNT, count);
}

void sm_config_set_out_pins(pio_sm_config *config, uint first_pin, uint count) {
    sm_config_set_out_pin_base(config, first_pin);
    sm_config_set_out_pin_count(config, count);
}

void sm_config_set_set_pin_base(pio_sm_config *config, uint first_pin) {
    check_pio_pin_param(first_pin);
    set_pinctrl(SET_BASE, first_pin);
}

void sm_config_set_set_pin_count(pio_sm_config *config, uint count) {
    check_at_most(count, 5, "the number of pins");
    set_pinctrl(SET_COUNT, count);
}

void sm_config_set_set_pins(pio_sm_config *config, uint first_pin, uint count) {
    sm_config_set_set_pin_base(config, first_pin);
    sm_config_set_set_pin_count(config, count);
}

void sm_config_set_in_pins(pio_sm_config *config, uint first_pin) {
    check_pio_pin_param(first_pin);
    set_pinctrl(IN_BASE, first_pin);
}

void sm_config_set_in_pin_count(__unused pio_sm_config *config, uint count) {
    __sdk_require(count == 32, "the RP2040 cannot hide input pins, so the count must be 32");
}

void sm_config_set_sideset_pins(pio_sm_config *config, uint first_pin) {
    check_pio_pin_param(first_pin);
    set_pinctrl(SIDESET_BASE, first_pin);
}

void sm_config_set_sideset(pio_sm_config *config, uint bit_count, bool optional, bool pindirs) {
    check_at_most(bit_count, 5, "the number of bits");
    set_pinctrl(SIDESET_COUNT, bit_count);
    set_execctrl(SIDE_EN, optional);
    set_execctrl(SIDE_PINDIR, pindirs);
}

void sm_config_set_jmp_pin(pio_sm_config *config, uint pin) {
    check_pio_pin_param(pin);
    set_execctrl(JMP_PIN, pin);
}

// The register holds 65536 as 0.
void sm_config_set_clkdiv_int_frac8(pio_sm_config *config, uint32_t whole, uint8_t fraction) {
    check_at_most(whole, 65536, "the divisor");
    config->clkdiv = __in_field(PIO_SM0_CLKDIV_INT, whole) | __in_field(PIO_SM0_CLKDIV_FRAC, fraction);
}

void sm_config_set_wrap(pio_sm_config *config, uint wrap_target, uint wrap) {
    __sdk_require(wrap_target < PIO_INSTRUCTION_COUNT && wrap < PIO_INSTRUCTION_COUNT,
                  "addresses go from 0 to 31, not %d to %d. Was there room for the program?", wrap_target, wrap);
    set_execctrl(WRAP_BOTTOM, wrap_target);
    set_execctrl(WRAP_TOP, wrap);
}

void sm_config_set_in_shift(pio_sm_config *config, bool shift_right, bool autopush, uint threshold) {
    check_at_most(threshold, 32, "the threshold");
    set_shiftctrl(IN_SHIFTDIR, shift_right);
    set_shiftctrl(AUTOPUSH, autopush);
    set_shiftctrl(PUSH_THRESH, threshold);
}

void sm_config_set_out_shift(pio_sm_config *config, bool shift_right, bool autopull, uint threshold) {
    check_at_most(threshold, 32, "the threshold");
    set_shiftctrl(OUT_SHIFTDIR, shift_right);
    set_shiftctrl(AUTOPULL, autopull);
    set_shiftctrl(PULL_THRESH, threshold);
}

void sm_config_set_fifo_join(pio_sm_config *config, enum pio_fifo_join join) {
    set_shiftctrl(FJOIN_TX, join == PIO_FIFO_JOIN_TX);
    set_shiftctrl(FJOIN_RX, join == PIO_FIFO_JOIN_RX);
}

void sm_config_set_out_special(pio_sm_config *config, bool sticky, bool has_enable_bit, uint enable_bit) {
    set_execctrl(OUT_STICKY, sticky);
    set_execctrl(INLINE_OUT_EN, has_enable_bit);
    set_execctrl(OUT_EN_SEL, enable_bit);
}

void sm_config_set_mov_status(pio_sm_config *config, enum pio_mov_status_type fifo, uint level) {
    set_execctrl(STATUS_SEL, fifo);
    set_execctrl(STATUS_N, level);
}

int pio_sm_set_config(PIO pio, uint sm, const pio_sm_config *config) {
    check_pio_param(pio);
    check_sm_param(sm);
    pio->sm[sm].clkdiv = config->clkdiv;
    pio->sm[sm].execctrl = config->execctrl;
    pio->sm[sm].shiftctrl = config->shiftctrl;
    pio->sm[sm].pinctrl = config->pinctrl;
    return PICO_OK;
}

// Passes one of a state machine's registers through a function that edits gathered settings.
#define change(reg, edit, ...)                            \
    do {                                                  \
        check_sm_param(sm);                               \
        pio_sm_config config = {.reg = pio->sm[sm].reg};  \
        edit(&config, __VA_ARGS__);                       \
        pio->sm[sm].reg = config.reg;                     \
    } while (0)

void pio_sm_set_wrap(PIO pio, uint sm, uint wrap_target, uint wrap) {
    change(execctrl, sm_config_set_wrap, wrap_target, wrap);
}

void pio_sm_set_out_pins(PIO pio, uint sm, uint first_pin, uint count) {
    change(pinctrl, sm_config_set_out_pins, first_pin, count);
}

void pio_sm_set_set_pins(PIO pio, uint sm, uint first_pin, uint count) {
    change(pinctrl, sm_config_set_set_pins, first_pin, count);
}

void pio_sm_set_in_pins(PIO pio, uint sm, uint first_pin) { change(pinctrl, sm_config_set_in_pins, first_pin); }

void pio_sm_set_sideset_pins(PIO pio, uint sm, uint first_pin) {
    change(pinctrl, sm_config_set_sideset_pins, first_pin);
}

void pio_sm_set_jmp_pin(PIO pio, uint sm, uint pin) { change(execctrl, sm_config_set_jmp_pin, pin); }

void pio_sm_set_clkdiv_int_frac8(PIO pio, uint sm, uint32_t whole, uint8_t fraction) {
    change(clkdiv, sm_config_set_clkdiv_int_frac8, whole, fraction);
}
