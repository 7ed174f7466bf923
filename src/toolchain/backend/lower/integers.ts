// Integer arithmetic of any width, on words.
import type { Builder } from '../words/builder.ts';
import { type Condition, MIRRORED, type Value } from '../words/code.ts';
import { leadingZeros } from '../words/fold.ts';
import type { Words } from './context.ts';
import { callHelper } from './convention.ts';

export type Shift = 'shl' | 'lshr' | 'ashr';

const SIGNED_CONDITIONS = new Set<Condition>(['lt', 'le', 'gt', 'ge']);

export function constant(builder: Builder, value: bigint, bits: number): Words {
  // A narrow number is given the extension that lets it be an 8-bit immediate most often.
  const signed = BigInt.asIntN(bits, value);
  const extended = bits > 8 && signed >= -255n ? signed : BigInt.asUintN(bits, value);
  const word = (index: number): number => Number(BigInt.asIntN(32, extended >> BigInt(32 * index)));
  return Array.from({ length: Math.ceil(bits / 32) }, (_, index) => builder.number(word(index)));
}

/** The unsigned value of words that are all numbers. */
export function constantOf(words: Words): bigint | undefined {
  if (words.some((word) => word.kind !== 'number')) return undefined;
  return words.reduceRight((sum, word) => (sum << 32n) | BigInt(word.number >>> 0), 0n);
}

/** Gives the spare bits of the top word their true values. */
export function extend(builder: Builder, words: Words, bits: number, signed: boolean): Words {
  return bits % 32 === 0 ? words : words.with(-1, builder.extend(words[words.length - 1], bits % 32, signed));
}

export function resize(builder: Builder, words: Words, from: number, to: number, signed: boolean): Words {
  const count = Math.ceil(to / 32);
  if (to <= from) return words.slice(0, count);
  const result = [...extend(builder, words, from, signed)];
  const top = result[result.length - 1];
  while (result.length < count) result.push(signed ? builder.binary('ashr', top, 31) : builder.number(0));
  return result;
}

export function bitwise(builder: Builder, op: 'and' | 'or' | 'xor', a: Words, b: Words): Words {
  return a.map((word, index) => builder.binary(op, word, b[index]));
}

export function select(builder: Builder, flag: Value, ifTrue: Words, ifFalse: Words): Words {
  return ifTrue.map((word, index) => builder.select(flag, word, ifFalse[index]));
}

export function addOrSubtract(builder: Builder, op: 'add' | 'sub', a: Words, b: Words): Words {
  if (a.length === 1) return [builder.binary(op, a[0], b[0])];
  if (b[0].is(0)) return [a[0], ...addOrSubtract(builder, op, a.slice(1), b.slice(1))];
  if (a.length === 2) {
    const isSmallNegative = op === 'add' && b[1].is(-1) && b[0].kind === 'number' && b[0].number < 0;
    if (isSmallNegative) return addOrSubtract(builder, 'sub', a, [builder.number(-b[0].number), builder.number(0)]);
    return [...builder.append(op === 'add' ? 'add64' : 'sub64', [...a, ...b], 2).results];
  }
  const zero = builder.number(0);
  let carry = zero;
  return a.map((word, index) => {
    const partial = addOrSubtract(builder, op, [word, zero], [b[index], zero]);
    const [sum, out] = addOrSubtract(builder, op, partial, [carry, zero]);
    carry = builder.binary('and', out, 1);
    return sum;
  });
}

export function negate(builder: Builder, a: Words): Words {
  return addOrSubtract(builder, 'sub', constant(builder, 0n, 32 * a.length), a);
}

export function isNegative(builder: Builder, a: Words, bits: number): Value {
  return builder.compare('lt', extend(builder, a, bits, true)[a.length - 1], 0);
}

export function multiply(builder: Builder, a: Words, b: Words): Words {
  if (a.length === 1) return [builder.binary('mul', a[0], b[0])];
  const zero = builder.number(0);
  const factor = constantOf(b);
  if (factor && (factor & (factor - 1n)) === 0n) return shiftBy(builder, 'shl', a, factor.toString(2).length - 1);
  if (a.length === 2) {
    const fitsWord = a[1].is(0) && b[1].is(0) && leadingZeros(a[0]) + leadingZeros(b[0]) >= 32;
    return fitsWord ? [builder.binary('mul', a[0], b[0]), zero] : callHelper(builder, '__aeabi_lmul', [a, b], 2);
  }
  let total = a.map(() => zero);
  for (let i = 0; i < a.length; i++) {
    for (let j = 0; i + j < a.length; j++) {
      if (a[i].is(0) || b[j].is(0)) continue;
      const product = multiply(builder, [a[i], zero], [b[j], zero]);
      const shifted = a.map((_, index) => product[index - i - j] ?? zero);
      total = addOrSubtract(builder, 'add', total, shifted);
    }
  }
  return total;
}

/** Shifts whole words by a constant. For a shift to the right, extend the top word first. */
export function shiftBy(builder: Builder, op: Shift, a: Words, count: number): Words {
  const [whole, part] = [Math.floor(count / 32), count % 32];
  const zero = builder.number(0);
  const top = a.length - 1;
  return a.map((_, index) => {
    const from = op === 'shl' ? index - whole : index + whole;
    if (from < 0 || from > top) return op === 'ashr' ? builder.binary('ashr', a[top], 31) : zero;
    if (op !== 'shl' && from === top) return builder.binary(op, a[top], part);
    const [along, across] = op === 'shl' ? (['shl', 'lshr'] as const) : (['lshr', 'shl'] as const);
    const neighbour = a[op === 'shl' ? from - 1 : from + 1] ?? zero;
    return builder.binary('or', builder.binary(along, a[from], part), builder.binary(across, neighbour, 32 - part));
  });
}

export function shift(builder: Builder, op: Shift, value: Words, amount: Value, bits: number): Words {
  const count = builder.extend(amount, bits < 8 || amount.kind === 'number' ? Math.min(bits, 32) : 32, false);
  let a = op === 'shl' ? value : extend(builder, value, bits, op === 'ashr');
  if (a.length === 1) return [builder.binary(op, a[0], count)];
  if (count.kind === 'number') return shiftBy(builder, op, a, count.number >>> 0);
  if (a.length === 2) {
    return callHelper(
      builder,
      { shl: '__aeabi_llsl', lshr: '__aeabi_llsr', ashr: '__aeabi_lasr' }[op],
      [a, [count]],
      2,
    );
  }
  for (let step = 1; step < bits; step *= 2) {
    const shifted = shiftBy(builder, op, a, step);
    a = select(builder, builder.compare('ne', builder.binary('and', count, step), 0), shifted, a);
  }
  return a;
}

export function compare(builder: Builder, condition: Condition, left: Words, right: Words, bits: number): Value {
  const isEquality = condition === 'eq' || condition === 'ne';
  const isSignExtended = (word: Value): boolean =>
    word.kind === 'number' || (word.signBits > 32 - bits && word.zeros >= 0);
  const signed = isEquality ? bits < 32 && [...left, ...right].every(isSignExtended) : SIGNED_CONDITIONS.has(condition);
  const [a, b] = [extend(builder, left, bits, signed), extend(builder, right, bits, signed)];
  if (a.length === 1) return builder.compare(condition, a[0], b[0]);
  if (isEquality) {
    const differences = bitwise(builder, 'xor', a, b).reduce((all, word) => builder.binary('or', all, word));
    return builder.compare(condition, differences, 0);
  }
  const isStrictlyBelowOrNot = condition === 'lt' || condition === 'ge' || condition === 'lo' || condition === 'hs';
  // The low word decides nothing when it is compared with the least or greatest that it can be.
  if (b[0].is(isStrictlyBelowOrNot ? 0 : -1)) return compare(builder, condition, a.slice(1), b.slice(1), bits - 32);
  if (!isStrictlyBelowOrNot) return compare(builder, MIRRORED[condition], b, a, bits);
  if (a.length === 2) return builder.comparePairs(condition, a, b);
  const top = a.length - 1;
  const unsigned = condition === 'lt' || condition === 'lo' ? 'lo' : 'hs';
  const below = compare(builder, unsigned, a.slice(0, top), b.slice(0, top), 32 * top);
  const above = builder.compare(condition, a[top], b[top]);
  return builder.select(builder.compare('eq', a[top], b[top]), below, above);
}
