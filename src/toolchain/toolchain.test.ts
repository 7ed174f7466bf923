// gcc's command line. What each option does is from GCC's manual.
import { describe, expect, test } from 'vitest';
import { runFirmware } from '../chip/testing/programs.ts';
import { writeArchive } from '../formats/archive.ts';
import { CWD, gcc } from './testing/compile-program.ts';

const FILES = {
  'main.c': '#include "twice.h"\nint main(void) { return twice(N); }\n',
  'inc/twice.h': 'int twice(int n);\n',
  'twice.c': 'int twice(int n) { return 2 * n; }\n',
  'empty.c': 'int main(void) {}\n',
};
const text = (bytes: Uint8Array) => new TextDecoder().decode(bytes);
const names = ({ outputs }: { outputs: readonly { path: string }[] }) =>
  outputs.map(({ path }) => path.slice(CWD.length + 1));

describe('what is made', () => {
  test.each([
    ['empty.c', 'a.out', '\x7fELF'],
    ['-o prog empty.c', 'prog', '\x7fELF'],
    ['empty.c -o prog.uf2', 'prog.uf2', 'UF2\n'],
    ['empty.c -oprog.hex', 'prog.hex', ':02000004'],
    ['-c empty.c', 'empty.o', '\x7fELF'],
    ['-S empty.c', 'empty.s', '\t.syntax'],
  ])('gcc %s writes %s', async (line, name, start) => {
    const result = await gcc(line.split(' '), FILES);
    expect(names(result)).toEqual([name]);
    expect(text(result.outputs[0].bytes.subarray(0, start.length))).toBe(start);
  });

  test('-E prints the source after -I, -D and -U', async () => {
    const { stdout } = await gcc(['-E', '-P', '-I', 'inc', '-DN=21', '-Dtwice=x', '-Utwice', 'main.c'], FILES);
    expect(stdout.trim()).toBe('int twice(int n);\nint main(void) { return twice(21); }');
  });

  test('-MM lists the headers that are not the library’s', async () => {
    const files = { ...FILES, 'main.c': '#include <stdio.h>\n#include "twice.h"\n' };
    expect((await gcc(['-MM', '-MP', '-Iinc', 'main.c'], files)).stdout).toBe(
      'main.o: main.c inc/twice.h\ninc/twice.h:\n',
    );
    expect(names(await gcc(['-MMD', '-c', '-Iinc', 'main.c'], files))).toEqual(['main.d', 'main.o']);
  });

  test('objects and archives link, with a map on request', async () => {
    const [main, twice] = (await gcc(['-c', '-Iinc', '-DN=21', 'main.c', 'twice.c'], FILES)).outputs;
    const files = { 'main.o': main.bytes, 'libtwice.a': writeArchive([{ name: 'twice.o', bytes: twice.bytes }]) };
    const { outputs } = await gcc(['main.o', '-L.', '-ltwice', '-lm', '-Wl,-Map=out.map'], files);
    expect(runFirmware(outputs[0].bytes).exitCode).toBe(42);
    expect(text(outputs[1].bytes)).toContain('libtwice.a(twice.o)');
  });

  test('C, assembly and PIO sources make one program', async () => {
    const files = {
      'main.c': '#include "wave.pio.h"\nint ten(void);\nint main(void) { return ten() + wave_program.length; }\n',
      'ten.S': '#define TEN 10\n.syntax unified\n.global ten\n.thumb_func\nten: movs r0, #TEN\nbx lr\n',
      'pio/wave.pio': '.program wave\nset pins, 1\nset pins, 0\n',
    };
    const { outputs, stderr } = await gcc(Object.keys(files), files);
    expect([stderr, runFirmware(outputs[0].bytes).exitCode]).toEqual(['', 12]);
  });

  test.each(['--ram', '--bare'])('%s makes a program that runs', async (flag) => {
    const { outputs } = await gcc([flag, 'main.c'], { 'main.c': 'int n = 9; int main(void) { return n; }' });
    expect(runFirmware(outputs[0].bytes).exitCode).toBe(9);
  });

  test('a changed header is noticed, though the source is the same', async () => {
    const build = async (header: string) =>
      (await gcc(['-E', '-P', 'a.c'], { 'a.c': '#include "a.h"', 'a.h': header })).stdout.trim();
    expect([await build('one'), await build('two')]).toEqual(['one', 'two']);
  });

  test('--version says that it is not GCC', async () => {
    expect((await gcc(['--version'], {})).stdout).toMatch(/not GCC.*Clang/);
  });
});

test('warnings follow -Wall, -Werror, -w and -std', async () => {
  const outcome = async (...flags: string[]) => {
    const { diagnostics } = await gcc(['-fsyntax-only', ...flags, 'a.c'], { 'a.c': 'void f(void) { int unused; }\n' });
    return diagnostics.map(({ severity }) => severity).join();
  };
  expect([
    await outcome(),
    await outcome('-Wall'),
    await outcome('-Wall', '-Werror'),
    await outcome('-Wall', '-w'),
  ]).toEqual(['', 'warning', 'error', '']);
  expect((await gcc(['-E', '-P', '-std=c99', 'a.c'], { 'a.c': '__STDC_VERSION__' })).stdout).toBe('199901L\n');
});

test.each([
  ['', 'no input files'],
  ['empty', 'Did you mean empty.c?'],
  ['-o empty.c', 'would overwrite a source file'],
  ['empty.c -o', "missing argument to '-o'"],
  ['empty.c -0 prog', 'That is a zero'],
  ['empty.c –o prog', 'typographic dash'],
  ['empty.c --frobnicate', "unrecognized command-line option '--frobnicate'"],
  ['empty.c -mcpu=cortex-m4', 'Cortex-M0+'],
  ['empty.c -std=c98', "invalid value 'c98'"],
  ['empty.c -lcurses', 'cannot find -lcurses'],
  ['empty.c -T mine.ld', 'linker scripts are not supported'],
  ['-c empty.c twice.c -o both.o', 'multiple files'],
  ['sketch.cpp', 'is C++'],
  ['empty.c notes.txt', 'notes.txt'],
])('gcc %s is refused: %s', async (line, reason) => {
  const { status, stderr, outputs } = await gcc(line.split(' ').filter(Boolean), { ...FILES, 'notes.txt': 'hello' });
  expect(stderr).toContain(reason);
  expect([status, outputs]).toEqual([1, []]);
});
