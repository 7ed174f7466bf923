// What a person does on the page, for the tests and the benchmark.
import { test as base, expect, type Locator, type Page, type Worker } from '@playwright/test';

export { expect };

/** Its `page` is open. An uncaught error, a request to another origin or a breach of the security policy fails it. */
export const test = base.extend({
  page: async ({ page, baseURL }, use) => {
    const faults: string[] = [];
    page.on(
      'request',
      (request) => /^http/.test(request.url()) && !request.url().startsWith(baseURL!) && faults.push(request.url()),
    );
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => message.text().includes('Content Security Policy') && faults.push(message.text()));
    await openPlayground(page);
    await use(page);
    expect(faults).toEqual([]);
  },
});

export async function openPlayground(page: Page): Promise<void> {
  await page.goto('./');
  await panel(page, 'Editor').getByRole('tab').first().waitFor();
}

export function button(within: Page | Locator, name: string): Locator {
  return within.getByRole('button', { name, exact: true });
}

export function panel(page: Page, title: string): Locator {
  return page.getByRole('region', { name: title, exact: true });
}

export async function chooseFromMenu(page: Page, menu: string, item: string): Promise<void> {
  await button(page.getByRole('navigation', { name: 'Menus' }), menu).click();
  await page.getByRole('menu').getByText(item).first().click();
}

/** Brings a panel to the front. */
export async function openPanel(page: Page, title: string): Promise<Locator> {
  const tab = page.getByRole('tab', { name: title, exact: true });
  if (!(await panel(page, title).isVisible()))
    await ((await tab.count()) ? tab.click() : chooseFromMenu(page, 'View', title));
  return panel(page, title);
}

/** The text that the Terminal or the Serial panel shows. */
export function screenOf(page: Page, title = 'Terminal'): Locator {
  return panel(page, title).locator('.xterm-rows');
}

export async function typeCommand(page: Page, line: string): Promise<void> {
  await (await openPanel(page, 'Terminal')).getByLabel('Terminal input').focus();
  await page.keyboard.type(line);
  await page.keyboard.press('Enter');
}

/** Replaces the open file's text by pasting, which unlike typing adds no brackets or indents. */
export async function setSource(page: Page, text: string): Promise<void> {
  const input = (await openPanel(page, 'Editor')).getByRole('textbox', { name: 'Source code' });
  await input.focus();
  await page.keyboard.press('ControlOrMeta+a');
  await input.evaluate((element, pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', pasted);
    element.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
  }, text);
}

export function machineState(page: Page): Locator {
  return page.getByRole('status', { name: 'State' });
}

/** Opens a file through the File menu. With firmware built in Node, a test need not wait for the page's compiler. */
export async function openFile(page: Page, name: string, content: Uint8Array | string): Promise<void> {
  const chooser = page.waitForEvent('filechooser');
  await chooseFromMenu(page, 'File', 'Open…');
  await (await chooser).setFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });
}

/** Shows `BLOCK.REGISTER` in the Registers panel, and gives that panel. */
export async function openRegister(page: Page, name: string): Promise<Locator> {
  const registers = await openPanel(page, 'Registers');
  const search = registers.getByRole('searchbox', { name: 'Find a register' });
  await search.fill(name);
  await search.press('Enter');
  await registers.getByRole('heading', { name, exact: true }).waitFor();
  return registers;
}

/** Writes a whole register through the Registers panel. */
export async function poke(page: Page, name: string, value: number): Promise<void> {
  const input = (await openRegister(page, name)).getByRole('textbox', { name: 'Value', exact: true });
  await input.fill(String(value));
  await input.press('Enter');
}

export async function emulatorWorker(page: Page): Promise<Worker> {
  for (const worker of page.workers()) if ((await worker.evaluate('self.name')) === 'emulator') return worker;
  throw new Error('The page has no emulator worker.');
}

/** The error on show, as a notice or under a text box. */
export function shownError(page: Page): Locator {
  return page.locator('.popup[role=alert]');
}

/** Changes some of the open file's text. */
export async function editSource(page: Page, from: string | RegExp, to: string): Promise<void> {
  const input = (await openPanel(page, 'Editor')).getByRole('textbox', { name: 'Source code' });
  await input.focus();
  await page.keyboard.press('ControlOrMeta+a');
  const text = await input.evaluate((element) => {
    const clipboardData = new DataTransfer();
    element.dispatchEvent(new ClipboardEvent('copy', { clipboardData, bubbles: true, cancelable: true }));
    return clipboardData.getData('text/plain');
  });
  expect(text).toMatch(from);
  await setSource(page, text.replace(from, to));
}
