#include "hardware/dma.h"
#include "hardware/pwm.h"
#include "pico/stdlib.h"

static uint16_t levels[512] __attribute__((aligned(1024)));

int main(void) {
    for (int n = 0; n < 256; n++) levels[n] = levels[511 - n] = n * n;
    uint slice = pwm_gpio_to_slice_num(PICO_DEFAULT_LED_PIN);
    gpio_set_function(PICO_DEFAULT_LED_PIN, GPIO_FUNC_PWM);
    pwm_set_clkdiv(slice, 8);
    pwm_set_enabled(slice, true);

    // Each time the counter wraps, the DMA gives it the next level. The program has ended by then.
    dma_channel_config config = dma_channel_get_default_config(0);
    channel_config_set_transfer_data_size(&config, DMA_SIZE_16);
    channel_config_set_ring(&config, false, 10);
    channel_config_set_dreq(&config, pwm_get_dreq(slice));
    dma_channel_configure(0, &config, &pwm_hw->slice[slice].cc, levels, UINT32_MAX, true);
}
