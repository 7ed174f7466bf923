import { BUSY_PROGRAM } from '../src/chip/testing/busy-program.ts';
import { expectAccessible } from './helpers/accessibility.ts';
import { flashProgram } from './helpers/firmware.ts';
import { button, expect, openPanel, panel, screenOf, test } from './helpers/playground.ts';
import type { Locator, Page } from '@playwright/test';

const PANELS =
  'Tutorial Editor Board Terminal Serial Signals Debug Problems Registers GPIO DMA CPU PIO USB Memory Clocks Interrupts';

test('axe finds nothing in any panel, in either theme', async ({ page }) => {
  test.slow();
  await flashProgram(page, BUSY_PROGRAM);
  await page.waitForTimeout(500);
  await button(page, 'Pause').click();
  for (const title of PANELS.split(' ')) {
    await expect(await openPanel(page, title)).not.toBeEmpty();
    for (const colorScheme of ['light', 'dark'] as const) {
      await page.emulateMedia({ colorScheme });
      await expectAccessible(page, title === 'Tutorial' ? 'html' : `[role=region][aria-label=${title}]`);
    }
  }
});

/** Presses Tab until the target has the focus. Ctrl-M lets Tab out of the editor, and Shift-Tab leaves a terminal. */
async function tabTo(page: Page, target: Locator) {
  for (let presses = 0; !(await target.evaluate((element) => element === document.activeElement)); presses++) {
    expect(presses).toBeLessThan(80);
    const ahead = await target.evaluate(
      (element) => !(element.compareDocumentPosition(document.activeElement!) & Node.DOCUMENT_POSITION_FOLLOWING),
    );
    await page.keyboard.press(ahead ? 'Tab' : 'Shift+Tab');
  }
}

test('lesson 1, with nothing but keys', async ({ page }) => {
  const tutorial = panel(page, 'Tutorial');
  const editor = panel(page, 'Editor').getByRole('textbox', { name: 'Source code' });
  async function finish(title: string, last = false) {
    await expect(tutorial.getByRole('button', { name: title }).getByRole('img', { name: 'Done:' })).toBeVisible();
    if (last) return;
    await tabTo(page, tutorial.getByRole('button', { name: /^Next/ }));
    await page.keyboard.press('Enter');
  }
  async function edit(keys: string[], text = '') {
    await tabTo(page, editor);
    for (const key of keys) await page.keyboard.press(key);
    await page.keyboard.type(text);
    await page.keyboard.press('Control+Enter');
  }
  await tabTo(page, button(page, 'Run'));
  await page.keyboard.press('Enter');
  await finish('Run a program');
  await edit(['Control+m', 'Control+End', 'ArrowUp', 'ArrowUp', 'Home'], 'puts("I can code"); ');
  await finish('Add a line');
  await edit(['End', 'Backspace']);
  await finish('Make a mistake');
  await edit(['End'], '; ');
  await edit(['Home'], 'puts("Mended"); ');
  await finish('Mend it', true);
});

for (const [name, width, height] of [
  ['at 200% zoom', 683, 384],
  ['on a phone', 375, 667],
] as const) {
  test(`${name}, a program runs and no panel spills sideways`, async ({ page }) => {
    await page.setViewportSize({ width, height });
    await button(page, 'Run').click();
    await expect(screenOf(page)).toContainText('Hello Pi');
    for (const title of PANELS.split(' ')) {
      await expect(await openPanel(page, title)).not.toBeEmpty();
      expect(await page.evaluate(() => document.documentElement.scrollWidth), title).toBe(width);
    }
  });
}
