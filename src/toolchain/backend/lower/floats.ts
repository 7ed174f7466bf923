// Floating point is done in software, by the routines that the ARM run-time ABI names.
import { refuse } from '../refuse.ts';
import type { Builder } from '../words/builder.ts';
import type { Value } from '../words/code.ts';
import type { Words } from './context.ts';
import { callHelper } from './convention.ts';
import { bitwise, compare, constant, isNegative, resize } from './integers.ts';

const letter = (bits: number): string => (bits === 64 ? 'd' : 'f');
const wordsIn = (bits: number): number => (bits === 64 ? 2 : 1);
const signBit = (bits: number): bigint => 1n << BigInt(bits - 1);

export function convertFloat(builder: Builder, a: Words, from: number, to: number): Words {
  if (from === to) return a;
  if (from === 16) {
    const single = callHelper(builder, '__gnu_h2f_ieee', [resize(builder, a, 16, 32, false)], 1);
    return convertFloat(builder, single, 32, to);
  }
  const name = to === 16 ? `__gnu_${letter(from)}2h_ieee` : `__aeabi_${letter(from)}2${letter(to)}`;
  return callHelper(builder, name, [a], wordsIn(to));
}

/** A `_Float16` is worked on as a `float`, which has enough digits that rounding twice does no harm. */
export const promote = (builder: Builder, a: Words, bits: number): Words =>
  convertFloat(builder, a, bits, Math.max(bits, 32));

/** Calls a function of the maths library, by the name it has for `double`. */
export function callMath(builder: Builder, name: string, args: Words[], bits: number, more: Words[] = []): Words {
  const promoted = args.map((arg) => promote(builder, arg, bits));
  const result = callHelper(builder, bits === 64 ? name : `${name}f`, [...promoted, ...more], wordsIn(bits));
  return convertFloat(builder, result, Math.max(bits, 32), bits);
}

/** `operation` is add, sub, mul or div. */
export function floatArithmetic(builder: Builder, operation: string, a: Words, b: Words, bits: number): Words {
  const args = [promote(builder, a, bits), promote(builder, b, bits)];
  const result = callHelper(builder, `__aeabi_${letter(bits)}${operation}`, args, wordsIn(bits));
  return convertFloat(builder, result, Math.max(bits, 32), bits);
}

export const negateFloat = (builder: Builder, a: Words, bits: number): Words =>
  bitwise(builder, 'xor', a, constant(builder, signBit(bits), bits));

export const magnitude = (builder: Builder, a: Words, bits: number): Words =>
  bitwise(builder, 'and', a, constant(builder, signBit(bits) - 1n, bits));

export function copySign(builder: Builder, a: Words, b: Words, bits: number): Words {
  const sign = bitwise(builder, 'and', b, constant(builder, signBit(bits), bits));
  return bitwise(builder, 'or', magnitude(builder, a, bits), sign);
}

/** Each predicate holds if any of these routines says so, or with `!` if none does. */
const COMPARISONS: Readonly<Record<string, string>> = {
  ...{ oeq: 'eq', olt: 'lt', ole: 'le', ogt: 'gt', oge: 'ge', uno: 'un', ueq: 'eq un' },
  ...{ une: '!eq', uge: '!lt', ugt: '!le', ule: '!gt', ult: '!ge', ord: '!un', one: '!eq un' },
};

export function compareFloats(builder: Builder, predicate: string, a: Words, b: Words, bits: number): Value {
  if (predicate === 'true' || predicate === 'false') return builder.number(Number(predicate === 'true'));
  const tests = COMPARISONS[predicate];
  const args = [promote(builder, a, bits), promote(builder, b, bits)];
  const answers = tests
    .match(/\w+/g)!
    .map((test) => callHelper(builder, `__aeabi_${letter(bits)}cmp${test}`, args, 1)[0]);
  return builder.compare(
    tests[0] === '!' ? 'eq' : 'ne',
    answers.reduce((all, one) => builder.binary('or', all, one)),
    0,
  );
}

function integerName(builder: Builder, bits: number, signed: boolean): string {
  if (bits > 64)
    refuse('converting between floating point and an integer of over 64 bits is not supported', builder.location);
  return `${signed ? '' : 'u'}${bits > 32 ? 'l' : 'i'}`;
}

export function floatToInteger(builder: Builder, a: Words, from: number, to: number, signed: boolean): Words {
  const name = `__aeabi_${letter(from)}2${integerName(builder, to, signed)}z`;
  return callHelper(builder, name, [promote(builder, a, from)], to > 32 ? 2 : 1);
}

export function integerToFloat(builder: Builder, a: Words, from: number, to: number, signed: boolean): Words {
  const name = `__aeabi_${integerName(builder, from, signed)}2${letter(to)}`;
  const result = callHelper(builder, name, [resize(builder, a, from, 32 * a.length, signed)], wordsIn(to));
  return convertFloat(builder, result, Math.max(to, 32), to);
}

/** `classes` has two bits for signalling and quiet NaNs, then one for each kind from minus to plus infinity. */
export function isInClass(builder: Builder, a: Words, classes: number, bits: number): Value {
  const leastNormal = 1n << BigInt(bits === 64 ? 52 : bits === 32 ? 23 : 10);
  const infinity = signBit(bits) - leastNormal;
  const quiet = infinity + leastNormal / 2n;
  const size = magnitude(builder, a, bits);
  // Where zero, subnormal, normal, infinite, signalling and quiet magnitudes start.
  const starts = [0n, 1n, leastNormal, infinity, infinity + 1n, quiet];
  const isAmong = (classBits: number[]): Value => {
    // The answer changes at each start where one kind is wanted and the one before is not, or the reverse.
    const wanted = classBits.map((bit) => (classes >> bit) & 1);
    return starts.reduce((answer, start, index) => {
      if (index === 0 || wanted[index] === wanted[index - 1]) return answer;
      return builder.binary('xor', answer, compare(builder, 'hs', size, constant(builder, start, bits), bits));
    }, builder.number(wanted[0]));
  };
  const [negative, positive] = [isAmong([5, 4, 3, 2, 0, 1]), isAmong([6, 7, 8, 9, 0, 1])];
  return builder.select(isNegative(builder, a, bits), negative, positive);
}
