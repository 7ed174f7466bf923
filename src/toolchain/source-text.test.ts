// Sources as people save them, and sources that would never finish.
import { describe, expect, test } from 'vitest';
import { runFirmware } from '../chip/testing/programs.ts';
import { gcc } from './testing/compile-program.ts';

const SOURCE = '#include "word.h"\n#define TEXT \\\n  WORD " 5 €"\nint main(void) { return sizeof TEXT + __LINE__; }\n';
const HEADER = '#define WORD "café"\n';
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

test.each<[string, (text: string) => string | Uint8Array]>([
  ['a byte-order mark', (text) => `\ufeff${text}`],
  ['UTF-16', (text) => utf16(`\ufeff${text}`)],
  ['big-endian UTF-16', (text) => utf16(`\ufeff${text}`).swap16()],
  ['UTF-16 with no mark', utf16],
  ['Windows-1252', (text) => Buffer.from(text.replace('€', '\x80'), 'latin1')],
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['CR', (text) => text.replaceAll('\n', '\r')],
  ['no last newline', (text) => text.trimEnd()],
  ['the end-of-file mark of DOS', (text) => `${text}\x1a`],
])('a source and its header may have %s', async (_, save) => {
  const { stdout, stderr } = await gcc(['-E', '-P', 'a.c'], { 'a.c': save(SOURCE), 'word.h': save(HEADER) });
  expect([stdout.trim(), stderr]).toEqual(['int main(void) { return sizeof "café" " 5 €" + 4; }', '']);
});

test.each(['my program.c', 'Übung 1/héllo.c', 'HELLO.C', '程序.c', 'a:1:2 (copy).c', "it's.c"])(
  'a source may be called %s',
  async (name) => {
    const { outputs, stderr } = await gcc([name], { [name]: 'int main(void) {\nint n = 0; if (n = 7) return n; }' });
    expect(stderr.slice(0, name.length + 3)).toBe(`${name}:2:`);
    expect(runFirmware(outputs[0].bytes).exitCode).toBe(7);
  },
);

describe('refusals', () => {
  const refusal = async (source: string | Uint8Array, others = {}) => {
    const { status, stderr } = await gcc(['-fsyntax-only', 'a.c'], { 'a.c': source, ...others });
    expect(status).toBe(1);
    return stderr;
  };
  const padded = (size: number) => 'int n;'.padEnd(size, '\n');

  test('a source or header may be 2 MB and no more', async () => {
    expect((await gcc(['-fsyntax-only', 'a.c'], { 'a.c': padded(2 ** 21) })).status).toBe(0);
    expect(await refusal(padded(2 ** 21 + 1))).toMatch(/^a\.c: error: .*2 MB at most/);
    expect(await refusal('#include "a.h"', { 'a.h': padded(3e6) })).toMatch(/^a\.h: error: this file is 2\.9 MB/);
  });

  test.each([
    ['{\\rtf1 int main', 'rich text'],
    ['PK\x03\x04\x14\0', 'word processor'],
    ['\n<!DOCTYPE html><html>', 'web page'],
    ['\x7fELF\x01\x01\x01\0', 'compiled program'],
  ])('%j is %s, not source', async (source, kind) => expect(await refusal(source)).toContain(kind));

  test('a file that includes itself ends with an error', async () => {
    expect(await refusal('#include "a.c"\n#include "a.c"\n')).toMatch(/nested too deeply[^]*includes itself/);
  });

  test('a macro that doubles sixty times runs out of memory, and the next build works', async () => {
    const macros = Array.from({ length: 60 }, (_, n) => `#define M${n + 1}(x) M${n}(x x)\n`).join('');
    expect(await refusal(`#define M0(x) x\n${macros}M60(;)`)).toMatch(
      /^a\.c: error: the compiler gave up.*\nhint: .*macro/,
    );
    expect((await gcc(['-c', 'b.c'], { 'b.c': 'int b;' })).status).toBe(0);
  });
});
