import { readFileSync } from 'node:fs';
import type { Browser, Page } from '@playwright/test';
import { writeLink } from '../src/formats/project/link.ts';
import { SAMPLE, storedSample } from '../src/formats/project/testing/sample.ts';
import { expectAccessible } from './helpers/accessibility.ts';
import {
  button,
  chooseFromMenu,
  expect,
  machineState,
  openFile,
  openPanel,
  openRegister,
  panel,
  poke,
  setSource,
  shownError,
  test,
} from './helpers/playground.ts';

async function share(page: Page, ...options: string[]): Promise<string> {
  await button(page, 'Share').click();
  const box = page.getByRole('textbox', { name: 'Link' });
  await expect(box).toHaveValue(/#v1/);
  for (const option of options) {
    const before = await box.inputValue();
    await page.getByRole('checkbox', { name: option }).check();
    await expect(box).not.toHaveValue(before);
  }
  const link = await box.inputValue();
  await expectAccessible(page, '[role=dialog]');
  await page.keyboard.press('Escape');
  return link;
}

async function openInCleanProfile(browser: Browser, link: string) {
  const page = await (await browser.newContext()).newPage();
  const requested: string[] = [];
  page.context().on('request', (request) => requested.push(request.url()));
  await page.goto(link);
  return { page, requested };
}

const valueOf = async (page: Page, name: string) =>
  (await openRegister(page, name)).getByRole('textbox', { name: 'Value', exact: true });

test('a link opens to the same files, board and panels, and a moment to the same registers', async ({
  page,
  browser,
}) => {
  await expect(panel(page, 'Editor')).toContainText('Hello Pi');
  expect((await share(page)).length).toBeLessThan(600);

  await chooseFromMenu(page, 'Examples', 'Knob and servo');
  await expect(machineState(page)).toHaveText('Running');
  await panel(page, 'Board').getByRole('slider', { name: 'potentiometer 1' }).press('End');
  await expect(panel(page, 'Board')).toContainText('180°');
  await poke(page, 'WATCHDOG.SCRATCH0', 0x1234);
  await openPanel(page, 'Clocks');
  const link = await share(page, 'this moment');

  const { page: other, requested } = await openInCleanProfile(browser, link);
  await expect(panel(other, 'Editor')).toContainText('pwm_config_set_wrap');
  await expect(panel(other, 'Clocks')).toBeVisible();
  await expect(other.getByRole('timer')).toHaveText(await page.getByRole('timer').innerText());
  await expect(machineState(other)).toHaveText('Paused');
  await expect(panel(other, 'Board')).toContainText('180°');
  for (const name of ['WATCHDOG.SCRATCH0', 'PWM.CH0_CTR', 'TIMER.TIMERAWL', 'ADC.RESULT'])
    await expect(await valueOf(other, name)).toHaveValue(await (await valueOf(page, name)).inputValue());
  expect(requested.filter((url) => new URL(url).origin !== new URL(link).origin)).toEqual([]);
  await other.context().close();
});

test('a bad link is explained, and the names in a good one stay text', async ({ page }) => {
  const name = '<img src=x onerror=alert(1)>.c';
  const link = writeLink({ ...SAMPLE, lesson: undefined, files: new Map([[name, Buffer.from('// shared')]]) });
  await setSource(page, '// my own');
  await page.goto(`./#${link.slice(0, -9)}`);
  await expect(shownError(page)).toContainText('cut off');
  await page.goto('./#v9.x');
  await expect(shownError(page)).toContainText('newer Picopoke');
  await expect(panel(page, 'Editor')).toContainText('my own');
  await page.goto(`./#${link}`);
  await expect(page.getByRole('tab', { name })).toBeVisible();
  await chooseFromMenu(page, 'Lessons', 'Hello Pi');
  await expect(panel(page, 'Editor')).toContainText('my own');
});

test('a zip is opened and downloaded, and so is firmware', async ({ page }) => {
  await openFile(page, 'sample.zip', storedSample('v1.zip'));
  await button(page, 'Run').click();
  await expect(machineState(page)).toHaveText('Finished with 42');
  for (const [item, opening] of [
    ['Download zip', 'CMakeLists.txt'],
    ['Download UF2', 'UF2\n'],
    ['Download ELF', 'ELF'],
    ['Download HEX', ':02000004'],
  ]) {
    const download = page.waitForEvent('download');
    await chooseFromMenu(page, 'File', item);
    expect(readFileSync(await (await download).path(), 'latin1').slice(0, 60)).toContain(opening);
  }
});
