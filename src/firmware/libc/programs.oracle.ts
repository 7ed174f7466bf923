import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { expectedOutput, PROGRAM_FOLDER, PROGRAMS } from './testing/programs.ts';

test.each(PROGRAMS)("the output recorded for %s is glibc's", (name) => {
  const cwd = mkdtempSync(path.join(tmpdir(), 'picopoke-libc-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  execFileSync('gcc', ['-w', '-fno-builtin', PROGRAM_FOLDER + name, '-lm'], { cwd });
  expect(execFileSync('./a.out', { cwd, env: { TZ: 'UTC' }, encoding: 'utf8' })).toBe(expectedOutput(name));
});
