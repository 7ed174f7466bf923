import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, test } from 'vitest';
import { compileProgram } from '../../toolchain/testing/compile-program.ts';
import { GCC_TARGET, runTool } from '../../toolchain/testing/gnu.ts';
import { COMMAND, workFolder } from '../../cli/testing/command.ts';
import { debugged, lineOf, SHAPES } from '../testing/debugged.ts';

const folder = workFolder();
const EXPRESSIONS = [
  'span',
  'margin',
  'shape->corners',
  'shape->colour',
  'shape->layer',
  'first.next->corners[1].x',
  'scale',
  'big',
  'total + 1',
  'sizeof(first)',
];

function byGcc(...flags: string[]): Uint8Array {
  const link = ['-nostdlib', '-Wl,-N,-e,main,-Ttext=0x20000000'];
  return runTool(
    'arm-none-eabi-gcc',
    [...GCC_TARGET, ...flags, ...link, 'main.c', '-o', 'out'],
    { 'main.c': SHAPES },
    'out',
  );
}

/** What GDB prints, with `served` on the board and its symbols from `elf`. */
async function gdb(elf: Uint8Array, commands: string[], served = elf): Promise<string> {
  folder.write('symbols.elf', elf);
  folder.write('served.elf', served);
  const server = spawn(process.execPath, [COMMAND, 'run', 'served.elf', '--gdb', '0'], { cwd: folder.path });
  try {
    const [address] = /127\.0\.0\.1:\d+/.exec(String(await once(server.stderr, 'data')))!;
    const script = [`target extended-remote ${address}`, ...commands].flatMap((command) => ['-ex', command]);
    return runTool('gdb-multiarch', ['-nx', '-batch', ...script, `${folder.path}/symbols.elf`]).toString();
  } finally {
    server.kill();
  }
}

const printed = (text: string) => [...text.matchAll(/^\$\d+ = (.*)/gm)].map(([, value]) => value);

test.each([
  ['our ELF at -O0', () => compileProgram(SHAPES, ['-O0'])],
  ['our ELF at -Og', () => compileProgram(SHAPES, ['-Og'])],
  ["GCC's DWARF 4", () => byGcc('-O0', '-gdwarf-4')],
  ["GCC's DWARF 5", () => byGcc('-Og', '-gdwarf-5')],
])('GDB and our debugger agree on %s, and GDB runs backwards', async (_, build) => {
  const elf = await build();
  const text = await gdb(elf, [
    ...[`break main.c:${lineOf('inner')}`, 'continue', 'continue', 'backtrace'],
    ...EXPRESSIONS.map((expression) => `print ${expression}`),
    ...['up 2', 'print own', 'reverse-continue', 'print span'],
    ...[
      'delete',
      'watch total',
      'continue',
      'continue',
      'print total',
      'reverse-continue',
      'print total',
      'info threads',
    ],
  ]);
  const ours = debugged(elf);
  ours.breakAt(lineOf('inner'));
  ours.resume();
  ours.resume();
  const frames = [...text.matchAll(/^#\d+ +(?:0x\w+ in )?(\w+) .*:(\d+)$/gm)].map(
    ([, name, line]) => `${name}:${line}`,
  );
  expect(frames.slice(0, 4), text).toEqual(ours.stack());
  const values = [...EXPRESSIONS.map((expression) => ours.print(expression)), ours.print('own', 2)];
  expect(values[0]).toBe('-4');
  expect(printed(text)).toEqual([...values.map((value) => value.replace('optimised', 'optimized')), '2', '-2', '2']);
  expect(text).toMatch(/core 0, running[^]*core 1/);
});

test('load replaces the program', async () => {
  const [old, fresh] = [await compileProgram('int main(void) { for (;;); }'), await compileProgram(SHAPES)];
  expect(printed(await gdb(fresh, ['load', 'break width', 'continue', 'print margin', 'next', 'finish'], old))[0]).toBe(
    '10',
  );
});
