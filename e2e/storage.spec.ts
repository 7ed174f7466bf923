import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { SAMPLE } from '../src/formats/project/testing/sample.ts';
import { readZip } from '../src/formats/project/zip.ts';
import {
  button,
  chooseFromMenu,
  expect,
  openPlayground,
  panel,
  setSource,
  shownError,
  test,
} from './helpers/playground.ts';

const editor = (page: Page) => panel(page, 'Editor');
const saved = (page: Page) => expect.poll(() => page.evaluate(() => history.state?.project)).toBeTruthy();

const storedText = (page: Page) =>
  page.evaluate(async () => {
    const result = <T>(request: IDBRequest<T>) =>
      new Promise<T>((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await result(indexedDB.open('picopoke'));
    const { files } = await result(database.transaction('contents').objectStore('contents').get(history.state.project));
    database.close();
    return new TextDecoder().decode(files.get('hellopi.c'));
  });

async function openSaved(page: Page, name: string) {
  await chooseFromMenu(page, 'File', 'Projects…');
  await button(page.getByRole('dialog'), name).click();
}

test('work outlasts a reload, a change of lesson and a second tab', async ({ page, context }) => {
  await setSource(page, '// first');
  await saved(page);
  await page.reload();
  await expect(editor(page)).toContainText('first');
  await chooseFromMenu(page, 'Lessons', 'Blink in C');
  await expect(editor(page)).toContainText('gpio25_ctrl');
  await chooseFromMenu(page, 'Lessons', 'Hello Pi');
  await expect(editor(page)).toContainText('first');

  const second = await context.newPage();
  await openPlayground(second);
  await expect(editor(second)).toContainText('first');
  await setSource(second, '// from the second tab');
  await expect.poll(() => storedText(second)).toContain('second tab');
  await setSource(page, '// from the first tab');
  await expect(shownError(page)).toContainText('both are kept');
  await page.reload();
  await expect(editor(page)).toContainText('from the first tab');
  await openSaved(page, '1 · Hello Pi');
  await expect(editor(page)).toContainText('from the second tab');
});

test('full storage is reported with a download, and loses nothing meanwhile', async ({ page }) => {
  await expect(editor(page)).toContainText('Hello Pi');
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('', 'QuotaExceededError');
    };
  });
  await setSource(page, '// precious');
  await expect(shownError(page)).toContainText('storage is full');
  await chooseFromMenu(page, 'Lessons', 'Blink in C');
  await expect(editor(page)).toContainText('gpio25_ctrl');
  await chooseFromMenu(page, 'Lessons', 'Hello Pi');
  await expect(editor(page)).toContainText('precious');
  const download = page.waitForEvent('download');
  await button(shownError(page), 'Download').click();
  const { files } = readZip(readFileSync(await (await download).path()), 'work.zip');
  expect(Buffer.from(files.get('hellopi.c')!).toString()).toBe('// precious');
});

// This writes the records as release 1 did, and must not follow later changes to the page's own code.
test('a version 1 database opens whole', async ({ page }) => {
  await page.goto('icon.svg');
  await page.evaluate(
    async ({ name, files, board, lesson }) => {
      const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      await done(indexedDB.deleteDatabase('picopoke'));
      const opening = indexedDB.open('picopoke', 1);
      opening.onupgradeneeded = () => {
        const contents = new Map(files.map(([path, bytes]) => [path, Uint8Array.from(bytes)]));
        opening.result
          .createObjectStore('summaries', { keyPath: 'id' })
          .put({ id: 'a1', revision: 3, savedAt: 1e12, name, lesson });
        opening.result.createObjectStore('contents').put({ files: contents, board }, 'a1');
      };
      (await done(opening)).close();
    },
    { ...SAMPLE, files: [...SAMPLE.files].map(([path, bytes]) => [path, [...bytes]]) },
  );
  await openPlayground(page);
  await openSaved(page, SAMPLE.name);
  await expect(editor(page)).toContainText('return ANSWER');
  await expect(page.getByRole('group', { name: 'led 1' })).toBeVisible();
  await expect(panel(page, 'Tutorial').locator('[aria-current=step]')).toHaveText('Loop');
  await expect(panel(page, 'Tutorial').getByRole('img', { name: 'Done:' })).toHaveCount(1);
});
