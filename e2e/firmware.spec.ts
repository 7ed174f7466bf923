import { readFirmware, writeFirmware } from '../src/formats/firmware.ts';
import { compileProgram } from '../src/toolchain/testing/compile-program.ts';
import { flashFile } from './helpers/firmware.ts';
import { button, expect, machineState, openFile, panel, screenOf, shownError, test } from './helpers/playground.ts';

const SHOUT = `#include <ctype.h>
#include <stdio.h>
int main(void) {
    puts("ready");
    for (;;) putchar(toupper(getchar()));
}`;

test('firmware opens in every format, talks over the serial console, and obeys the clock', async ({ page }) => {
  const elf = await compileProgram(SHOUT);
  const firmware = readFirmware(elf, 'shout.elf');
  const screen = screenOf(page, 'Serial');
  const serial = panel(page, 'Serial');
  const type = (text: string) => serial.getByLabel('Serial input').pressSequentially(text);

  await test.step('from the File menu', async () => {
    for (const format of ['elf', 'hex', 'bin'] as const) {
      await flashFile(page, `shout.${format}`, format === 'elf' ? elf : writeFirmware(firmware, format));
      await expect(screen).toHaveText('ready');
      await type(format);
      await expect(screen).toHaveText(`ready${format.toUpperCase()}`);
    }
  });

  await test.step('a damaged file is refused, and the program carries on', async () => {
    await openFile(page, 'cut.elf', elf.subarray(0, 100));
    await expect(shownError(page)).toContainText('cut.elf could not be opened');
    await button(page, 'Dismiss').click();
    await type('s');
    await expect(screen).toHaveText('readyBINS');
  });

  await test.step('by dropping', async () => {
    const dataTransfer = await page.evaluateHandle(
      (base64) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], 'shout.uf2'));
        return transfer;
      },
      Buffer.from(writeFirmware(firmware, 'uf2')).toString('base64'),
    );
    await page.dispatchEvent('body', 'drop', { dataTransfer });
    await expect(machineState(page)).toHaveAttribute('title', 'shout.uf2');
    await expect(screen).toHaveText('ready');
  });

  await test.step('the console follows the UART, and a wrong rate garbles', async () => {
    const rate = serial.getByRole('combobox', { name: 'Baud rate' });
    // 125 MHz / (16 × (67 + 52/64)), the datasheet's own example.
    await expect(rate).toContainText('Auto: 115207 baud');
    await rate.selectOption('57600 baud');
    await button(page, 'Reset').click();
    await expect(screen).not.toHaveText('ready');
    await expect(screen).not.toContainText('readyready');
    await expect(page.getByRole('tab', { name: 'Problems' })).toHaveText(/Problems\d/);
  });

  await test.step('slow motion and Pause', async () => {
    await page.getByRole('combobox', { name: 'Speed' }).selectOption('1 ms a second');
    await expect(page.getByTitle('The speed achieved')).toContainText('1,000× slower');
    await button(page, 'Pause').click();
    await expect(machineState(page)).toHaveText('Paused');
    const clock = page.getByRole('timer');
    const before = await clock.innerText();
    // The core is asleep until it has something to read.
    await type('x');
    await button(page, 'Step').click();
    await expect(clock).not.toHaveText(before);
    await expect(machineState(page)).toHaveText('Paused');
  });
});
