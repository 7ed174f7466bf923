import { readFileSync } from 'node:fs';
import { expectAccessible } from './helpers/accessibility.ts';
import { flashProgram } from './helpers/firmware.ts';
import { button, expect, openPanel, test } from './helpers/playground.ts';

const PROGRAM = `#include "pico/stdlib.h"
#include "hardware/i2c.h"
#include "hardware/spi.h"
int main(void) {
  uart_init(uart1, 125000);
  spi_init(spi0, 125000);
  i2c_init(i2c0, 100000);
  gpio_set_function(8, GPIO_FUNC_UART);
  for (int pin = 18; pin <= 19; pin++) gpio_set_function(pin, GPIO_FUNC_SPI);
  for (int pin = 4; pin <= 5; pin++) gpio_set_function(pin, GPIO_FUNC_I2C), gpio_pull_up(pin);
  sleep_us(20);
  uart_puts(uart1, "Hi");
  spi_write_blocking(spi0, (uint8_t[]){0xc2, 0x5a}, 2);
  i2c_write_blocking(i2c0, 0x3c, (uint8_t[]){1}, 1, false);
  for (;;) sleep_ms(1000);
}`;

test('traffic is decoded, caught by a trigger, measured and exported', async ({ page }) => {
  const signals = await openPanel(page, 'Signals');
  const lane = (name: string | RegExp) => signals.getByRole('img', { name });
  const choose = async (menu: string, item: string) => {
    await button(signals, menu).click();
    await page.getByRole('menu').getByText(item, { exact: true }).click();
  };
  await expect(signals).toContainText('No pin has changed yet');
  await flashProgram(page, PROGRAM);
  await openPanel(page, 'Signals');
  await expect(lane('UART on GP8: 48 H, 69 i')).toBeAttached();
  await expect(lane('SPI on GP19: C2, 5A')).toBeAttached();
  await expect(lane('I2C on GP4: Start, Write 3C NACK, Stop')).toBeAttached();

  // A single trigger waits for the program to start again.
  await choose('Trigger', 'The next edge, and keep it');
  await choose('Trigger', 'Falling edge');
  await button(signals, 'Trigger').click();
  await page.getByRole('menuitem', { name: /^On GP/ }).press('ArrowRight');
  await page.getByRole('menuitemcheckbox', { name: 'GP18' }).press('Enter');
  await expect(signals.getByRole('status', { name: 'Trigger' })).toHaveText('Awaiting GP18 fall');
  await button(page, 'Reset').click();
  await expect(signals.getByRole('status', { name: 'Trigger' })).toHaveText('GP18 fall');
  await expect(lane('UART on GP8: 48 H, 69 i')).toBeAttached();

  await signals.getByText('48 H').last().click();
  await expect(lane(/^UART on GP8: 48 H/)).toBeAttached();
  await choose('Decode', 'Follow the pins’ functions');
  await button(signals, 'UART on GP8').click();
  await page.getByLabel('Baud rate').last().fill('fast');
  await button(page, 'Done').click();
  await expect(page.getByRole('dialog')).toContainText('“fast” is not a baud rate.');
  await page.getByRole('dialog').getByLabel('Baud rate').fill('');
  await button(page, 'Done').click();
  await expect(lane(/^UART on GP8: 48 H/)).toBeAttached();

  const download = page.waitForEvent('download');
  await button(signals, 'Export as VCD').click();
  expect(readFileSync(await (await download).path(), 'utf8')).toMatch(/\$var wire 1 . GP8 \$end/);
  await button(signals, 'Cursors').click();
  await button(page, 'Pause').click();
  await expectAccessible(page, '[aria-label=Signals]');
});

test('cursors go from edge to edge and measure a period', async ({ page }) => {
  await flashProgram(
    page,
    `#include "pico/stdlib.h"
    #include "hardware/pwm.h"
    int main(void) {
      gpio_set_function(2, GPIO_FUNC_PWM);
      pwm_set_wrap(1, 62499);
      pwm_set_gpio_level(2, 31250);
      pwm_set_enabled(1, true);
      sleep_us(4100);
      pwm_set_enabled(1, false);
      for (;;) sleep_ms(1000);
    }`,
  );
  const signals = await openPanel(page, 'Signals');
  const changes = async () =>
    Number(/\d+(?= change)/.exec((await signals.getByRole('img', { name: /^GP2:/ }).getAttribute('aria-label'))!));
  await expect.poll(changes).toBeGreaterThan(14);
  await signals.getByRole('group', { name: 'Waveforms' }).press('+');
  await expect.poll(changes).toBeLessThan(11);

  await button(signals, 'Cursors').click();
  const [a, b] = ['A', 'B'].map((name) => signals.getByRole('slider', { name: `Cursor ${name}` }));
  const apart = signals.getByRole('status', { name: 'Between the cursors' });
  const box = (await a.boundingBox())!;
  await b.hover();
  await page.mouse.down();
  await page.mouse.move(box.x + box.width / 2 + 3, box.y + 40, { steps: 3 });
  await page.mouse.up();
  await expect(apart).toHaveText('Δ 0 ns');
  await b.press('ArrowRight');
  await b.press('ArrowRight');
  // 62,500 cycles at 125 MHz.
  await expect(apart).toHaveText('Δ 500 µs · 2 kHz');
});
