import type { Locator } from '@playwright/test';
import { flashAssembly } from './helpers/firmware.ts';
import { button, expect, openPanel, test } from './helpers/playground.ts';

const PROGRAM = `
  b .
  .data
  .align 2
words: .word 0x11111111, 0x22222222, 0x33333333
copy: .word 0, 0, 0`;
const ZERO = '00000000';

const cells = (dma: Locator, end: string): Locator =>
  dma.getByRole('group', { name: end }).locator('.dma-cell:not(.outside)');

test('a copy set up from the form fills its destination a step at a time', async ({ page }) => {
  await flashAssembly(page, PROGRAM);
  const dma = await openPanel(page, 'DMA');
  await button(dma, 'Try a copy').click();
  const field = (name: string): Locator => page.getByRole('dialog').getByRole('textbox', { name });
  await field('Source').fill('words');
  await field('Destination').fill('cpoy');
  await field('Count').fill('3');
  await button(page, 'Start').click();
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('main.elf has no symbol “cpoy”');
  await field('Destination').fill('copy');
  await button(page, 'Start').click();

  await expect(cells(dma, 'Source')).toHaveText(['11111111', '22222222', '33333333']);
  await expect(cells(dma, 'Destination')).toHaveText([ZERO, ZERO, ZERO]);
  await button(dma, 'One transfer').click();
  await expect(cells(dma, 'Destination')).toHaveText(['11111111', ZERO, ZERO]);
  await expect(dma.getByRole('group', { name: 'Source' }).locator('[aria-current]')).toHaveText('22222222');
  await button(dma, 'One transfer').click();
  await expect(cells(dma, 'Destination')).toHaveText(['11111111', '22222222', ZERO]);
  await expect(dma).toContainText('2 of 3 words');
  await button(dma, 'One transfer').click();
  await expect(cells(dma, 'Destination')).toHaveText(['11111111', '22222222', '33333333']);
  await expect(dma).toContainText('Channel 0 is done.');

  await dma.getByRole('radio', { name: 'Log' }).click();
  await expect(dma.locator('tbody tr')).toHaveText([/finished 3 transfers/, /triggered for 3 transfers.*poke/]);
});

test('with no program, a chained channel waits for its request, pauses and aborts', async ({ page }) => {
  const dma = await openPanel(page, 'DMA');
  await button(dma, 'Set up…').click();
  await page.getByLabel('Paced by').selectOption({ label: 'ADC' });
  await page.getByLabel('Chains to').selectOption({ label: 'Channel 5' });
  await button(page, 'Set up only').click();
  await expect(dma.getByRole('img', { name: 'Channel 0 chains to 5.' })).toBeVisible();
  for (const [command, sentence] of [
    ['Trigger', 'is waiting for ADC'],
    ['Pause', 'is paused'],
    ['Enable', 'is waiting for ADC'],
    ['Abort', 'was stopped early'],
  ]) {
    await button(dma, `${command} the channel`).click();
    await expect(dma).toContainText(`Channel 0 ${sentence}`);
  }
});
