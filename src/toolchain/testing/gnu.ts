import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

type Files = Record<string, string | Uint8Array>;

export const GCC_TARGET = ['-mcpu=cortex-m0plus', '-mthumb'];

/** Runs a program in a fresh folder that holds `files`. Gives the file named `out` if asked, or else what it printed. */
export function runTool(program: string, args: string[], files: Files = {}, out?: string): Buffer {
  const cwd = mkdtempSync(path.join(tmpdir(), 'picopoke-oracle-'));
  try {
    for (const [name, content] of Object.entries(files)) writeFileSync(path.join(cwd, name), content);
    const printed = execFileSync(program, args, { cwd, maxBuffer: 1 << 28, stdio: 'pipe' });
    return out ? readFileSync(path.join(cwd, out)) : printed;
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

/** What Debian's GCC makes of `files`: an object unless the flags have `-S`. */
export function gnuCompile(source: string, files: Files, flags: string[]): Buffer {
  return runTool('arm-none-eabi-gcc', [...GCC_TARGET, '-w', '-c', ...flags, source, '-o', 'out'], files, 'out');
}
