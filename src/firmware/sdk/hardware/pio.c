// Running the state machines, and their pins, FIFOs and interrupts.
#include "hardware/pio.h"

// A state machine's four flags in FDEBUG are a byte apart.
#define SM0_DEBUG_FLAGS 0x01010101u

#define bit_of(sm) (check_sm_param(sm), 1u << (sm))

void pio_set_sm_mask_enabled(PIO pio, uint32_t mask, bool enabled) {
    check_pio_param(pio);
    check_sm_mask(mask);
    __hw_switch_bits(&pio->ctrl, mask, enabled);
}

void pio_sm_set_enabled(PIO pio, uint sm, bool enabled) { pio_set_sm_mask_enabled(pio, bit_of(sm), enabled); }

void pio_enable_sm_mask_in_sync(PIO pio, uint32_t mask) {
    check_sm_mask(mask);
    hw_set_bits(&pio->ctrl, mask | __in_field(PIO_CTRL_CLKDIV_RESTART, mask));
}

void pio_restart_sm_mask(PIO pio, uint32_t mask) { hw_set_bits(&pio->ctrl, __in_field(PIO_CTRL_SM_RESTART, mask)); }

void pio_sm_restart(PIO pio, uint sm) { pio_restart_sm_mask(pio, bit_of(sm)); }

void pio_clkdiv_restart_sm_mask(PIO pio, uint32_t mask) {
    hw_set_bits(&pio->ctrl, __in_field(PIO_CTRL_CLKDIV_RESTART, mask));
}

void pio_sm_clkdiv_restart(PIO pio, uint sm) { pio_clkdiv_restart_sm_mask(pio, bit_of(sm)); }

int pio_sm_init(PIO pio, uint sm, uint initial_pc, const pio_sm_config *config) {
    check_sm_param(sm);
    __sdk_require(initial_pc < PIO_INSTRUCTION_COUNT, "there is no address %d. Was there room for the program?",
                  initial_pc);
    const pio_sm_config defaults = pio_get_default_sm_config();
    pio_sm_set_enabled(pio, sm, false);
    pio_sm_set_config(pio, sm, config ? config : &defaults);
    pio_sm_clear_fifos(pio, sm);
    pio->fdebug = SM0_DEBUG_FLAGS << sm;
    pio_sm_restart(pio, sm);
    pio_sm_clkdiv_restart(pio, sm);
    pio_sm_exec(pio, sm, pio_encode_jmp(initial_pc));
    return PICO_OK;
}

void pio_sm_exec_wait_blocking(PIO pio, uint sm, uint instruction) {
    check_sm_param(sm);
    pio_sm_exec(pio, sm, instruction);
    while (pio_sm_is_exec_stalled(pio, sm)) tight_loop_contents();
}

void pio_gpio_init(PIO pio, uint pin) {
    check_pio_param(pio);
    gpio_set_function(pin, PIO_FUNCSEL_NUM(pio, pin));
}

// Only a state machine can change a block's outputs, so it is pointed at each pin in turn and made to run `set`.
static void set_each_pin(PIO pio, uint sm, enum pio_src_dest what, uint32_t values, uint32_t mask) {
    pio_sm_hw_t *hw = &pio->sm[sm];
    uint32_t pinctrl = hw->pinctrl;
    uint32_t sticky = hw->execctrl & PIO_SM0_EXECCTRL_OUT_STICKY_BITS;
    hw_clear_bits(&hw->execctrl, sticky);
    for (uint pin = 0; pin < 32; pin++) {
        if (!(mask >> pin & 1)) continue;
        hw->pinctrl = __in_field(PIO_SM0_PINCTRL_SET_BASE, pin) | __in_field(PIO_SM0_PINCTRL_SET_COUNT, 1);
        hw->instr = pio_encode_set(what, values >> pin & 1);
    }
    hw->pinctrl = pinctrl;
    hw_set_bits(&hw->execctrl, sticky);
}

void pio_sm_set_pins_with_mask(PIO pio, uint sm, uint32_t levels, uint32_t mask) {
    check_sm_param(sm);
    set_each_pin(pio, sm, pio_pins, levels, mask);
}

void pio_sm_set_pins(PIO pio, uint sm, uint32_t levels) { pio_sm_set_pins_with_mask(pio, sm, levels, UINT32_MAX); }

void pio_sm_set_pindirs_with_mask(PIO pio, uint sm, uint32_t outputs, uint32_t mask) {
    check_sm_param(sm);
    set_each_pin(pio, sm, pio_pindirs, outputs, mask);
}

int pio_sm_set_consecutive_pindirs(PIO pio, uint sm, uint first_pin, uint count, bool is_output) {
    check_pio_pin_param(first_pin);
    __sdk_require(count <= 32, "the number of pins can be at most 32, not %d", count);
    uint32_t mask = 0;
    for (uint n = 0; n < count; n++) mask |= 1u << (first_pin + n) % 32;
    pio_sm_set_pindirs_with_mask(pio, sm, is_output ? mask : 0, mask);
    return PICO_OK;
}

void pio_sm_clear_fifos(PIO pio, uint sm) {
    check_sm_param(sm);
    // Any change to the joining empties both FIFOs.
    hw_xor_bits(&pio->sm[sm].shiftctrl, PIO_SM0_SHIFTCTRL_FJOIN_RX_BITS);
    hw_xor_bits(&pio->sm[sm].shiftctrl, PIO_SM0_SHIFTCTRL_FJOIN_RX_BITS);
}

void pio_sm_drain_tx_fifo(PIO pio, uint sm) {
    check_sm_param(sm);
    // Under autopull, `pull` does nothing while the OSR is full.
    bool autopull = pio->sm[sm].shiftctrl & PIO_SM0_SHIFTCTRL_AUTOPULL_BITS;
    uint drop_word = autopull ? pio_encode_out(pio_null, 32) : pio_encode_pull(false, false);
    while (!pio_sm_is_tx_fifo_empty(pio, sm)) pio_sm_exec(pio, sm, drop_word);
}

void pio_set_irqn_source_mask_enabled(PIO pio, uint n, uint32_t sources, bool enabled) {
    __sdk_require_index(n, NUM_PIO_IRQS, "PIO interrupt");
    __hw_switch_bits(&pio->irq_ctrl[n].inte, sources, enabled);
}

void pio_set_irqn_source_enabled(PIO pio, uint n, pio_interrupt_source_t source, bool enabled) {
    __sdk_require_index(source, pis_interrupt3 + 1, "interrupt source");
    pio_set_irqn_source_mask_enabled(pio, n, 1u << source, enabled);
}
