import { button, expect, openPanel, openRegister, screenOf, setSource, test } from './helpers/playground.ts';

const greeting = (ending: string) => `#include <stdio.h>

int main(void) {
    printf("Six sevens are %d\\n", 6 * 7)${ending}
    return 0;
}
`;

const BLINK = `#include "pico/stdlib.h"

int main(void) {
    gpio_init(25);
    gpio_set_dir(25, GPIO_OUT);
    while (true) {
        sio_hw->gpio_togl = 1u << 25;
        sleep_ms(400);
    }
}
`;

test('a newcomer runs, edits, breaks and replaces the first program', async ({ page }) => {
  await test.step('Run prints Hello Pi', async () => {
    await button(page, 'Run').click();
    await expect(screenOf(page)).toContainText('Hello Pi');
  });

  await test.step('an edit changes the output', async () => {
    await setSource(page, greeting(';'));
    await button(page, 'Run').click();
    await expect(screenOf(page)).toContainText('Six sevens are 42');
  });

  await test.step('a missing semicolon is reported on its line', async () => {
    await setSource(page, greeting(''));
    await button(page, 'Run').click();
    await expect(screenOf(page)).toContainText(/hellopi\.c:4:\d+: error: expected ';'/);
    const underline = page.locator('.squiggly-error');
    const line = page.locator('.view-line', { hasText: 'printf' });
    await expect(async () => expect((await underline.boundingBox())!.y).toBe((await line.boundingBox())!.y)).toPass();
    const problem = (await openPanel(page, 'Problems')).getByRole('listitem');
    await expect(problem).toContainText("expected ';'");
    await expect(button(problem, 'hellopi.c:4')).toBeVisible();
  });

  await test.step('a blink toggles the LED and SIO.GPIO_OUT', async () => {
    await setSource(page, BLINK);
    await button(page, 'Run').click();
    const registers = await openRegister(page, 'SIO.GPIO_OUT');
    for (const lit of [true, false, true]) {
      const led = page.getByRole('img', { name: `On-board LED: ${lit ? 'on' : 'off'}` });
      const bit = registers.getByRole('button', { name: 'Bit 25', pressed: lit });
      await expect.poll(() => led.or(bit).count(), { intervals: [50] }).toBe(2);
    }
    await expect(registers).toContainText('written by core 0, hellopi.c:7');
  });
});
