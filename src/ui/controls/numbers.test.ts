import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatHz, formatNumber, formatTime, parseNumber } from './numbers.ts';

test.each([
  ['42', 42],
  [' 0x2A ', 42],
  ['0b10_1010', 42],
  ['-1', 0xffffffff],
  ['1u << 31', 0x80000000],
  ['(1 << 25) | 1', 0x02000001],
])('%s reads as %d', (text, value) => {
  expect(parseNumber(text)).toBe(value);
});

test.each([
  ['', 32, 'is not a number'],
  ['ff', 32, '“ff” is not a number'],
  ['1.5', 32, 'is not a number'],
  ['1 << 99999999999', 32, 'does not fit in 32 bits'],
  ['32', 5, 'The largest value is 31'],
  ['2', 1, 'does not fit in 1 bit'],
])('“%s” is refused for %d bits', (text, bits, message) => {
  expect(() => parseNumber(text, bits)).toThrow(message);
});

test('whatever is shown can be typed back', () => {
  const radix = fc.constantFrom('hex', 'decimal', 'binary');
  fc.assert(
    fc.property(fc.nat(0xffffffff), fc.integer({ min: 1, max: 32 }), radix, (word, bits, base) => {
      const value = word % 2 ** bits;
      expect(parseNumber(formatNumber(value, base, bits), bits)).toBe(value);
    }),
  );
});

test('units follow the rounded value', () => {
  expect([46875, 125e6, 999_999.9].map((hz) => formatHz(hz))).toEqual(['46.875 kHz', '125 MHz', '1 MHz']);
  expect(formatTime(1_204_999_999)).toBe('1.204 s');
});
