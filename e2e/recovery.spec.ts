import { test } from '@playwright/test';
import { flashAssembly } from './helpers/firmware.ts';
import {
  button,
  emulatorWorker,
  expect,
  machineState,
  openPanel,
  openPlayground,
  openRegister,
  shownError,
} from './helpers/playground.ts';

test('the page outlives a panel that throws and an emulator that dies', async ({ page }) => {
  await openPlayground(page);
  await flashAssembly(page, 'ldr r0, =0x4005800c; movs r1, #42; str r1, [r0]; 1: wfi; b 1b');

  const mend = await page.evaluateHandle(() => {
    const { toPrecision } = Number.prototype;
    Number.prototype.toPrecision = () => {
      throw new Error('Numbers are out of order.');
    };
    return () => void (Number.prototype.toPrecision = toPrecision);
  });
  const clocks = await openPanel(page, 'Clocks');
  await expect(clocks).toContainText('Clocks has stopped workingNumbers are out of order.');
  await expect(machineState(page)).toHaveText('Running');
  await mend.evaluate((run) => run());
  await button(clocks, 'Try again').click();
  await expect(clocks).toContainText('clk_sys');

  const value = (await openRegister(page, 'WATCHDOG.SCRATCH0')).getByRole('textbox', { name: 'Value', exact: true });
  await (await emulatorWorker(page)).evaluate('setTimeout(() => { throw new Error("Out of memory.") })');
  await expect(shownError(page)).toContainText('The emulator stopped');
  await button(page, 'Restart').click();
  await expect(value).toHaveValue('0x0000_0000');
  await button(page, 'Resume').click();
  await expect(value).toHaveValue('0x0000_002a');
  await expect(page.locator('.view-lines')).toContainText('Hello Pi');
});
