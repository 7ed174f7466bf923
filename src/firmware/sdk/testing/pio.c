#include "check.h"
#include "pio.pio.h"

static void encodings(void) {
    const uint made[] = {
        pio_encode_jmp(9),
        pio_encode_jmp_not_x(1),
        pio_encode_jmp_x_dec(2),
        pio_encode_jmp_not_y(3),
        pio_encode_jmp_y_dec(4),
        pio_encode_jmp_x_ne_y(5),
        pio_encode_jmp_pin(6),
        pio_encode_jmp_not_osre(7),
        pio_encode_wait_gpio(true, 20),
        pio_encode_wait_pin(false, 3),
        pio_encode_wait_irq(true, true, 2),
        pio_encode_in(pio_osr, 32),
        pio_encode_out(pio_exec_out, 16),
        pio_encode_push(true, false),
        pio_encode_pull(false, true),
        pio_encode_mov(pio_x, pio_status),
        pio_encode_mov_not(pio_pins, pio_y),
        pio_encode_mov_reverse(pio_isr, pio_osr),
        pio_encode_irq_set(false, 5),
        pio_encode_irq_wait(true, 1),
        pio_encode_irq_clear(false, 7),
        pio_encode_set(pio_pindirs, 21),
        pio_encode_nop() | pio_encode_sideset_opt(2, 2) | pio_encode_delay(3),
    };
    EQUAL(count_of(made), forms_program.length);
    for (uint n = 0; n < count_of(made); n++) EQUAL(made[n], forms_program_instructions[n]);
}

static void memory(void) {
    EQUAL(pio_add_program(pio0, &forms_program), 9);
    EQUAL(pio_add_program(pio0, &invert_program), 4);
    CHECK(!pio_can_add_program(pio0, &invert_program));
    CHECK(pio_add_program(pio0, &invert_program) < 0);
    pio_remove_program(pio0, &forms_program, 9);
    CHECK(pio_add_program_at_offset(pio0, &invert_program, 28) < 0);
    EQUAL(pio_add_program_at_offset(pio0, &invert_program, 27), 27);
}

int main(void) {
    encodings();
    memory();

    PIO pio;
    uint sm, offset;
    pio_sm_claim(pio0, 0);
    pio_sm_claim(pio1, 0);
    CHECK(pio_claim_free_sm_and_add_program(&invert_program, &pio, &sm, &offset));
    EQUAL(sm, 1);
    pio_sm_config config = invert_program_get_default_config(offset);
    sm_config_set_clkdiv(&config, 2.5f);
    EQUAL(config.clkdiv, 0x00028000);
    pio_sm_init(pio, sm, offset, &config);

    for (uint pin = 10; pin < 14; pin++) pio_gpio_init(pio, pin);
    pio_sm_set_consecutive_pindirs(pio, sm, 10, 3, true);
    pio_sm_set_pins_with_mask(pio, sm, 0xd << 10, 0xf << 10);
    EQUAL(gpio_get_all() >> 10 & 0xf, 5);

    for (uint n = 0; n < 4; n++) pio_sm_put(pio, sm, n);
    CHECK(pio_sm_is_tx_fifo_full(pio, sm));
    EQUAL(pio_sm_get_tx_fifo_level(pio, sm), 4);
    pio_sm_drain_tx_fifo(pio, sm);
    EQUAL(pio_sm_get_pc(pio, sm), offset);
    pio_sm_set_enabled(pio, sm, true);
    for (uint32_t word = 1; word; word <<= 8) {
        pio_sm_put_blocking(pio, sm, word);
        EQUAL(pio_sm_get_blocking(pio, sm), ~word);
    }
    CHECK(pio_interrupt_get(pio, sm));
    pio_set_irq1_source_enabled(pio, pis_interrupt1, true);
    EQUAL(pio->ints1, 1 << 9);
    pio_interrupt_clear(pio, sm);
    EQUAL(pio->ints1, 0);
}
