import { expectAccessible } from './helpers/accessibility.ts';
import { button, expect, openPanel, panel, poke, test } from './helpers/playground.ts';

test('the pad’s sentence leads from a dead pin to a lit LED, and then tells of a short circuit', async ({ page }) => {
  const gpio = panel(page, 'GPIO');
  const expectReason = async (text: string) => expect(await openPanel(page, 'GPIO')).toContainText(text);
  await expectReason('GP25 is not driven: IO_BANK0 is held in reset.');
  await poke(page, 'RESETS.RESET', 0);
  await expectReason('GP25 is not driven: its function is NULL. Write 5 to FUNCSEL to give it to SIO.');
  await gpio.getByRole('button', { name: /^Function/ }).click();
  await expect(page.getByRole('heading', { name: 'IO_BANK0.GPIO25_CTRL' })).toBeVisible();
  await poke(page, 'IO_BANK0.GPIO25_CTRL', 5);
  await poke(page, 'SIO.GPIO_OE', 1 << 25);
  await poke(page, 'SIO.GPIO_OUT', 1 << 25);
  await expectReason('GP25 is driven high by SIO');
  await expect(gpio.getByRole('img', { name: 'out 1, enable 1, in 1' })).toHaveCount(3);
  await expect(page.getByRole('img', { name: 'On-board LED: on' })).toBeVisible();

  await gpio.getByRole('radio', { name: 'Low' }).click();
  await expectReason('But your probe drives it low. That is a short circuit.');
  await expect(gpio.getByRole('row', { name: /^GP25 / })).toContainText('contended');
  await expectAccessible(page, '[aria-label=GPIO]');
});

test('a pin of the board opens its pad, which can be held at a voltage or measured', async ({ page }) => {
  const gpio = panel(page, 'GPIO');
  const volts = gpio.getByRole('textbox', { name: 'Drive to a voltage' });
  await button(page, 'GP26: low').click();
  await expect(gpio).toContainText('header pin 31');
  await volts.fill('5');
  await volts.press('Enter');
  await expect(page.getByRole('alert').filter({ hasText: '“5” is not a voltage from 0 to 3.3.' })).toBeVisible();
  await volts.fill('1.5');
  await volts.press('Enter');
  await expect(gpio.getByRole('row', { name: /^GP26 / })).toContainText('1.50 V');
  await button(gpio, 'GP26').press('ArrowDown');
  await expect(gpio.getByRole('heading')).toHaveText('GP27');

  await poke(page, 'RESETS.RESET', 0);
  await poke(page, 'PWM.CH5_TOP', 9999);
  await poke(page, 'PWM.CH5_CC', 2500 << 16);
  await poke(page, 'PWM.CH5_CSR', 1);
  await poke(page, 'IO_BANK0.GPIO27_CTRL', 4);
  await openPanel(page, 'GPIO');
  await expect(gpio.getByRole('row', { name: /^GP27 / })).toContainText(/PWM5 B\s*out\s*[\d.]+ k?Hz 25%/);
});
