// The built page in Chromium: its first download, editing, drawing, pausing and idling. Run `npm run build` first.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { gzipSync } from 'node:zlib';
import { type Browser, chromium, type Page } from '@playwright/test';
import { launchOptions } from '../e2e/helpers/browser.ts';
import { flashFile, flashProgram } from '../e2e/helpers/firmware.ts';
import { button, emulatorWorker, openPanel, openPlayground, screenOf, setSource } from '../e2e/helpers/playground.ts';
import { buildWorkload } from './workloads.ts';

const PORT = 4178;
const TOGGLE = `#include "pico/stdlib.h"
int main(void) { gpio_init(25); gpio_set_dir(25, GPIO_OUT); for (;;) gpio_xor_mask(1u << 25); }`;

type Figures = Record<string, number>;

/** Milliseconds from pressing a button until the page shows `text`, by the page's own clock. */
function timeTo(page: Page, name: string, selector: string, text: string): Promise<number> {
  return button(page, name).evaluate(
    (element: HTMLElement, [selector, text]) =>
      new Promise<number>((resolve) => {
        const started = performance.now();
        new MutationObserver(() => {
          if (document.querySelector(selector)?.textContent?.includes(text)) resolve(performance.now() - started);
        }).observe(document.body, { subtree: true, childList: true, characterData: true });
        element.click();
      }),
    [selector, text],
  );
}

async function firstVisit(page: Page): Promise<Figures> {
  const bodies: Promise<Buffer>[] = [];
  page.context().on('response', (response) => bodies.push(response.body().catch(() => Buffer.alloc(0))));
  await openPlayground(page);
  await button(page, 'Run').click();
  await screenOf(page).getByText('Hello Pi').waitFor();
  const bytes = (await Promise.all(bodies)).reduce((sum, body) => sum + gzipSync(body).length, 0);
  return { 'MB, gzipped, until the first output': bytes / 1e6 };
}

async function editToRun(page: Page): Promise<Figures> {
  const times: number[] = [];
  for (let n = 1; n <= 6; n++) {
    await setSource(page, `#include <stdio.h>\nint main(void) { printf("edit %d\\n", ${n}); }\n`);
    times.push(await timeTo(page, 'Run', '.xterm-rows', `edit ${n}`));
    await page.waitForTimeout(1000);
  }
  return { 'ms from Run to output, warm, median of 5': times.slice(1).sort((a, b) => a - b)[2] };
}

async function togglingPin(page: Page): Promise<Figures> {
  await flashProgram(page, TOGGLE, ['-O2']);
  await openPanel(page, 'Signals');
  const figures: Figures = {};
  for (const title of ['Registers', 'GPIO']) {
    await openPanel(page, title);
    await page.waitForTimeout(2000);
    figures[`frames a second with Board, Signals and ${title}`] = await page.evaluate(`(async () => {
      let frames = 0;
      for (const end = performance.now() + 4000; performance.now() < end; frames++) await new Promise(requestAnimationFrame);
      return frames / 4;
    })()`);
  }
  return { ...figures, 'ms until Pause shows': await timeTo(page, 'Pause', '[aria-label=State]', 'Paused') };
}

/** The share of the time that the emulator's worker spends in its timers, which is where it runs the machine. */
async function sleepingBlink(page: Page): Promise<Figures> {
  await flashFile(page, 'sleeping.elf', await buildWorkload('sleeping'));
  await page.waitForTimeout(2000);
  const share: number = await (
    await emulatorWorker(page)
  ).evaluate(`new Promise((resolve) => {
    const plain = setTimeout;
    let busy = 0;
    self.setTimeout = (run, ms) => plain(() => { const from = performance.now(); run(); busy += performance.now() - from; }, ms);
    plain(() => resolve(busy / 5000), 5000);
  })`);
  return { '% of a processor for a sleeping blink': 100 * share };
}

async function measureAll(browser: Browser): Promise<void> {
  const page = await browser.newPage({ baseURL: `http://127.0.0.1:${PORT}/`, viewport: { width: 1366, height: 768 } });
  const figures: Figures = {};
  for (const stage of [firstVisit, editToRun, sleepingBlink, togglingPin]) Object.assign(figures, await stage(page));
  console.table(Object.fromEntries(Object.entries(figures).map(([name, value]) => [name, +value.toPrecision(3)])));
}

export async function benchPage(): Promise<void> {
  const server = spawn(process.execPath, ['dist/cli/picopoke.js', 'serve', '--port', `${PORT}`]);
  await once(server.stdout, 'data');
  const browser = await chromium.launch(launchOptions);
  try {
    await measureAll(browser);
  } finally {
    await browser.close();
    server.kill();
  }
}
