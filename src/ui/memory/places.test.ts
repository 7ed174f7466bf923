import { expect, test } from 'vitest';
import { locate, nameOf, parseAddress } from './places.ts';

const SYMBOLS = [{ name: 'samples', address: 0x20000100, size: 32, kind: 'object', global: true }];

test.each([
  ['0x2000_0100', 0x20000100],
  ['20000100', 0x20000100],
  ['&samples', 0x20000100],
  ['samples + 0x10', 0x20000110],
])('%s is an address', (text, address) => {
  expect(parseAddress(text, SYMBOLS)).toBe(address);
});

test('an unknown name is refused with the likely reason', () => {
  expect(() => parseAddress('i', SYMBOLS)).toThrow('A local variable has no fixed address');
  expect(() => parseAddress('samples', [])).toThrow('ELF file');
});

test('an address is named only while it is inside a symbol', () => {
  expect([0x200000ff, 0x20000100, 0x2000011f, 0x20000120].map((address) => nameOf(address, SYMBOLS))).toEqual([
    null,
    'samples',
    'samples+0x1f',
    null,
  ]);
});

test('an alias of flash leads to flash, and the end of SRAM to nothing', () => {
  expect(locate(0x13200004)).toMatchObject({ bank: { name: 'Flash' }, address: 0x10000004 });
  expect(() => locate(0x20042000)).toThrow('There is no memory at 0x2004_2000');
});
