import { findChromium } from '../../.ci/chromium.js';

export const launchOptions = {
  executablePath: findChromium() ?? undefined,
  args: [
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
    '--disable-quic',
    '--no-first-run',
  ],
};
