import type { Locator, Page } from '@playwright/test';
import { button, expect, panel, poke, screenOf, setSource, test } from './helpers/playground.ts';

const code = (page: Page): Locator => panel(page, 'Editor').locator('.view-lines').first();
const complaint = (page: Page): Locator => page.getByRole('status', { name: 'First error' });
const tab = (page: Page, name: string): Locator =>
  page.getByRole('tablist', { name: 'Open files' }).getByRole('tab', { name });
const inMain = (body: string): string => `#include <stdio.h>\n#include "pico/stdlib.h"\nint main(void) {\n${body}\n}\n`;

/** The middle of a word on the screen. Monaco draws several words as one element. */
async function placeOf(page: Page, word: string): Promise<[number, number]> {
  return code(page)
    .getByText(word)
    .first()
    .evaluate((element, wanted): [number, number] => {
      const [range, start] = [new Range(), element.textContent.indexOf(wanted)];
      range.setStart(element.firstChild!, start);
      range.setEnd(element.firstChild!, start + wanted.length);
      const { x, y, width, height } = range.getBoundingClientRect();
      return [x + width / 2, y + height / 2];
    }, word);
}

async function createFile(page: Page, name: string): Promise<void> {
  await button(page, 'New file').click();
  await page.getByRole('textbox', { name: 'File name' }).fill(name);
  await button(page, 'Create').click();
}

test('the compiler checks code as it is typed, mends it, and shows its assembly', async ({ page }) => {
  await test.step('a missing semicolon is underlined, explained and inserted', async () => {
    await setSource(page, inMain('puts("one")\nsleep_ms(1);'));
    await expect(complaint(page)).toContainText(/Line 4.*expected ';'.*ends with a semicolon/);
    await expect(page.locator('.squiggly-error')).toHaveCount(1);
    await button(complaint(page), 'Insert ;').click();
    await expect(code(page)).toContainText('puts("one");');
    await expect(complaint(page)).toBeHidden();
  });

  await test.step('curly quotes are named, and the quick fix straightens them', async () => {
    await setSource(page, inMain('puts(“two”);\nsleep_ms(1);'));
    await expect(complaint(page)).toContainText('curly quotes');
    await button(complaint(page), 'Line 4').click();
    await page.keyboard.press('ControlOrMeta+.');
    await expect(page.locator('.action-widget').first()).toContainText('Use plain "');
    await page.keyboard.press('Enter');
    await expect(code(page)).toContainText('puts("two");');
  });

  await test.step('a line of C and its instructions light up together', async () => {
    await button(page, 'Assembly').click();
    const assembly = panel(page, 'Assembly');
    await expect(assembly).toContainText(/bl\s+sleep_ms/);
    await page.mouse.click(...(await placeOf(page, 'sleep_ms')));
    const rowOf = async (element: Locator): Promise<number> => Math.round((await element.boundingBox())!.y / 5);
    const call = assembly.locator('.view-line', { hasText: 'sleep_ms' });
    await expect.poll(() => rowOf(assembly.locator('.editor-linked').last())).toBe(await rowOf(call));
  });

  await test.step('a macro that never ends is reported, and Run works afterwards', async () => {
    const macros = Array.from({ length: 60 }, (_, n) => `#define M${n + 1}(x) M${n}(x x)\n`).join('');
    await setSource(page, `#define M0(x) x\n${macros}M60(;)`);
    await expect(complaint(page)).toContainText('macro that expands without end');
    await setSource(page, inMain('printf("%d", 6 * 7);'));
    await button(page, 'Run').click();
    await expect(screenOf(page)).toContainText('42');
  });
});

test('the editor knows the SDK and the registers', async ({ page }) => {
  await test.step('completion adds the header, and the parameters are shown', async () => {
    await setSource(page, 'int main(void) {\n');
    await page.keyboard.type('adc_select');
    await expect(page.locator('.suggest-widget')).toContainText('adc_select_input');
    await page.keyboard.press('Tab');
    await expect(code(page)).toContainText('#include <hardware/adc.h>');
    await page.keyboard.type('(');
    await expect(page.locator('.parameter-hints-widget')).toContainText('uint input');
    await page.keyboard.press('Escape');
  });

  await test.step("hover gives a register's value now", async () => {
    await poke(page, 'SIO.GPIO_OUT', 0x1234);
    await setSource(page, inMain('sleep_ms(sio_hw->gpio_out);'));
    await page.mouse.move(...(await placeOf(page, 'gpio_out')), { steps: 3 });
    await expect(page.locator('.monaco-hover:visible')).toContainText('SIO.GPIO_OUT is now 0x0000_1234');
  });

  await test.step("go to definition opens the library's source", async () => {
    await page.mouse.click(...(await placeOf(page, 'sleep_ms')));
    await page.keyboard.press('F12');
    await expect(code(page)).toContainText('void sleep_ms(uint32_t');
  });
});

test('files and folders are made, renamed, built together, deleted and brought back', async ({ page }) => {
  await setSource(page, '#include <stdio.h>\n#include "maths/twice.h"\nint main(void) { printf("=%d", twice(21)); }\n');
  await createFile(page, 'lib/twice.h');
  await expect(tab(page, 'twice.h')).toHaveAttribute('aria-selected', 'true');
  await setSource(page, 'int twice(int n);\n');
  await createFile(page, 'lib/twice.h');
  await expect(page.getByRole('dialog')).toContainText('There is already a file called lib/twice.h');
  await page.getByRole('textbox', { name: 'File name' }).fill('lib/deux fois é.c');
  await button(page, 'Create').click();
  await expect(tab(page, 'deux fois é.c')).toHaveAttribute('aria-selected', 'true');
  await setSource(page, 'int twice(int n) { return 2 * n; }\n');

  await button(page, 'Files').click();
  const act = async (path: string, action: string): Promise<void> => {
    await button(page, `Actions for ${path}`).click();
    await page.getByRole('menuitem', { name: action }).click();
  };
  await act('lib', 'Rename…');
  await page.getByRole('textbox', { name: 'File name' }).fill('maths');
  await button(page, 'Rename').click();
  await act('maths', 'Delete');
  await expect(tab(page, 'twice.h')).toBeHidden();
  await button(page, 'Undo').click();

  await button(page, 'Run').click();
  await expect(screenOf(page)).toContainText('=42');
});
