import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { test } from 'vitest';
import { loadClang } from '../cli/clang-package.ts';
import { damagedBytes, damagedText, fuzzing, worksOrRefuses } from '../formats/testing/damage.ts';
import { parseArguments } from './arguments.ts';
import { assemble } from './assembler/assemble.ts';
import { compileIr } from './backend/compile-ir.ts';
import { runFrontEnd } from './compile-source.ts';
import { BuildError } from './diagnostic.ts';
import { link } from './linker/link.ts';
import { assemblePio } from './pio/assemble-pio.ts';

const SOURCE = `struct point { short x; long long y; } table[3] = {{1, 2}};
const char *name = "fuzz";
int _start(int n, double d) { int sum = 0; while (n--) switch (n) { case 1: sum += table[n].y; break; case 4: return name[n]; default: sum ^= n << 3; } return sum; }`;
const options = parseArguments(['-c', 'a.c']);
const ir = runFrontEnd(
  loadClang(),
  options.inputs[0],
  { options, cwd: '/' },
  new Map([['/a.c', Buffer.from(SOURCE)]]),
).text;
const assembly = compileIr(ir, { optimize: true });
const object = assemble(assembly, { file: 'a.s' });

test.each([
  [
    'IR',
    damagedText(ir.slice(0, ir.indexOf('\n!llvm'))).map((text) => text + ir.slice(ir.indexOf('\n!llvm'))),
    (text) => compileIr(text, { optimize: true }),
  ],
  ['debugging IR', damagedText(ir), (text) => compileIr(text, { optimize: false })],
  [
    'assembly',
    damagedText(assembly.slice(0, assembly.indexOf('.debug_abbrev'))),
    (text) => assemble(text, { file: 'a.s' }),
  ],
  [
    'assembly with macros',
    damagedText(readFileSync('src/firmware/rom/header.s', 'utf8')),
    (text) => assemble(text, { file: 'a.s' }),
  ],
  ['PIO', damagedText(readFileSync('src/firmware/sdk/testing/pio.pio', 'utf8')), (text) => assemblePio(text, 'a.pio')],
  ['object files', damagedBytes(object), (bytes) => link([{ name: 'a.o', bytes }], { layout: 'ram' })],
])('damaged %s is built or refused', (_, damaged, read) => {
  const property = fc.property(damaged as fc.Arbitrary<never>, (input) =>
    worksOrRefuses(() => read(input), BuildError),
  );
  fc.assert(property, fuzzing(300));
});
