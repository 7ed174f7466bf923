import { expectAccessible } from './helpers/accessibility.ts';
import { flashAssembly } from './helpers/firmware.ts';
import { button, expect, openPanel, poke, shownError, test } from './helpers/playground.ts';

/** Installs a handler for interrupt 31 that counts its calls, and sleeps. */
const COUNTER = `ldr r0, =0xe000ed08
     ldr r1, =vectors
     str r1, [r0]
  1: wfi
     b 1b
     .thumb_func
  on_irq:
     ldr r0, =calls
     ldr r1, [r0]
     adds r1, #1
     str r1, [r0]
     bx lr
     .data
     .balign 256
  vectors:
     .fill 47, 4, 0
     .word on_irq
  calls:
     .word 0x1200`;

test.use({ colorScheme: 'dark' });

test('memory, interrupts and clocks are followed and changed', async ({ page }) => {
  await flashAssembly(page, COUNTER);

  const memory = await test.step('a variable is found by name and edited', async () => {
    const memory = await openPanel(page, 'Memory');
    const goTo = memory.getByLabel('Go to');
    await goTo.fill('0x30000000');
    await goTo.press('Enter');
    await expect(shownError(page)).toContainText('There is no memory at 0x3000_0000');
    await goTo.fill('calls');
    await goTo.press('Enter');
    await expect(memory.getByRole('row', { name: 'calls' })).toContainText('00120000');
    await memory.getByRole('grid').pressSequentially('40');
    await memory.getByRole('radio', { name: 'Words' }).click();
    await expect(memory.getByRole('gridcell', { selected: true })).toHaveText('00001240');
    await expectAccessible(page, '[aria-label=Memory]');
    return memory;
  });

  await test.step('a pending interrupt waits until it is enabled', async () => {
    const row = (await openPanel(page, 'Interrupts')).getByRole('row').last();
    const pending = row.getByRole('checkbox', { name: 'pending' });
    await expect(button(row, 'on_irq')).toBeVisible();
    await pending.click();
    await expect(pending).toBeChecked();
    await row.getByRole('combobox').selectOption('2');
    await expect(row.getByRole('combobox')).toHaveValue('2');
    await row.getByRole('checkbox', { name: 'enabled' }).click();
    await expect(pending).not.toBeChecked();
    await expectAccessible(page, '[aria-label=Interrupts]');
    await openPanel(page, 'Memory');
    await expect(memory.getByRole('gridcell', { selected: true })).toHaveText('00001241');
  });

  await test.step('a generator shows its source divided', async () => {
    await poke(page, 'XOSC.CTRL', 0xfabaa0);
    await poke(page, 'CLOCKS.CLK_RTC_DIV', 256 << 8);
    await poke(page, 'CLOCKS.CLK_RTC_CTRL', (1 << 11) | (3 << 5));
    const crystal = (await openPanel(page, 'Clocks')).getByRole('listitem').filter({ hasText: 'the crystal' });
    await expect(crystal.getByRole('group', { name: 'clk_rtc' })).toContainText('÷ 25646.875 kHz');
    await expectAccessible(page, '[aria-label=Clocks]');
  });
});
