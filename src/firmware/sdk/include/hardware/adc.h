// The 12-bit analogue-to-digital converter. Inputs 0 to 3 are GP26 to GP29, and 4 is the temperature sensor.
#ifndef _HARDWARE_ADC_H
#define _HARDWARE_ADC_H

#include "hardware/gpio.h"
#include "hardware/regs/dreq.h"
#include "hardware/structs/adc.h"

#define ADC_TEMPERATURE_CHANNEL_NUM 4

/** Resets the ADC and turns it on. */
void adc_init(void);

/** Makes one of GP26 to GP29 an analogue input, by turning off its digital circuits and its pulls. */
void adc_gpio_init(uint gpio);

/** Chooses what is measured next: 0 to 3 for GP26 to GP29, or 4 for the temperature sensor. */
void adc_select_input(uint input);

/** The input that is measured next. */
static inline uint adc_get_selected_input(void) { return __field_of(adc_hw->cs, ADC_CS_AINSEL); }

/** After each sample, moves on to the next input whose bit is set in the mask. 0 stays on one input. */
static inline void adc_set_round_robin(uint input_mask) { __write_field(adc_hw->cs, ADC_CS_RROBIN, input_mask); }

/** Powers the temperature sensor. It gives 0.706 V at 27 °C, and 1.721 mV less for each degree more. */
static inline void adc_set_temp_sensor_enabled(bool enabled) {
    __hw_switch_bits(&adc_hw->cs, ADC_CS_TS_EN_BITS, enabled);
}

/** Takes one sample, in 2 microseconds: 0 for 0 V, up to 4095 for 3.3 V. */
static inline uint16_t adc_read(void) {
    hw_set_bits(&adc_hw->cs, ADC_CS_START_ONCE_BITS);
    while (!(adc_hw->cs & ADC_CS_READY_BITS)) tight_loop_contents();
    return (uint16_t)adc_hw->result;
}

/** Starts or stops continuous sampling. */
static inline void adc_run(bool running) { __hw_switch_bits(&adc_hw->cs, ADC_CS_START_MANY_BITS, running); }

/** Makes continuous sampling take one sample every 1 + `divisor` cycles of the 48 MHz clock, and at most one in 96. */
static inline void adc_set_clkdiv(float divisor) {
    __sdk_require(divisor >= 0 && divisor < 65536, "the divisor must be at least 0 and less than 65536");
    adc_hw->div = MIN((uint32_t)(divisor * 256 + 0.5f), ADC_DIV_BITS);
}

/** Sets up the FIFO of samples. The DMA request and the interrupt come once it holds `threshold` of them.
 * `flag_errors` sets bit 15 of a bad sample, and `as_bytes` keeps only each sample's top 8 bits. */
void adc_fifo_setup(bool enabled, bool request_dma, uint16_t threshold, bool flag_errors, bool as_bytes);

/** Whether the FIFO holds no samples. */
static inline bool adc_fifo_is_empty(void) { return adc_hw->fcs & ADC_FCS_EMPTY_BITS; }

/** How many samples the FIFO holds. */
static inline uint8_t adc_fifo_get_level(void) { return (uint8_t)__field_of(adc_hw->fcs, ADC_FCS_LEVEL); }

/** Takes the oldest sample, without checking that there is one. */
static inline uint16_t adc_fifo_get(void) { return (uint16_t)adc_hw->fifo; }

/** Waits for a sample and takes it. */
static inline uint16_t adc_fifo_get_blocking(void) {
    while (adc_fifo_is_empty()) tight_loop_contents();
    return adc_fifo_get();
}

/** Lets a sample in progress finish, then empties the FIFO. */
void adc_fifo_drain(void);

/** Raises ADC_IRQ_FIFO whenever the FIFO is at its threshold. */
static inline void adc_irq_set_enabled(bool enabled) { adc_hw->inte = enabled; }

#endif
