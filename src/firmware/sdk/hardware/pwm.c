#include "hardware/pwm.h"

#define INVERSION_BITS (PWM_CH0_CSR_A_INV_BITS | PWM_CH0_CSR_B_INV_BITS)

// The slice's registers. A wrong number is reported under the name of the function that was given it.
#define registers_of(n) (check_slice_num_param(n), &pwm_hw->slice[n])

static uint32_t inversion(bool a, bool b) { return __in_field(PWM_CH0_CSR_A_INV, a) | __in_field(PWM_CH0_CSR_B_INV, b); }

// The register holds 256 as 0.
uint32_t __pwm_divisor(uint32_t whole, uint8_t sixteenths) {
    if (whole > 256 || sixteenths > 15) {
        __sdk_fail(NULL, "A PWM clock divisor must be from 1 to 256, not %u and %u/16", whole, sixteenths);
    }
    return __in_field(PWM_CH0_DIV_INT, whole) | sixteenths;
}

pwm_config pwm_get_default_config(void) { return (pwm_config){0, PWM_CH0_DIV_RESET, PWM_CH0_TOP_RESET}; }

void pwm_config_set_phase_correct(pwm_config *config, bool phase_correct) {
    __edit_field(config->csr, PWM_CH0_CSR_PH_CORRECT, phase_correct);
}

void pwm_config_set_clkdiv_int_frac4(pwm_config *config, uint32_t whole, uint8_t sixteenths) {
    config->div = __pwm_divisor(whole, sixteenths);
}

void pwm_config_set_clkdiv_int(pwm_config *config, uint32_t divisor) { config->div = __pwm_divisor(divisor, 0); }

void pwm_config_set_clkdiv_mode(pwm_config *config, enum pwm_clkdiv_mode mode) {
    __edit_field(config->csr, PWM_CH0_CSR_DIVMODE, mode);
}

void pwm_config_set_output_polarity(pwm_config *config, bool invert_a, bool invert_b) {
    config->csr = (config->csr & ~INVERSION_BITS) | inversion(invert_a, invert_b);
}

void pwm_init(uint slice, const pwm_config *config, bool start) {
    pwm_slice_hw_t *hw = registers_of(slice);
    // While the slice is stopped, new levels and a new top take effect at once.
    hw->csr = 0;
    hw->div = config->div;
    hw->top = config->top;
    hw->cc = 0;
    hw->ctr = 0;
    hw->csr = config->csr | __in_field(PWM_CH0_CSR_EN, start);
}

void pwm_set_enabled(uint slice, bool enabled) {
    __hw_switch_bits(&registers_of(slice)->csr, PWM_CH0_CSR_EN_BITS, enabled);
}

void pwm_set_wrap(uint slice, uint16_t wrap) { registers_of(slice)->top = wrap; }

void pwm_set_chan_level(uint slice, uint channel, uint16_t level) {
    __sdk_require(channel <= PWM_CHAN_B, "the channel must be PWM_CHAN_A or PWM_CHAN_B, not %d", channel);
    uint shift = channel * PWM_CH0_CC_B_LSB;
    hw_write_masked(&registers_of(slice)->cc, (uint32_t)level << shift, PWM_CH0_CC_A_BITS << shift);
}

void pwm_set_both_levels(uint slice, uint16_t level_a, uint16_t level_b) {
    registers_of(slice)->cc = __in_field(PWM_CH0_CC_B, level_b) | level_a;
}

void pwm_set_gpio_level(uint gpio, uint16_t level) {
    pwm_set_chan_level(pwm_gpio_to_slice_num(gpio), pwm_gpio_to_channel(gpio), level);
}

void pwm_set_counter(uint slice, uint16_t count) { registers_of(slice)->ctr = count; }

// The bit clears itself once the count has been gained or lost.
static void nudge(pwm_slice_hw_t *hw, uint32_t bit) {
    hw_set_bits(&hw->csr, bit);
    while (hw->csr & bit) tight_loop_contents();
}

void pwm_advance_count(uint slice) { nudge(registers_of(slice), PWM_CH0_CSR_PH_ADV_BITS); }

void pwm_retard_count(uint slice) { nudge(registers_of(slice), PWM_CH0_CSR_PH_RET_BITS); }

void pwm_set_clkdiv_int_frac4(uint slice, uint8_t whole, uint8_t sixteenths) {
    registers_of(slice)->div = __pwm_divisor(whole, sixteenths);
}

void pwm_set_output_polarity(uint slice, bool invert_a, bool invert_b) {
    hw_write_masked(&registers_of(slice)->csr, inversion(invert_a, invert_b), INVERSION_BITS);
}

void pwm_set_clkdiv_mode(uint slice, enum pwm_clkdiv_mode mode) {
    __write_field(registers_of(slice)->csr, PWM_CH0_CSR_DIVMODE, mode);
}

void pwm_set_phase_correct(uint slice, bool phase_correct) {
    __hw_switch_bits(&registers_of(slice)->csr, PWM_CH0_CSR_PH_CORRECT_BITS, phase_correct);
}

void pwm_set_irq_enabled(uint slice, bool enabled) {
    check_slice_num_param(slice);
    pwm_set_irq_mask_enabled(1u << slice, enabled);
}
