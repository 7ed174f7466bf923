import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { Command } from 'commander';
import { afterAll, afterEach, expect, test, vi } from 'vitest';
import { runFirmware } from '../chip/testing/programs.ts';
import { addBuildCommand } from './build.ts';

const folder = mkdtempSync(path.join(tmpdir(), 'picopoke build é '));
const inFolder = (name: string) => path.join(folder, name);
writeFileSync(inFolder('good.c'), 'int main(void) { return STATUS; }');
writeFileSync(inFolder('bad.c'), 'int main(void) { return }');
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => void vi.restoreAllMocks());

async function build(source: string, output: string, ...flags: string[]) {
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  const program = new Command();
  addBuildCommand(program);
  await program.parseAsync(['build', inFolder(source), '-DSTATUS=5', ...flags, '-o', inFolder(output)], {
    from: 'user',
  });
  const status = process.exitCode;
  process.exitCode = undefined;
  return { status, stderr: write.mock.calls.join('') };
}

test.each(['out.elf', 'out.uf2', 'out.hex', 'out.bin'])('%s is written, and runs', async (name) => {
  expect(await build('good.c', name, '-O2', '-g')).toEqual({ status: 0, stderr: '' });
  expect(runFirmware(readFileSync(inFolder(name))).exitCode).toBe(5);
});

test.each([
  ['bad.c', 'none.elf', [], 1, 'bad.c:1:25: error'],
  ['absent.c', 'none.elf', [], 2, 'No such file'],
  ['good.c', 'none.elf', ['--nonsense'], 2, 'unrecognized'],
  ['good.c', 'absent/none.elf', [], 2, 'cannot write'],
])('%s to %s with %j ends with status %d', async (source, output, flags, status, message) => {
  expect(await build(source, output, ...flags)).toEqual({ status, stderr: expect.stringContaining(message) });
  expect(existsSync(inFolder(output))).toBe(false);
});
