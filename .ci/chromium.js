import { accessSync, constants } from 'node:fs';
import path from 'node:path';

/** The headless shell comes first: a full browser spends time on an interface for each test's window. */
const NAMES = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

export function findProgram(name) {
  const candidates = (process.env.PATH ?? '').split(path.delimiter).map((folder) => path.join(folder, name));
  return candidates.find((file) => {
    try {
      accessSync(file, constants.X_OK);
      return true;
    } catch {
      return false;
    }
  });
}

/** The browser named by CHROMIUM or found on PATH. With none, Playwright uses its own. */
export function findChromium() {
  return process.env.CHROMIUM || NAMES.map(findProgram).find(Boolean);
}
