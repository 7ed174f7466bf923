import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { SAMPLE, storedSample } from './testing/sample.ts';
import { readZip, writeZip } from './zip.ts';

const zipOf = (texts: Record<string, string>) =>
  zipSync(Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, strToU8(text)])));
const namesIn = (zip: Uint8Array) => [...readZip(zip, 'work.zip').files.keys()];

test('a version 1 zip opens whole, and so does a new one', () => {
  expect(readZip(new Uint8Array(storedSample('v1.zip')), 'any.zip')).toEqual(SAMPLE);
  expect(readZip(writeZip(SAMPLE, new Map([['CMakeLists.txt', strToU8('')]])), 'any.zip')).toEqual(SAMPLE);
});

test("a project's own CMakeLists.txt is kept", () => {
  const own = { ...SAMPLE, files: new Map([['CMakeLists.txt', strToU8('mine')]]) };
  expect(readZip(writeZip(own, new Map([['CMakeLists.txt', strToU8('ours')]])), 'any.zip')).toEqual(own);
});

test('wrapping folders, backslashes and clutter are dropped', () => {
  const mac = { 'work/main.c': '', 'work/e\u0301.h': '', 'work/.DS_Store': '', '__MACOSX/work/._main.c': '' };
  expect(namesIn(zipOf(mac))).toEqual(['main.c', 'é.h']);
  expect(namesIn(zipOf({ 'a\\b\\main.c': '', 'a\\b\\src\\x.c': '', 'a\\Thumbs.db': '' }))).toEqual([
    'main.c',
    'src/x.c',
  ]);
});

test.each([
  ['code page 437', '\x82x'],
  ['UTF-8', '\xc3\xa9'],
])('an unmarked name in %s is decoded', (_, raw) => {
  const zip = Buffer.from(
    Buffer.from(zipOf({ 'cafZZ.c': '' }))
      .toString('latin1')
      .replaceAll('ZZ', raw),
    'latin1',
  );
  expect(namesIn(zip)[0]).toMatch(/^caféx?\.c$/);
});

test.each([
  ['a truncated zip', writeZip(SAMPLE).slice(0, 200), 'truncated'],
  ['an empty zip', zipOf({}), 'empty'],
  ['a path that leaves the project', zipOf({ '../x.c': '' }), 'cannot be called'],
  ['a newer format', zipOf({ 'picopoke.json': '{"version":2}' }), 'newer Picopoke'],
  ['a bomb', zipSync({ big: new Uint8Array(33 << 20) }), 'more than 32 MB'],
  ['too many files', zipOf(Object.fromEntries(Array.from({ length: 1001 }, (_, n) => [`f${n}`, '']))), '1,000 files'],
])('%s is refused by its cause', (_, zip, cause) => {
  expect(() => readZip(zip, 'work.zip')).toThrow(cause);
});
