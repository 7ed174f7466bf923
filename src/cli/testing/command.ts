import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll } from 'vitest';

/** The built command line: `npm run build` must have run. */
export const COMMAND = process.env.PICOPOKE ?? resolve('dist/cli/picopoke.js');

/** A folder in which to call `picopoke`, removed after the file's tests. */
export function workFolder() {
  const path = mkdtempSync(join(tmpdir(), 'picopoke-'));
  afterAll(() => rmSync(path, { recursive: true }));
  return {
    path,
    write: (name: string, content: string | Uint8Array) => writeFileSync(join(path, name), content),
    read: (name: string) => readFileSync(join(path, name), 'utf8'),
    picopoke: (args: string[], input = '') =>
      spawnSync(process.execPath, [COMMAND, ...args], { cwd: path, input, encoding: 'utf8' }),
  };
}
