import type { Locator } from '@playwright/test';
import { button, expect, openPanel, test } from './helpers/playground.ts';

test('a state machine is stepped through a program, stalls, and is fed by hand', async ({ page }) => {
  const pio = await openPanel(page, 'PIO');
  const group = (name: string): Locator => pio.getByRole('group', { name, exact: true });
  const line = pio.getByRole('list', { name: 'Program' }).locator('[aria-current]');
  const stepTo = async (text: string): Promise<void> => {
    await button(pio, 'One instruction').click();
    await expect(line).toContainText(text);
  };
  const execute = async (text: string): Promise<void> => {
    await pio.getByLabel('Execute an instruction').fill(text);
    await page.keyboard.press('Enter');
  };

  await button(pio, 'Try an example').click();
  await expect(line).toContainText('pull block');
  await expect(group('TX FIFO')).toContainText('3 of 4');
  await stepTo('set x, 7');
  await expect(group('OSR')).toContainText('0x0000_00a5');
  await expect(group('TX FIFO')).toContainText('2 of 4');
  await stepTo('out pins, 1');
  await expect(group('X')).toContainText('0x0000_0007');
  await stepTo('jmp x--, 2');
  await expect(group('OSR')).toContainText('0x0000_0052');
  await expect(group('Pins')).toContainText('GP25 high');
  await expect(pio).toContainText('31 ticks of delay');

  await execute('set x, 99');
  await expect(pio.getByRole('alert')).toContainText('31');
  for (const text of ['pull', 'pull', 'jmp 0']) {
    await execute(text);
    await expect(pio.getByLabel('Execute an instruction')).toHaveValue('');
  }
  await button(pio, 'One instruction').click();
  await expect(pio).toContainText('is stalled: its TX FIFO is empty');
  await pio.getByLabel('Put a word').fill('0x42');
  await page.keyboard.press('Enter');
  await stepTo('set x, 7');
  await expect(group('OSR')).toContainText('0x0000_0042');
});
