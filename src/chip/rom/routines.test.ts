import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createMachine } from '../../board/machine.ts';
import { romCaller } from './testing/rom-caller.ts';

const machine = createMachine();
const rom = romCaller(machine);

/** Byte offsets in the two tables, from the datasheet. */
// prettier-ignore
const SLOT = {
  add: 0x00, sub: 0x04, mul: 0x08, div: 0x0c, sqrt: 0x18, toInt: 0x1c, toFix: 0x20, toUint: 0x24, toUfix: 0x28,
  fromInt: 0x2c, fromFix: 0x30, fromUint: 0x34, fromUfix: 0x38, cos: 0x3c, sin: 0x40, tan: 0x44, sincos: 0x48,
  exp: 0x4c, ln: 0x50, cmp: 0x54, atan2: 0x58, fromInt64: 0x5c, fromFix64: 0x60, fromUint64: 0x64, fromUfix64: 0x68,
  toInt64: 0x6c, toFix64: 0x70, toUint64: 0x74, toUfix64: 0x78, convert: 0x7c,
};

function table(code: string, Floats: typeof Float32Array | typeof Float64Array) {
  const base = rom.findData(code);
  const call = (name: string, ...words: number[]) => rom.call(machine.peek(base + SLOT[name]), ...words);
  const words = (...values: number[]) => [...new Uint32Array(Floats.from(values).buffer)];
  const values = (result: number[]) => [...new Floats(Uint32Array.from(result).buffer)];
  return {
    code,
    call,
    words,
    values,
    apply: (name: string, ...args: number[]) => values(call(name, ...words(...args)))[0],
  };
}

const float = table('SF', Float32Array);
const double = table('SD', Float64Array);
const halves = (value: bigint) => [...new Uint32Array(BigUint64Array.of(value).buffer)];

describe.each([float, double])('the ROM table $code', ({ call, words, values, apply }) => {
  it.each([
    ['add', [1.5, 2.25], 3.75],
    ['sub', [1.5, 2.25], -0.75],
    ['mul', [1.5, -4], -6],
    ['div', [1, 8], 0.125],
    ['sqrt', [2.25], 1.5],
    ['sqrt', [-1], -Infinity],
    ['ln', [0], -Infinity],
    ['ln', [-1], -Infinity],
    ['add', [NaN, 1], Infinity],
    ['div', [1, NaN], 0],
    ['sub', [Infinity, Infinity], Infinity],
    ['div', [0, 0], Infinity],
    ['mul', [-0, Infinity], -Infinity],
  ])('%s of %s is %s', (name, args, result) => {
    expect(apply(name, ...args)).toBe(result);
  });

  it.each([
    ['sin', [Math.PI / 6], 0.5],
    ['cos', [Math.PI / 3], 0.5],
    ['tan', [Math.PI / 4], 1],
    ['exp', [1], Math.E],
    ['ln', [10], Math.LN10],
    ['atan2', [1, -1], 0.75 * Math.PI],
  ])('%s of %s is near %s', (name, args, result) => {
    expect(apply(name, ...args)).toBeCloseTo(result, 6);
  });

  it('gives a sine and a cosine together', () => {
    expect(values(call('sincos', ...words(0))).slice(0, 2)).toEqual([0, 1]);
  });

  it.each([
    [1, 2, -1],
    [2, 1, 1],
    [0, -0, 0],
    [NaN, Infinity, 0],
  ])('compares %s and %s as %i', (a, b, order) => {
    expect(call('cmp', ...words(a, b))[0] | 0).toBe(order);
  });

  it.each([
    ['toInt', -1.5, 0, -2n],
    ['toInt', 3e9, 0, 0x7fffffffn],
    ['toInt', -3e9, 0, -0x80000000n],
    ['toUint', -1, 0, 0n],
    ['toUint', 5e9, 0, 0xffffffffn],
    ['toFix', -0.5, 16, -0x8000n],
    ['toUfix', 1000, -3, 125n],
    ['toInt64', -(2 ** 40), 0, -(2n ** 40n)],
    ['toInt64', 1e19, 0, 2n ** 63n - 1n],
    ['toUint64', 1e20, 0, 2n ** 64n - 1n],
    ['toFix64', -0.75, 40, -3n << 38n],
    ['toUfix64', 0.5, 64, 2n ** 63n],
  ])('%s rounds %s down and clamps it, with the point at %i', (name, value, point, integer) => {
    const length = name.endsWith('64') ? 2 : 1;
    expect(call(name, ...words(value), point).slice(0, length)).toEqual(halves(integer).slice(0, length));
  });

  it.each([
    ['fromInt', [-7], -7],
    ['fromUint', [0x80000000], 2 ** 31],
    ['fromFix', [-0x8000, 16], -0.5],
    ['fromUfix', [0xc0000000, 32], 0.75],
    ['fromInt64', halves(-(2n ** 40n)), -(2 ** 40)],
    ['fromUint64', halves(2n ** 64n - 1n), 2 ** 64],
    ['fromFix64', [...halves(-3n), 2], -0.75],
    ['fromUfix64', [...halves(2n ** 63n), 64], 0.5],
  ])('%s of %s is %s', (name, args, result) => {
    expect(values(call(name, ...args))[0]).toBe(result);
  });
});

describe("the ROM's rounding", () => {
  it('goes to the even neighbour on a tie', () => {
    expect([1, 3].map((odd) => float.apply('add', 2 ** 24, odd) - 2 ** 24)).toEqual([0, 4]);
    expect(float.values(double.call('convert', ...double.words(1 + 2 ** -24)))[0]).toBe(1);
  });

  it('sees the lowest bit of a 64-bit integer', () => {
    const tie = 2n ** 60n + 2n ** 36n;
    const rounded = [tie, tie + 1n, -tie - 1n].map(
      (value) => float.values(float.call('fromInt64', ...halves(value)))[0],
    );
    expect(rounded).toEqual([2 ** 60, 2 ** 60 + 2 ** 37, -(2 ** 60 + 2 ** 37)]);
  });

  it('treats denormals as zero, going in and coming out', () => {
    expect([float.apply('mul', 1e-40, 1e30), float.apply('mul', -1e-30, 1e-10)]).toEqual([0, -0]);
    expect([double.apply('mul', 1e-310, 1e300), double.apply('div', 1e-300, 1e10)]).toEqual([0, 0]);
    expect(double.values(float.call('convert', ...float.words(1e-40)))[0]).toBe(0);
  });
});

describe("the ROM's other routines", () => {
  it('count and reverse bits', () => {
    fc.assert(
      fc.property(fc.oneof(fc.constantFrom(0, 1, 2 ** 31), fc.nat(2 ** 32 - 1)), (value) => {
        const bits = [...value.toString(2).padStart(32, '0')];
        const reversed = [...bits].reverse();
        const zerosBeforeOne = (list: string[]) => [...list, '1'].indexOf('1');
        expect(['P3', 'R3', 'L3', 'T3'].map((code) => rom.callFunction(code, value))).toEqual([
          bits.filter((bit) => bit === '1').length,
          parseInt(reversed.join(''), 2),
          zerosBeforeOne(bits),
          zerosBeforeOne(reversed),
        ]);
      }),
      { numRuns: 30, seed: 1 },
    );
  });

  it('fill and copy exactly the bytes asked for, at any alignment', () => {
    const { sram } = machine.chip.bus;
    const pattern = Uint8Array.from({ length: 256 }, (_, n) => n);
    fc.assert(
      fc.property(fc.constantFrom('MS', 'S4', 'MC', 'C4'), fc.nat(7), fc.nat(7), fc.nat(70), (code, a, b, count) => {
        const [to, from] = [a, 128 + b].map((offset) => (code.endsWith('4') ? offset & ~3 : offset));
        const copies = code.includes('C');
        const wanted = copies
          ? pattern.slice().copyWithin(to, from, from + count)
          : pattern.slice().fill(0xa5, to, to + count);
        sram.set(pattern);
        expect(rom.callFunction(code, 0x20000000 + to, copies ? 0x20000000 + from : 0x7a5, count)).toBe(
          0x20000000 + to,
        );
        expect(sram.slice(0, 256)).toEqual(wanted);
      }),
      { numRuns: 200, seed: 1 },
    );
  });
});
