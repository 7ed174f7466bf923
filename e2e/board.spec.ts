import type { Page } from '@playwright/test';
import { expectAccessible } from './helpers/accessibility.ts';
import { flashAssembly, flashProgram } from './helpers/firmware.ts';
import { button, expect, openPanel, panel, poke, test } from './helpers/playground.ts';

const picture = (page: Page, name: string | RegExp) => panel(page, 'Board').getByRole('img', { name, exact: true });

async function addPart(page: Page, title: string) {
  await button(page, 'Add a part').click();
  await page.getByRole('menuitem', { name: title, exact: true }).click();
}

test('a part is added, wired, worked and removed by keyboard alone', async ({ page }) => {
  const { keyboard } = page;
  await button(page, 'Add a part').press('Enter');
  await page.getByRole('menuitem', { name: 'Button' }).press('Enter');
  await button(page, 'Set up button 1').press('Enter');
  await expect(page.getByRole('combobox', { name: 'Pin' })).toBeFocused();
  await keyboard.press('ArrowDown');
  await keyboard.press('Tab');
  await keyboard.press('ArrowDown');
  await expect(page.getByRole('combobox', { name: 'Other side' }).locator(':checked')).toHaveText('3V3');
  await keyboard.press('Escape');
  await expect(button(page, 'Set up button 1')).toBeFocused();

  await button(page, 'Wires').press('Enter');
  await page.getByRole('combobox', { name: 'From' }).selectOption('GP15');
  await button(page, 'Add wire').press('Enter');
  await button(page, 'Remove the wire from GP15 to GP3').waitFor();
  await button(page, 'Add wire').press('Enter');
  await expect(page.getByRole('dialog').getByRole('alert')).toHaveText('A wire already joins GP15 and GP3.');
  await keyboard.press('Escape');
  await expect(button(page, 'Wires')).toBeFocused();

  await button(page, 'button 1').focus();
  await keyboard.down('Space');
  await expect(button(page, 'GP3: high')).toBeVisible();
  await keyboard.up('Space');
  await expect(button(page, 'GP3: low')).toBeVisible();

  await button(page, 'Set up button 1').press('Enter');
  await button(page, 'Remove').press('Enter');
  await expect(button(page, 'button 1')).toBeHidden();
  await button(page, 'Undo').press('Enter');
  await expect(button(page, 'button 1')).toBeVisible();
});

test('pokes light the LED, and outlast the wiring of a part by dragging', async ({ page }) => {
  await expect(picture(page, 'On-board LED: off')).toBeVisible();
  await poke(page, 'RESETS.RESET', 0);
  for (const pin of [25, 9]) await poke(page, `IO_BANK0.GPIO${pin}_CTRL`, 5);
  for (const register of ['GPIO_OE', 'GPIO_OUT']) await poke(page, `SIO.${register}`, (1 << 25) | (1 << 9));
  await expect(picture(page, 'On-board LED: on')).toBeVisible();

  await addPart(page, 'LED');
  await expect(picture(page, 'led 1: off')).toBeVisible();
  await page.locator('[data-terminal]').dragTo(button(page, 'GP9: high'), { steps: 8 });
  await expect(picture(page, 'led 1: on')).toBeVisible();
  await button(page, 'GP9: high').dragTo(button(page, 'GP20: low'), { steps: 8 });
  await expect(button(page, 'GP20: high')).toBeVisible();
  await expect(picture(page, 'On-board LED: on')).toBeVisible();
});

test('BOOTSEL pulls the flash’s chip select low while it is held', async ({ page }) => {
  // Lets go of chip select, and copies its level to GP25.
  await flashAssembly(
    page,
    `ldr r0, =0x4000f000; ldr r1, =0x360; str r1, [r0]
     ldr r0, =0x400140cc; movs r1, #5; str r1, [r0]
     ldr r0, =0x4001800c; ldr r1, =0x2000; str r1, [r0]
     ldr r0, =0x40020018; movs r1, #0x5a; str r1, [r0]
     ldr r0, =0xd0000000; ldr r1, =0x2000000; str r1, [r0, #0x20]
     again: ldr r1, [r0, #8]; lsls r1, #24; str r1, [r0, #0x10]; b again`,
  );
  await expect(picture(page, 'On-board LED: on')).toBeVisible();
  await button(page, 'BOOTSEL').click({ modifiers: ['Shift'] });
  await expect(picture(page, 'On-board LED: off')).toBeVisible();
  await button(page, 'BOOTSEL').click();
  await expect(picture(page, 'On-board LED: on')).toBeVisible();
});

test('a program reads a keypad, a switch and a knob, and works a display, a digit and a servo', async ({ page }) => {
  for (const title of [
    'Keypad',
    'SSD1306 display',
    'Switch',
    'Potentiometer',
    'Servo',
    '7-segment digit',
    'WS2812 strip',
  ])
    await addPart(page, title);
  await flashProgram(
    page,
    `#include "pico/stdlib.h"
    #include "hardware/adc.h"
    #include "hardware/i2c.h"
    int main(void) {
      i2c_init(i2c0, 400000);
      for (int pin = 4; pin <= 5; pin++) gpio_set_function(pin, GPIO_FUNC_I2C);
      gpio_init_mask(1 << 2 | 1 << 13 | 1 << 16);
      gpio_set_dir_out_masked(1 << 2 | 1 << 16);
      adc_init();
      i2c_write_blocking(i2c0, 0x20, (uint8_t[]){0xfe}, 1, false);
      i2c_write_blocking(i2c0, 0x3c, (uint8_t[]){0, 0x8d, 0x14, 0xaf}, 4, false);
      for (;; sleep_ms(20)) {
        uint8_t port;
        i2c_read_blocking(i2c0, 0x20, &port, 1, false);
        i2c_write_blocking(i2c0, 0x3c, (uint8_t[]){0, port & 0x20 ? 0xa4 : 0xa5}, 2, false);
        gpio_put(2, gpio_get(13));
        gpio_put(16, 1);
        busy_wait_us(adc_read() > 4000 ? 2600 : 400);
        gpio_put(16, 0);
      }
    }`,
  );
  const board = await openPanel(page, 'Board');
  await expect(board.getByRole('group', { name: 'servo 1' })).toContainText(/\s0°/);
  await board.getByRole('slider', { name: 'potentiometer 1' }).press('End');
  await expect(board.getByRole('group', { name: 'servo 1' })).toContainText('180°');
  await board.getByRole('switch', { name: 'switch 1' }).click();
  await expect(picture(page, 'seven-segment 1: a')).toBeVisible();
  await expect(picture(page, 'ssd1306 1: dark')).toBeVisible();
  await button(board, '2').click({ modifiers: ['Shift'] });
  await expect(picture(page, `ssd1306 1: ${128 * 64} pixels lit`)).toBeVisible();
  await button(page, 'Pause').click();
  await expectAccessible(page);
});
