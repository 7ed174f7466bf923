import { defineConfig } from '@playwright/test';
import { launchOptions } from './e2e/helpers/browser.ts';

const PORT = 4179;
/** Set PICOPOKE_URL to test a page that is already being served, such as `npm run dev`'s. */
const served = process.env.PICOPOKE_URL;

export default defineConfig({
  testDir: 'e2e',
  workers: 2,
  forbidOnly: true,
  reporter: 'list',
  timeout: 120_000,
  // A first build waits for the compiler to be fetched and started.
  expect: { timeout: 30_000 },
  use: {
    baseURL: served ?? `http://127.0.0.1:${PORT}/`,
    viewport: { width: 1366, height: 768 },
    launchOptions,
    serviceWorkers: 'block',
    actionTimeout: 30_000,
  },
  webServer: served ? undefined : { command: `node dist/cli/picopoke.js serve --port ${PORT}`, port: PORT },
});
