// Set CSMITH_PROGRAMS=1000 for a long run, in which each program is built at one level in turn.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runFirmware } from '../../chip/testing/programs.ts';
import { SECOND } from '../../sim/time.ts';
import { gcc } from '../testing/compile-program.ts';
import { gnuCompile, runTool } from '../testing/gnu.ts';
import { LEVELS } from './testing/feature-programs.ts';

const CSMITH = '/usr/include/csmith/';
const HEADERS = Object.fromEntries(
  readdirSync(CSMITH)
    .filter((name) => name.endsWith('.h'))
    .map((name) => [name, readFileSync(CSMITH + name)]),
);
const LONG_RUN = Number(process.env.CSMITH_PROGRAMS ?? 0);

async function run(args: string[], files: Record<string, string | Uint8Array>, forNs = 10 * SECOND) {
  const { status, stderr, outputs } = await gcc([...args, '-w'], files);
  expect(status, stderr).toBe(0);
  const { output, stop } = runFirmware(outputs[0].bytes, { forNs });
  return { output, stop };
}

/**
 * Csmith takes pointers into packed structs, and using one is undefined: on a Cortex-M0+ it faults or not by where the
 * struct happens to lie. GCC finds these pointers, but only where packing is spelt as an attribute.
 */
function pointsIntoPackedStruct(source: string): boolean {
  const files = {
    ...HEADERS,
    'main.c': source.replaceAll('#pragma pack(1)\nstruct', 'struct __attribute__((packed))'),
  };
  return runTool('sh', ['-c', 'arm-none-eabi-gcc -fsyntax-only main.c 2>&1'], files).includes('packed-member');
}

/** Csmith does not promise that a program ends, so this gives the first sound one from `seed` on that soon does. */
async function generate(seed: number) {
  for (; ; seed += 100_000) {
    const source = runTool('csmith', ['--seed', `${seed}`, '--no-argc', '--max-funcs', '5']).toString();
    if (pointsIntoPackedStruct(source)) continue;
    const files = { ...HEADERS, 'main.c': source };
    const expected = await run(['main.o'], { 'main.o': gnuCompile('main.c', files, ['-O0']) }, SECOND / 4);
    if (expected.stop === 'exit') return { files, expected };
  }
}

test.each(Array.from({ length: LONG_RUN || 4 }, (_, n) => n + 1))('program %i prints as under GCC', async (seed) => {
  const { files, expected } = await generate(seed);
  expect(expected.output).toMatch(/^checksum = \w+\n$/);
  for (const level of LONG_RUN ? [LEVELS[seed % LEVELS.length]] : LEVELS)
    expect(await run(['main.c', level], files), level).toEqual(expected);
});

const CALLEE = `#include "shapes.h"
#include <stdarg.h>
wide_t NAME(mix)(char c, long long big, pair_t pair, double real, wide_t wide, short last) {
  wide.parts[last] += c + big + pair.first * pair.flags + (long long)real;
  return wide;
}
pair_t NAME(total)(int count, ...) {
  va_list list;
  va_start(list, count);
  double sum = 0;
  while (count--) sum += va_arg(list, int) + va_arg(list, double) + va_arg(list, long long) + va_arg(list, pair_t).first;
  return (pair_t){sum, 5, LARGE};
}
int NAME(check)(void) {
  wide_t wide = OTHER(mix)(3, 1LL << 40, (pair_t){-2, 7, SMALL}, 2.5, (wide_t){1, {10, 20, 30}}, 2);
  pair_t pair = OTHER(total)(2, 1, 2.0, 3LL, (pair_t){4}, 5, 6.0, 7LL, (pair_t){8});
  return wide.tag == 1 && wide.parts[2] == (1LL << 40) + 21 && pair.first == 36 && pair.flags == 5 && pair.size == LARGE;
}`;
const SHAPES = `typedef struct { short first; unsigned char flags : 3; enum { SMALL, LARGE } size; } pair_t;
typedef struct { char tag; long long parts[3]; } wide_t;
wide_t OTHER(mix)(char, long long, pair_t, double, wide_t, short);
pair_t OTHER(total)(int, ...);`;

test.each(LEVELS)("at %s, our code and GCC's call each other with structs, doubles and varargs", async (level) => {
  const names = (own: string, other: string) => [`-DNAME(n)=${own}_##n`, `-DOTHER(n)=${other}_##n`];
  const files = { 'callee.c': CALLEE, 'shapes.h': SHAPES };
  const main =
    '#include <stdio.h>\nint our_check(void), gnu_check(void);\nint main(void) { printf("%d %d", our_check(), gnu_check()); }';
  const theirs = gnuCompile('callee.c', files, [level, ...names('gnu', 'our')]);
  const args = ['main.c', 'callee.c', 'gnu.o', level, ...names('our', 'gnu')];
  expect(await run(args, { ...files, 'main.c': main, 'gnu.o': theirs })).toEqual({ output: '1 1', stop: 'exit' });
});
