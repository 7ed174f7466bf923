/** A program that keeps both cores and most blocks at work at once. Wire GP4 to GP5, and GP19 to GP16. */
export const BUSY_WIRES: [number, number][] = [
  [4, 5],
  [19, 16],
];

export const BUSY_PROGRAM = {
  'echo.pio': `
.program echo
.side_set 1
    out pins, 1  side 0 [1]
    in pins, 1   side 1
`,
  'main.c': String.raw`
#include <stdio.h>
#include "pico/stdlib.h"
#include "pico/multicore.h"
#include "hardware/adc.h"
#include "hardware/dma.h"
#include "hardware/i2c.h"
#include "hardware/irq.h"
#include "hardware/pio.h"
#include "hardware/pwm.h"
#include "hardware/spi.h"
#include "hardware/sync.h"
#include "hardware/structs/rosc.h"
#include "echo.pio.h"

static volatile uint32_t mix = 1;
static uint32_t words[16];

static void stir(uint32_t value) { mix = mix * 31 + value; }
static void on_wrap(void) { pwm_clear_irq(5); stir(time_us_32()); }
static void on_edge(uint gpio, uint32_t events) { stir(gpio + events); }
static bool on_alarm(repeating_timer_t *timer) { stir(adc_read()); return true; }

static void second_core(void) {
  for (uint32_t n = 1;; n++) {
    uint32_t saved = spin_lock_blocking(spin_lock_instance(20));
    stir(mix / n + rosc_hw->randombit);
    spin_unlock(spin_lock_instance(20), saved);
    if (multicore_fifo_rvalid()) stir(multicore_fifo_pop_blocking());
    if (n % 64 == 0) __wfe();
  }
}

int main(void) {
  stdio_init_all();
  uart_init(uart1, 921600);
  gpio_set_function(4, GPIO_FUNC_UART);
  gpio_set_function(5, GPIO_FUNC_UART);
  spi_init(spi0, 3000000);
  for (int pin = 16; pin < 20; pin++) gpio_set_function(pin, GPIO_FUNC_SPI);
  i2c_init(i2c1, 1000000);
  for (int pin = 14; pin < 16; pin++) { gpio_set_function(pin, GPIO_FUNC_I2C); gpio_pull_up(pin); }
  adc_init();
  adc_set_temp_sensor_enabled(true);
  adc_select_input(4);

  gpio_set_function(10, GPIO_FUNC_PWM);
  pwm_set_wrap(5, 9001);
  pwm_set_gpio_level(10, 3000);
  pwm_set_irq_enabled(5, true);
  irq_set_exclusive_handler(PWM_IRQ_WRAP, on_wrap);
  irq_set_enabled(PWM_IRQ_WRAP, true);
  pwm_set_enabled(5, true);
  gpio_set_irq_enabled_with_callback(10, GPIO_IRQ_EDGE_FALL, true, on_edge);

  uint offset = pio_add_program(pio0, &echo_program);
  pio_sm_config config = echo_program_get_default_config(offset);
  sm_config_set_out_pins(&config, 6, 1);
  sm_config_set_in_pins(&config, 6);
  sm_config_set_sideset_pins(&config, 7);
  sm_config_set_out_shift(&config, true, true, 32);
  sm_config_set_in_shift(&config, true, true, 32);
  sm_config_set_clkdiv_int_frac(&config, 3, 77);
  pio_gpio_init(pio0, 6);
  pio_gpio_init(pio0, 7);
  pio_sm_set_consecutive_pindirs(pio0, 0, 6, 2, true);
  pio_sm_init(pio0, 0, offset, &config);
  pio_sm_set_enabled(pio0, 0, true);

  repeating_timer_t timer;
  add_repeating_timer_us(-170, on_alarm, NULL, &timer);
  multicore_launch_core1(second_core);

  for (;;) {
    for (int channel = 0; channel < 2; channel++) {
      dma_channel_config c = dma_channel_get_default_config(channel);
      channel_config_set_read_increment(&c, channel == 0);
      channel_config_set_write_increment(&c, channel == 1);
      channel_config_set_dreq(&c, pio_get_dreq(pio0, 0, channel == 0));
      if (channel == 0) dma_channel_configure(0, &c, &pio0->txf[0], words, 16, true);
      else dma_channel_configure(1, &c, words, &pio0->rxf[0], 16, true);
    }
    uint8_t byte = mix;
    uart_putc_raw(uart1, byte);
    spi_write_read_blocking(spi0, &byte, &byte, 1);
    stir(i2c_write_blocking(i2c1, 0x20, &byte, 1, false));
    stir(uart_getc(uart1));
    dma_channel_wait_for_finish_blocking(1);
    words[mix % 16] += mix;
    multicore_fifo_push_blocking(words[3]);
    if (uart_is_writable(uart0)) uart_putc_raw(uart0, 'a' + mix % 26);
    sleep_us(mix % 90);
  }
}
`,
};
