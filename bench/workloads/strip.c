// Sends frame after frame to a WS2812 strip, by DMA and PIO. The last frame is the result.
#include "hardware/dma.h"
#include "hardware/pio.h"
#include "pico/stdlib.h"
#include "report.h"
#include "strip.pio.h"

enum { PIN = 2, PIXELS = 60, FRAMES = 6000 * SCALE };
static uint32_t frame[PIXELS];

int main(void) {
    uint offset = pio_add_program(pio0, &strip_program);
    pio_sm_config machine = strip_program_get_default_config(offset);
    sm_config_set_sideset_pins(&machine, PIN);
    sm_config_set_out_shift(&machine, false, true, 24);
    sm_config_set_fifo_join(&machine, PIO_FIFO_JOIN_TX);
    sm_config_set_clkdiv(&machine, 125 / 8.0f);
    pio_gpio_init(pio0, PIN);
    pio_sm_set_consecutive_pindirs(pio0, 0, PIN, 1, true);
    pio_sm_init(pio0, 0, offset, &machine);
    pio_sm_set_enabled(pio0, 0, true);

    dma_channel_config channel = dma_channel_get_default_config(0);
    channel_config_set_dreq(&channel, pio_get_dreq(pio0, 0, true));
    for (uint n = 1; n <= FRAMES; n++) {
        for (uint i = 0; i < PIXELS; i++) frame[i] = (FRAMES - n + i) * 0x01010100;
        dma_channel_configure(0, &channel, &pio0->txf[0], frame, PIXELS, true);
        dma_channel_wait_for_finish_blocking(0);
        sleep_us(600);
    }
    report(0);
}
