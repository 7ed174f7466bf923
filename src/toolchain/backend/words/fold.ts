// Arithmetic at compile time: on numbers, and on the bits that are known of other values.
import type { BinaryOp, Condition, Operation, UnaryOp, Value } from './code.ts';

export const lowMask = (bits: number): number => (bits >= 32 ? -1 : (1 << bits) - 1);
export const isPowerOfTwo = (number: number): boolean => number !== 0 && (number & (number - 1)) === 0;
export const highestBit = (number: number): number => 31 - Math.clz32(number);
export const trailingZeros = (number: number): number => (number === 0 ? 32 : highestBit(number & -number));
export const leadingZeros = (value: Value): number => Math.clz32(~value.zeros);

export const FOLD_UNARY: Readonly<Record<UnaryOp, (a: number) => number>> = {
  not: (a) => ~a,
  neg: (a) => -a,
  sxtb: (a) => (a << 24) >> 24,
  sxth: (a) => (a << 16) >> 16,
  uxtb: (a) => a & 0xff,
  uxth: (a) => a & 0xffff,
  rev: (a) => (a << 24) | ((a & 0xff00) << 8) | ((a >> 8) & 0xff00) | (a >>> 24),
};

/** A shift takes the low byte of its count, as the processor does. */
export const FOLD_BINARY: Readonly<Record<BinaryOp, (a: number, b: number) => number>> = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: Math.imul,
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
  bic: (a, b) => a & ~b,
  shl: (a, b) => ((b & 255) > 31 ? 0 : a << b),
  lshr: (a, b) => ((b & 255) > 31 ? 0 : a >>> b),
  ashr: (a, b) => a >> Math.min(b & 255, 31),
  ror: (a, b) => (a >>> b) | (a << -b),
};

export const FOLD_CONDITION: Readonly<Record<Condition, (a: number, b: number) => boolean>> = {
  eq: (a, b) => a === b,
  ne: (a, b) => a !== b,
  lt: (a, b) => a < b,
  ge: (a, b) => a >= b,
  gt: (a, b) => a > b,
  le: (a, b) => a <= b,
  lo: (a, b) => a >>> 0 < b >>> 0,
  hs: (a, b) => a >>> 0 >= b >>> 0,
  hi: (a, b) => a >>> 0 > b >>> 0,
  ls: (a, b) => a >>> 0 <= b >>> 0,
  any: (a, b) => (a & b) !== 0,
  none: (a, b) => (a & b) === 0,
};

/** Records that a value is the extension of its low `bits`. */
export function markExtended(value: Value, bits: number, extend: 'zero' | 'sign' | undefined): void {
  if (bits >= 32 || !extend) return;
  if (extend === 'zero') value.zeros |= ~lowMask(bits);
  value.signBits = Math.max(value.signBits, 32 - bits + (extend === 'sign' ? 1 : 0));
}

/** Works out what is known of an operation's result, so that needless extensions can be left out. */
export function inferBits({ op, args: [a, b], results: [result] }: Operation): void {
  const topZeros = (count: number): number => (count <= 0 ? 0 : ~lowMask(32 - count));
  const count = b?.kind === 'number' ? b.number : undefined;
  let [zeros, signBits] = [0, 1];
  if (op === 'set') zeros = ~1;
  else if (op === 'sxtb') signBits = 25;
  else if (op === 'sxth') signBits = 17;
  else if (op === 'not') signBits = a.signBits;
  else if (op === 'neg') signBits = a.zeros === ~1 ? 32 : a.signBits - 1;
  else if (op === 'and' || op === 'or' || op === 'xor' || op === 'select' || op === 'bic') {
    zeros = op === 'and' ? a.zeros | b.zeros : op === 'bic' ? a.zeros : a.zeros & b.zeros;
    signBits = Math.min(a.signBits, b.signBits);
  } else if (op === 'add' || op === 'sub') {
    if (op === 'add') zeros = topZeros(Math.min(leadingZeros(a), leadingZeros(b)) - 1);
    signBits = Math.min(a.signBits, b.signBits) - 1;
  } else if (op === 'mul') {
    zeros = topZeros(leadingZeros(a) + leadingZeros(b) - 32);
    signBits = a.signBits + b.signBits - 33;
  } else if (op === 'shl' && count !== undefined) {
    [zeros, signBits] = [(a.zeros << count) | lowMask(count), a.signBits - count];
  } else if (op === 'lshr') {
    zeros = count === undefined ? topZeros(leadingZeros(a)) : (a.zeros >>> count) | topZeros(count);
  } else if (op === 'ashr') {
    [zeros, signBits] = count === undefined ? [0, a.signBits] : [a.zeros >> count, Math.min(32, a.signBits + count)];
  }
  result.zeros = zeros;
  result.signBits = Math.max(1, signBits, leadingZeros(result));
}
