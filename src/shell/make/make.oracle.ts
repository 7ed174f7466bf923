// Each makefile is run by ours and by GNU make, and both must print the same and end the same way.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { openSession } from '../testing/session.ts';
import { HOME } from '../types.ts';
import { CASES } from './testing/cases.ts';

/** Files' times are coarse on a disk, so each step starts with all of them moved into the past, in the same order. */
function age(folder: string) {
  const listed = spawnSync('find', [folder, '-type', 'f', '-printf', '%T@ %p\n'], { encoding: 'utf8' }).stdout;
  for (const [, time, path] of listed.matchAll(/^(\S+) (.*)$/gm)) utimesSync(path, +time - 10, +time - 10);
}

test.each(Object.entries(CASES))('%s', async (_, { makefile, files = [], others = {}, steps = ['make'] }) => {
  const all = { Makefile: makefile, ...others, ...Object.fromEntries(files.map((name) => [name, `${name}\n`])) };
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'make-')));
  try {
    for (const [name, text] of Object.entries(all)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
      utimesSync(join(folder, name), 1e9, 1e9);
    }
    const session = await openSession(all);
    for (const step of steps) {
      age(folder);
      const env = { PATH: process.env.PATH, HOME, LC_ALL: 'C' };
      const theirs = spawnSync('bash', ['-c', `{ ${step}; } 2>&1`], { cwd: folder, env, encoding: 'utf8' });
      const { status, output } = await session.run(step);
      expect({ step, status, output: output.replace(/^hint: .*\n/gm, '') }).toEqual({
        step,
        status: theirs.status,
        output: theirs.stdout.replaceAll(folder, HOME),
      });
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
});
