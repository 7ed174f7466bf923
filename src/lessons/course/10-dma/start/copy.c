#include "hardware/dma.h"
#include "pico/stdlib.h"

char source[32] = "Moved with no help from the CPU";
char copy[32];

int main(void) {
    stdio_init_all();
    dma_channel_config config = dma_channel_get_default_config(0);
    channel_config_set_transfer_data_size(&config, DMA_SIZE_8);
    channel_config_set_read_increment(&config, true);
    channel_config_set_write_increment(&config, false);
    // To where, from where, how many, and start now.
    dma_channel_configure(0, &config, copy, source, 31, true);
    dma_channel_wait_for_finish_blocking(0);
}
