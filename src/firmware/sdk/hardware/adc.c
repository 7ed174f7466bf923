#include "hardware/adc.h"

#include "hardware/resets.h"

static void wait_until_ready(void) {
    while (!(adc_hw->cs & ADC_CS_READY_BITS)) tight_loop_contents();
}

void adc_init(void) {
    reset_unreset_block_num_wait_blocking(RESET_ADC);
    adc_hw->cs = ADC_CS_EN_BITS;
    wait_until_ready();
}

void adc_gpio_init(uint gpio) {
    __sdk_require(gpio >= ADC_BASE_PIN && gpio < NUM_BANK0_GPIOS, "only GP26 to GP29 reach the ADC, not GP%d", gpio);
    gpio_set_function(gpio, GPIO_FUNC_NULL);
    gpio_set_input_enabled(gpio, false);
    gpio_disable_pulls(gpio);
}

void adc_select_input(uint input) {
    __sdk_require(input < NUM_ADC_CHANNELS, "there is no input %d: 0 to 3 are GP26 to GP29, and 4 is the temperature",
                  input);
    __write_field(adc_hw->cs, ADC_CS_AINSEL, input);
}

void adc_fifo_setup(bool enabled, bool request_dma, uint16_t threshold, bool flag_errors, bool as_bytes) {
    adc_hw->fcs = __in_field(ADC_FCS_EN, enabled) | __in_field(ADC_FCS_DREQ_EN, request_dma) |
                  __in_field(ADC_FCS_THRESH, threshold) | __in_field(ADC_FCS_ERR, flag_errors) |
                  __in_field(ADC_FCS_SHIFT, as_bytes);
}

void adc_fifo_drain(void) {
    wait_until_ready();
    while (!adc_fifo_is_empty()) adc_fifo_get();
}
