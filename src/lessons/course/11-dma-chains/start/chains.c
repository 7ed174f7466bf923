#include "hardware/dma.h"
#include "pico/stdlib.h"

// A ring must start at a multiple of its size.
__attribute__((aligned(8))) uint32_t pattern[4] = {1, 2, 3, 4};
uint32_t repeated[8];
uint32_t backup[8];

static dma_channel_config words(uint channel) {
    dma_channel_config config = dma_channel_get_default_config(channel);
    channel_config_set_write_increment(&config, true);
    return config;
}

// Starts channel 2 again, given how many of its 8 transfers had been made.
static void resume(uint done) {
    dma_channel_config config = words(2);
    char *to = (char *)backup + done;
    char *from = (char *)repeated + done;
    dma_channel_configure(2, &config, to, from, 8 - done, true);
}

int main(void) {
    // Channel 1 copies the first half of `repeated` to `backup`, when something starts it.
    dma_channel_config second = words(1);
    dma_channel_configure(1, &second, backup, repeated, 4, false);

    dma_channel_config first = words(0);
    dma_channel_configure(0, &first, repeated, pattern, 8, true);

    sleep_ms(1);
}
