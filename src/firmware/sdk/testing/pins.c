// GPIO, PWM and the ADC. GP2 is wired to GP5, and GP3 to GP26.
#include "check.h"
#include "hardware/adc.h"
#include "hardware/pwm.h"

static volatile uint edges;

static void note_edge(uint gpio, uint32_t events) { edges = edges << 8 | gpio << 4 | events; }

static void digital(void) {
    gpio_init(5);
    gpio_pull_up(5);
    gpio_disable_pulls(2);
    sleep_us(10);
    CHECK(gpio_get(5));
    gpio_init(2);
    gpio_set_dir(2, GPIO_OUT);
    sleep_us(10);
    CHECK(!gpio_get(5));
    gpio_set_irq_enabled_with_callback(5, GPIO_IRQ_EDGE_RISE | GPIO_IRQ_EDGE_FALL, true, note_edge);
    for (int level = 1; level >= 0; level--) {
        gpio_put(2, level);
        sleep_us(100);
    }
    EQUAL(edges, 0x5854);
    gpio_set_irq_enabled(5, GPIO_IRQ_EDGE_RISE | GPIO_IRQ_EDGE_FALL, false);
}

// Has GP5's slice count for 10 ms.
static uint measure(enum pwm_clkdiv_mode mode, uint divisor) {
    pwm_config config = pwm_get_default_config();
    pwm_config_set_clkdiv_mode(&config, mode);
    pwm_config_set_clkdiv_int(&config, divisor);
    pwm_init(2, &config, true);
    sleep_ms(10);
    return pwm_get_counter(2);
}

static void pulses(void) {
    gpio_set_function(2, GPIO_FUNC_PWM);
    gpio_set_function(5, GPIO_FUNC_PWM);
    EQUAL(pwm_gpio_to_slice_num(18), 1);
    // 125 MHz / 12.5 / 1000 is 10 kHz.
    pwm_set_clkdiv(1, 12.5f);
    pwm_set_wrap(1, 999);
    pwm_set_gpio_level(2, 250);
    pwm_set_chan_level(1, PWM_CHAN_B, 7);
    EQUAL(pwm_hw->slice[1].cc, 0x000700fa);
    pwm_set_enabled(1, true);
    BETWEEN(measure(PWM_DIV_B_RISING, 1), 99, 102);
    BETWEEN(measure(PWM_DIV_B_HIGH, 125), 2480, 2540);
    pwm_set_output_polarity(1, true, false);
    BETWEEN(measure(PWM_DIV_B_HIGH, 125), 7480, 7560);
    pwm_set_phase_correct(1, true);
    BETWEEN(measure(PWM_DIV_B_RISING, 1), 49, 51);
}

static void analogue(void) {
    adc_init();
    adc_gpio_init(26);
    gpio_init(3);
    gpio_set_dir(3, GPIO_OUT);
    adc_select_input(0);
    BETWEEN(adc_read(), 0, 30);
    gpio_put(3, true);
    BETWEEN(adc_read(), 4060, 4095);

    // The datasheet's 0.706 V at 27 °C is 876 counts, and a room is within ten degrees of that.
    adc_set_temp_sensor_enabled(true);
    adc_set_round_robin(1 << 0 | 1 << ADC_TEMPERATURE_CHANNEL_NUM);
    adc_fifo_setup(true, false, 1, false, false);
    adc_set_clkdiv(4799);
    adc_run(true);
    BETWEEN(adc_fifo_get_blocking(), 4060, 4095);
    BETWEEN(adc_fifo_get_blocking(), 854, 898);
    adc_fifo_get_blocking();
    BETWEEN(MICROSECONDS_FOR(for (int n = 0; n < 10; n++) adc_fifo_get_blocking()), 980, 1020);
    adc_run(false);
    adc_fifo_drain();
    CHECK(adc_fifo_is_empty());
}

int main(void) {
    digital();
    pulses();
    analogue();
}
