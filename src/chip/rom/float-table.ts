// The 32 slots of the boot ROM's float table, or of its double table, which has the same layout.
//
// Arithmetic, square roots and conversions are correctly rounded. The other functions come from the JavaScript engine,
// so their last bits can differ from a real chip's.

import { type IntegerFormat, readFixed, writeFixed } from './fixed-point.ts';
import type { FloatFormat } from './float-formats.ts';

export interface Routine {
  readonly cycles: number;
  readonly run: (registers: Int32Array) => void;
}

type Run = Routine['run'];

const INT32: IntegerFormat = { words: 1, signed: true };
const UINT32: IntegerFormat = { words: 1, signed: false };
const INT64: IntegerFormat = { words: 2, signed: true };
const UINT64: IntegerFormat = { words: 2, signed: false };

/** A product or quotient with no value, such as 0 / 0, is an infinity that still obeys the rule of signs. */
function signed(result: number, a: number, b: number): number {
  if (!Number.isNaN(result)) return result;
  return isNegative(a) === isNegative(b) ? Infinity : -Infinity;
}

function isNegative(x: number): boolean {
  return x < 0 || Object.is(x, -0);
}

export function floatTable(format: FloatFormat, other: FloatFormat): Routine[] {
  const { read, write, words } = format;

  const unary =
    (operation: (x: number) => number): Run =>
    (r) =>
      write(r, 0, operation(read(r, 0)));
  const binary =
    (operation: (a: number, b: number) => number): Run =>
    (r) =>
      write(r, 0, operation(read(r, 0), read(r, words)));
  const toInteger =
    (integer: IntegerFormat): Run =>
    (r) =>
      writeFixed(r, integer, read(r, 0), 0);
  const toFixed =
    (integer: IntegerFormat): Run =>
    (r) =>
      writeFixed(r, integer, read(r, 0), r[words]);
  const fromInteger =
    (integer: IntegerFormat): Run =>
    (r) =>
      write(r, 0, readFixed(r, integer, 0, format));
  const fromFixed =
    (integer: IntegerFormat): Run =>
    (r) =>
      write(r, 0, readFixed(r, integer, r[integer.words], format));

  const compare: Run = (r) => {
    const [a, b] = [read(r, 0), read(r, words)];
    r[0] = a < b ? -1 : a > b ? 1 : 0;
  };
  const sineAndCosine: Run = (r) => {
    const angle = read(r, 0);
    write(r, 0, Math.sin(angle));
    write(r, words, Math.cos(angle));
  };

  // Each slot: cycles for a float, cycles for a double, and the routine.
  const slots: [number, number, Run][] = [
    [71, 91, binary((a, b) => a + b)],
    [74, 95, binary((a, b) => a - b)],
    [58, 155, binary((a, b) => signed(a * b, a, b))],
    [71, 183, binary((a, b) => signed(a / b, a, b))],
    [25, 39, compare],
    [25, 39, compare],
    [63, 169, unary((x) => (x < 0 ? -Infinity : Math.sqrt(x)))],
    [40, 75, toInteger(INT32)],
    [42, 74, toFixed(INT32)],
    [39, 63, toInteger(UINT32)],
    [38, 62, toFixed(UINT32)],
    [55, 69, fromInteger(INT32)],
    [53, 68, fromFixed(INT32)],
    [54, 64, fromInteger(UINT32)],
    [52, 62, fromFixed(UINT32)],
    [587, 1617, unary(Math.cos)],
    // The SDK's sincosf calls the float sine, and takes the cosine from r1.
    [577, 1618, words === 1 ? sineAndCosine : unary(Math.sin)],
    [653, 1891, unary(Math.tan)],
    [577, 1718, sineAndCosine],
    [524, 804, unary(Math.exp)],
    [789, 428, unary((x) => (x < 0 ? -Infinity : Math.log(x)))],
    [25, 39, compare],
    [667, 2168, binary(Math.atan2)],
    [62, 55, fromInteger(INT64)],
    [60, 56, fromFixed(INT64)],
    [58, 50, fromInteger(UINT64)],
    [57, 49, fromFixed(UINT64)],
    [54, 64, toInteger(INT64)],
    [53, 63, toFixed(INT64)],
    [42, 53, toInteger(UINT64)],
    [41, 52, toFixed(UINT64)],
    [15, 23, (r) => other.write(r, 0, read(r, 0))],
  ];
  return slots.map(([floatCycles, doubleCycles, run]) => ({ cycles: words === 1 ? floatCycles : doubleCycles, run }));
}
