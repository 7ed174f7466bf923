import { test } from '@playwright/test';
import { flashAssembly, flashProgram } from './helpers/firmware.ts';
import {
  button,
  emulatorWorker,
  expect,
  machineState,
  openPanel,
  openPlayground,
  openRegister,
  screenOf,
  setSource,
  shownError,
  typeCommand,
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

test('a compiler download that fails is reported, and works when tried again', async ({ page, context }) => {
  await context.route('**/built/clang-*', (route) => route.fulfill({ status: 503 }));
  await openPlayground(page);
  await setSource(page, '#include <stdio.h>\nint main(void) { printf("kept %d", 6 * 7); }\n');
  await button(page, 'Run').click();
  await expect(screenOf(page)).toContainText('could not be downloaded');
  await context.unrouteAll();
  await button(page, 'Run').click();
  await expect(screenOf(page)).toContainText('kept 42');
});

test('an interrupt storm, a DMA loop and a recursive Makefile can all be stopped', async ({ page }) => {
  await openPlayground(page);
  const storms = `#include "hardware/dma.h"
    #include "hardware/irq.h"
    void again(void) {}
    int main(void) {
      static int word;
      for (int n = 0; n < 2; n++) {
        dma_channel_config config = dma_channel_get_default_config(n);
        channel_config_set_read_increment(&config, false);
        channel_config_set_chain_to(&config, !n);
        dma_channel_configure(n, &config, &word, &word, 1, n);
      }
      dma_channel_set_irq0_enabled(0, true);
      irq_set_exclusive_handler(DMA_IRQ_0, again);
      irq_set_enabled(DMA_IRQ_0, true);
      for (;;) {}
    }`;
  await flashProgram(page, storms);
  await expect(await openPanel(page, 'Problems')).toContainText('DMA_IRQ_0');
  await expect(await openPanel(page, 'DMA')).toContainText('word');
  await button(page, 'Pause').click();
  await expect(machineState(page)).toHaveText('Paused');

  await typeCommand(page, String.raw`printf 'all:\n\t-@make -s\n\t-@make -s\n\t-@make -s\n' > Makefile; make`);
  await expect(screenOf(page)).toContainText('started itself');
  await page.keyboard.press('Control+c');
  await typeCommand(page, 'echo $((6 * 7)) alive');
  await expect(screenOf(page)).toContainText('42 alive');
});
