import { readFileSync } from 'node:fs';
import { createServer, type RequestListener, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { gzipSync } from 'node:zlib';
import { test } from '@playwright/test';
import sirv from 'sirv';
import { writeLink } from '../src/formats/project/link.ts';
import { SAMPLE } from '../src/formats/project/testing/sample.ts';
import { button, expect, openPanel, panel, screenOf, setSource } from './helpers/playground.ts';

const files = sirv('dist/web', { dev: true });
let server: Server;

async function host(answer: RequestListener) {
  server = createServer(answer);
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

function goOffline() {
  server.close();
  server.closeAllConnections();
}

test.afterEach(goOffline);

test('the first lesson runs after at most 2.5 MB, gzipped', async ({ page }) => {
  const asked = new Set<string>();
  await page.goto(await host((request, response) => (asked.add(request.url!), files(request, response))));
  await expect(page.locator('.view-lines')).toContainText('Hello Pi');
  await button(page, 'Run').click();
  await expect(screenOf(page)).toContainText('Hello Pi');
  const sizes = [...asked].map((url) => gzipSync(readFileSync(`dist/web${url.replace(/\/$/, '/index.html')}`)).length);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(2.5e6);
});

test.describe('once the page has kept itself', () => {
  test.use({ serviceWorkers: 'allow' });

  test('under a sub-path of a plain host it works in a frame, and then offline, compiler included', async ({
    page,
  }) => {
    test.slow();
    const hello = Buffer.from('#include <stdio.h>\nint main(void) { puts("framed"); }\n');
    const fragment = writeLink({ name: 'Demo', board: SAMPLE.board, files: new Map([['main.c', hello]]), run: true });
    const origin = await host((request, response) => {
      if (request.url!.startsWith('/class/pico/'))
        return files(Object.assign(request, { url: request.url!.slice(11) }), response);
      response.setHeader('Content-Type', 'text/html');
      response.end(`<iframe src="/class/pico/?embed#${fragment}" width="1200" height="640"></iframe>`);
    });

    await page.goto(origin);
    await expect(page.frameLocator('iframe').locator('.xterm-rows').first()).toContainText('framed');
    await expect(page.frameLocator('iframe').getByRole('button', { name: 'Lessons' })).toBeHidden();

    await page.goto(`${origin}/class/pico/`);
    await page.evaluate(() => navigator.serviceWorker.ready);
    goOffline();
    await page.reload();
    await expect(panel(page, 'Editor')).toContainText('main');
    await setSource(page, '#include <stdio.h>\nint main(void) { printf("offline %d", 6 * 7); }\n');
    await button(page, 'Run').click();
    await expect(screenOf(page)).toContainText('offline 42');
    await expect(await openPanel(page, 'Clocks')).toContainText('clk_sys');
  });

  test('a new release waits until the open tab has closed', async ({ page, context }) => {
    // The new release shares no file with the old.
    const release: Record<string, [string, string]> = {
      '/': ['text/html', '<title>The next release</title>'],
      '/index.html': ['text/html', '<title>The next release</title>'],
    };
    let released = false;
    const origin = await host((request, response) => {
      if (!released || request.url!.startsWith('/workbox-')) return files(request, response);
      const file = release[request.url!.replace(/\?.*/, '')];
      response.writeHead(file ? 200 : 404, { 'Content-Type': file?.[0] ?? 'text/plain' }).end(file?.[1]);
    });
    await page.goto(origin);
    await page.waitForFunction(() => navigator.serviceWorker.controller);

    const worker = readFileSync('dist/web/sw.js', 'utf8');
    release['/sw.js'] = ['text/javascript', worker.replace(/\[\{url:.*?\}\]/, '[{url:"index.html",revision:"2"}]')];
    released = true;
    await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
    await expect.poll(() => page.evaluate(async () => !!(await navigator.serviceWorker.ready).waiting)).toBe(true);
    await button(page, 'Run').click();
    await expect(screenOf(page)).toContainText('Hello Pi');
    await expect(await openPanel(page, 'Clocks')).toContainText('clk_sys');

    await page.close();
    await expect(async () => {
      const next = await context.newPage();
      await next.goto(origin);
      const title = await next.title();
      await next.close();
      expect(title).toBe('The next release');
    }).toPass();
  });
});

test('a tab that has not kept the page offers to reload, and loses no work', async ({ page }) => {
  let gone = false;
  await page.goto(await host((request, response) => (gone ? response.writeHead(404).end() : files(request, response))));
  await expect(page.locator('.view-lines')).toContainText('main');
  await setSource(page, 'int unfinished_work;');
  gone = true;
  const clocks = await openPanel(page, 'Clocks');
  await expect(clocks).toContainText('Clocks could not be downloaded');
  gone = false;
  await button(clocks, 'Reload').click();
  await expect(panel(page, 'Clocks')).toContainText('clk_sys');
  await expect(await openPanel(page, 'Editor')).toContainText('unfinished_work');
});
