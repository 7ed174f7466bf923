import { expectAccessible } from './helpers/accessibility.ts';
import { flashAssembly } from './helpers/firmware.ts';
import { button, expect, openPanel, openRegister, poke, shownError, test } from './helpers/playground.ts';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

test('the LED is lit by pokes alone, and a mistake on the way is explained', async ({ page }) => {
  await poke(page, 'IO_BANK0.GPIO25_CTRL', 5);
  const problem = (await openPanel(page, 'Problems')).getByRole('listitem');
  await expect(problem).toContainText('IO_BANK0 was written while it is held in reset');
  await button(problem, 'RESETS.RESET').click();

  const registers = await openPanel(page, 'Registers');
  const value = registers.getByRole('textbox', { name: 'Value', exact: true });
  await button(registers, 'Bit 5').click();
  await expect(button(registers, 'Bit 5')).toHaveAttribute('aria-pressed', 'false');

  await openRegister(page, 'IO_BANK0.GPIO25_CTRL');
  await registers.getByRole('combobox', { name: 'FUNCSEL by name' }).selectOption('sio_25');
  await expect(value).toHaveValue('0x0000_0005');

  await openRegister(page, 'SIO.GPIO_OE');
  await value.fill('1 << 32');
  await value.press('Enter');
  await expect(shownError(page)).toContainText('does not fit in 32 bits');
  await value.fill('1 << 25');
  await value.press('Enter');
  await expect(page.getByRole('img', { name: 'On-board LED: off' })).toBeVisible();

  await openRegister(page, 'SIO.GPIO_OUT');
  await registers.getByRole('radio', { name: 'XOR' }).click();
  await button(registers, 'Bit 25').click();
  await expect(page.getByRole('img', { name: 'On-board LED: on' })).toBeVisible();
  await expect(registers.getByRole('table', { name: 'Last writes' })).toContainText('XOR0x0200_0000poke');
  await expectAccessible(page);

  await button(registers, 'Copy as C').click();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toContain(
    '*(volatile uint32_t *)0xd000001c = 0x02000000;',
  );
});

test('a register is found, watched, shown for each core, and read only on request', async ({ page }) => {
  await flashAssembly(
    page,
    `ldr r0, =0x4005800c
     movs r1, #42
     str r1, [r0]
  1: wfi
     b 1b`,
  );
  const registers = await openPanel(page, 'Registers');
  const value = registers.getByRole('textbox', { name: 'Value', exact: true });
  const search = registers.getByRole('searchbox');
  await search.fill('0x4005800c');
  await registers.getByRole('treeitem', { name: 'WATCHDOG.SCRATCH0' }).click();
  await registers.getByRole('radio', { name: 'Dec' }).click();
  await expect(value).toHaveValue('42');
  await expect(registers).toContainText('written by core 0, main.s:3');
  await button(registers, 'Watch WATCHDOG.SCRATCH0').click();
  await search.fill('');
  await expect(registers.getByRole('treeitem', { name: 'WATCHDOG.SCRATCH0' })).toContainText('42');

  await openRegister(page, 'SIO.CPUID');
  await registers.getByRole('radio', { name: 'Core 1' }).click();
  await expect(value).toHaveValue('1');

  await openRegister(page, 'SIO.SPINLOCK3');
  await expect(value).toHaveValue('8');
  await button(registers, 'Read').click();
  await expect(registers).toContainText('The read gave 0x0000_0008');
  await expect(value).toHaveValue('0');
});
