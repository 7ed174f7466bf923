// A state machine changes a pin on every cycle while the core sleeps. The result is the edges that the pad noted.
#include "hardware/pio.h"
#include "hardware/structs/io_bank0.h"
#include "pico/stdlib.h"
#include "report.h"

enum { PIN = 2 };

int main(void) {
    pio0->instr_mem[0] = pio_encode_set(pio_pins, 1);
    pio0->instr_mem[1] = pio_encode_set(pio_pins, 0);
    pio_sm_config machine = pio_get_default_sm_config();
    sm_config_set_set_pins(&machine, PIN, 1);
    sm_config_set_wrap(&machine, 0, 1);
    pio_gpio_init(pio0, PIN);
    pio_sm_set_consecutive_pindirs(pio0, 0, PIN, 1, true);
    pio_sm_init(pio0, 0, 0, &machine);
    pio_sm_set_enabled(pio0, 0, true);
    uint32_t result = 0;
    for (int round = 0; round < 2000 * SCALE; round++) {
        io_bank0_hw->intr[0] = ~0u;
        sleep_ms(1);
        result += (io_bank0_hw->intr[0] >> (4 * PIN + 2) & 3) == 3;
    }
    report(result);
}
