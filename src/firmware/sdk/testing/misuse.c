// Makes the mistake that the input's one letter chooses.
#include <stdio.h>

#include "hardware/adc.h"
#include "hardware/dma.h"
#include "hardware/flash.h"
#include "hardware/i2c.h"
#include "hardware/pio.h"
#include "hardware/pwm.h"
#include "hardware/spi.h"
#include "hardware/watchdog.h"
#include "periph/rtt.h"
#include "pico/multicore.h"

static const uint8_t in_flash[FLASH_PAGE_SIZE] = {1};
static mutex_t never_initialised;

static void idle(void) {}

int main(void) {
    switch (getchar()) {
        case 'a': gpio_init(30); break;
        case 'b': adc_select_input(26); break;
        case 'c': pwm_set_wrap(15, 100); break;
        case 'd': pwm_set_clkdiv(0, 1000); break;
        case 'e': spi_init(spi0, 100); break;
        case 'f': i2c_write_blocking(i2c0, 0xd0, in_flash, 1, false); break;
        case 'g': dma_channel_claim(dma_claim_unused_channel(true)); break;
        case 'h': pio_sm_init(pio0, 0, PICO_ERROR_INSUFFICIENT_RESOURCES, NULL); break;
        case 'i': flash_range_erase(XIP_BASE, FLASH_SECTOR_SIZE); break;
        case 'j': flash_range_erase(0x100000, 100); break;
        case 'k': flash_range_program(0x100000, in_flash, sizeof in_flash); break;
        case 'l': watchdog_enable(10000, false); break;
        case 'm': mutex_enter_blocking(&never_initialised); break;
        case 'n': multicore_launch_core1(idle), multicore_launch_core1(idle); break;
        case 'o': rtt_clear_alarm(); break;
    }
}
