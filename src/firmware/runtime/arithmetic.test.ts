import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { capturedOutput } from '../libc/testing/captured.ts';
import { evaluate, type Operands } from '../libc/testing/evaluate.ts';

const { fround, trunc } = Math;
const EDGES = [
  0,
  -0,
  1,
  -1,
  1 + 2 ** -52,
  3,
  2 ** -53,
  2 ** -24,
  2 ** -149,
  2 ** -1074,
  2 ** -1022,
  3e38,
  1.7e308,
  Infinity,
  -Infinity,
  NaN,
];
const near = fc.tuple(fc.nat(), fc.nat(), fc.integer({ min: -45, max: 0 }), fc.constantFrom(1, -1));
const nearby = near.map(([high, low, power, sign]) => sign * (high + low / 2 ** 31) * 2 ** power);
const pairs = (number: fc.Arbitrary<number>, numRuns: number) =>
  fc.sample(fc.noBias(fc.tuple(number, number)), { seed: 2, numRuns });
const operands: Operands[] = [
  ...EDGES.flatMap((x) => EDGES.map((y): Operands => [x, y])),
  ...[...pairs(nearby, 300), ...pairs(fc.double(), 100), ...pairs(fc.float(), 100)],
];
const order = (x: number, y: number) => +(x < y) + 2 * +(x <= y) + 4 * +(x === y) + 8 * +(x >= y) + 16 * +(x > y);
const ORDER = '(x < y) + 2 * (x <= y) + 4 * (x == y) + 8 * (x >= y) + 16 * (x > y)';

// JavaScript's numbers are IEEE 754 doubles, and rounding one of these operations again gives the float's result.
const CALCULATIONS: [string, (x: number, y: number) => number][] = [
  ['x + y', (x, y) => x + y],
  ['x - y', (x, y) => x - y],
  ['x * y', (x, y) => x * y],
  ['x / y', (x, y) => x / y],
  [ORDER, order],
  ['xf', fround],
  ['xf + yf', (x, y) => fround(fround(x) + fround(y))],
  ['xf - yf', (x, y) => fround(fround(x) - fround(y))],
  ['xf * yf', (x, y) => fround(fround(x) * fround(y))],
  ['xf / yf', (x, y) => fround(fround(x) / fround(y))],
  [ORDER.replace(/[xy]/g, '$&f'), (x, y) => order(fround(x), fround(y))],
  ['fabs(x) < 2e9 ? (int)x : 0', (x) => (Math.abs(x) < 2e9 ? trunc(x) + 0 : 0)],
  ['xf >= 0 && xf < 4e9f ? (unsigned)xf : 0', (x) => (x >= 0 && x < 4e9 ? trunc(fround(x)) + 0 : 0)],
  ['fabs(x) < 3e9 ? (int64_t)(x * 1e9) : 0', (x) => (Math.abs(x) < 3e9 ? trunc(x * 1e9) + 0 : 0)],
  ['x >= 0 && x < 3e9 ? (float)(uint64_t)(x * 5e9) : 0', (x) => (x >= 0 && x < 3e9 ? fround(trunc(x * 5e9)) + 0 : 0)],
];

describe('soft floating point', () => {
  let results: number[][];
  beforeAll(
    async () => void (results = await evaluate(CALCULATIONS.map(([expression]) => ({ expression, operands })))),
  );

  test.each(CALCULATIONS.map((row, index) => [...row, index] as const))(
    '%s is as IEEE 754 says',
    (_, reference, index) => {
      const all = operands.map(([x, y], i) => ({ x, y, got: results[index][i], wanted: reference(x, y) }));
      expect(all.filter(({ got, wanted }) => !Object.is(got, wanted))).toEqual([]);
    },
  );
});

test("64-bit and 32-bit integer arithmetic agrees with BigInt's", async () => {
  const anyWidth = fc.tuple(fc.bigInt(1n, 2n ** 64n - 1n), fc.nat(63), fc.boolean()).map(([bits, shift, negative]) => {
    return BigInt.asUintN(64, ((bits >> BigInt(shift)) | 1n) * (negative ? -1n : 1n));
  });
  const cases = fc.sample(fc.noBias(fc.tuple(anyWidth, anyWidth)), { seed: 3, numRuns: 400 });
  const source = `
    #include <stdint.h>
    #include <stdio.h>
    const volatile uint64_t cases[][2] = {${cases.map(([a, b]) => `{${a}u, ${b}u}`).join(',\n')}};
    int main(void) {
        for (int i = 0; i < ${cases.length}; i++) {
            uint64_t a = cases[i][0], b = cases[i][1];
            uint64_t results[] = {
                a * b, a / b, a % b, (int64_t)a / (int64_t)b, (int64_t)a % (int64_t)b, a << i % 64, a >> i % 64,
                (int64_t)a >> i % 64, (uint32_t)a / (uint32_t)b, (int32_t)a / (int32_t)b, (int32_t)a % (int32_t)b,
                __builtin_clzll(a), __builtin_popcountll(a),
            };
            fwrite(results, sizeof results, 1, stdout);
        }
    }`;
  const output = await capturedOutput({ 'main.c': source });
  const expected = cases.flatMap(([a, b], i) => {
    const [s, t, u, v] = [BigInt.asIntN(64, a), BigInt.asIntN(64, b), BigInt.asIntN(32, a), BigInt.asIntN(32, b)];
    const [shift, digits] = [BigInt(i % 64), a.toString(2)];
    return [
      ...[a * b, a / b, a % b, s / t, s % t, a << shift, a >> shift, s >> shift],
      ...[BigInt.asUintN(32, a) / BigInt.asUintN(32, b), u / v, u % v],
      ...[BigInt(64 - digits.length), BigInt(digits.replaceAll('0', '').length)],
    ].map((value) => BigInt.asUintN(64, value));
  });
  expect(expected.map((_, i) => output.readBigUInt64LE(8 * i))).toEqual(expected);
});
