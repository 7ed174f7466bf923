// The processor has no divide instruction. Powers of two become shifts, and the rest go to the run-time library.
import type { Builder } from '../words/builder.ts';
import { leadingZeros } from '../words/fold.ts';
import type { Words } from './context.ts';
import { callHelper } from './convention.ts';
import {
  addOrSubtract,
  bitwise,
  compare,
  constant,
  constantOf,
  extend,
  isNegative,
  negate,
  select,
  shiftBy,
} from './integers.ts';

export interface Division {
  readonly bits: number;
  readonly signed: boolean;
  readonly remainder: boolean;
}

export function divide(builder: Builder, left: Words, right: Words, division: Division): Words {
  const { bits, signed, remainder } = division;
  const [a, b] = [extend(builder, left, bits, signed), extend(builder, right, bits, signed)];
  const divisor = constantOf(b);
  if (divisor && !(signed && b[b.length - 1].number < 0)) {
    if ((divisor & (divisor - 1n)) === 0n) return byPowerOfTwo(builder, a, divisor, division);
    const quotient = a.length === 1 ? byReciprocal(builder, a, divisor) : undefined;
    if (quotient) return remainder ? [builder.binary('sub', a[0], builder.binary('mul', quotient[0], b[0]))] : quotient;
  }
  if (a.length > 2)
    return signed ? signedLongDivision(builder, a, b, remainder) : longDivision(builder, a, b, remainder);
  const name = `__aeabi_${signed ? '' : 'u'}${a.length === 2 ? 'ldivmod' : remainder ? 'idivmod' : 'idiv'}`;
  return callHelper(builder, name, [a, b], a.length * (remainder ? 2 : 1)).slice(-a.length);
}

function byPowerOfTwo(builder: Builder, a: Words, divisor: bigint, { signed, remainder }: Division): Words {
  const [count, bits] = [divisor.toString(2).length - 1, 32 * a.length];
  if (!signed) {
    return remainder
      ? bitwise(builder, 'and', a, constant(builder, divisor - 1n, bits))
      : shiftBy(builder, 'lshr', a, count);
  }
  // C rounds towards zero, so a negative dividend first gains one less than the divisor.
  const bias = shiftBy(builder, 'lshr', count === 1 ? a : shiftBy(builder, 'ashr', a, bits - 1), bits - count);
  const quotient = shiftBy(builder, 'ashr', addOrSubtract(builder, 'add', a, bias), count);
  return remainder ? addOrSubtract(builder, 'sub', a, shiftBy(builder, 'shl', quotient, count)) : quotient;
}

/** A small dividend can be multiplied by a scaled reciprocal within 32 bits, if the rounding error never adds up to 1. */
function byReciprocal(builder: Builder, [a]: Words, divisor: bigint): Words | undefined {
  const largest = (1n << BigInt(32 - leadingZeros(a))) - 1n;
  for (let count = 1n; count < 32n; count++) {
    const factor = (1n << count) / divisor + 1n;
    if (factor * largest >= 1n << 32n) break;
    if ((factor * divisor - (1n << count)) * largest >= 1n << count) continue;
    return [builder.binary('lshr', builder.binary('mul', a, Number(factor)), Number(count))];
  }
  return undefined;
}

/** For `_BitInt` beyond 64 bits, which the library does not cover: one bit of the quotient on each turn. */
function longDivision(builder: Builder, a: Words, b: Words, remainder: boolean): Words {
  const [size, zero] = [a.length, builder.number(0)];
  const divisor = [...b, zero];
  const final = builder.repeat([builder.number(32 * size), ...a, ...divisor.map(() => zero)], ([turns, ...both]) => {
    const shifted = shiftBy(builder, 'shl', both, 1);
    const [quotient, rest] = [shifted.slice(0, size), shifted.slice(size)];
    const goesIn = compare(builder, 'hs', rest, divisor, 32 * divisor.length);
    const left = select(builder, goesIn, addOrSubtract(builder, 'sub', rest, divisor), rest);
    const turnsLeft = builder.binary('add', turns, -1);
    const state = [turnsLeft, ...quotient.with(0, builder.binary('or', quotient[0], goesIn)), ...left];
    return { again: builder.compare('ne', turnsLeft, 0), state };
  });
  return final.slice(remainder ? 1 + size : 1).slice(0, size);
}

function signedLongDivision(builder: Builder, a: Words, b: Words, remainder: boolean): Words {
  const signs = [a, b].map((words) => isNegative(builder, words, 32 * words.length));
  const [x, y] = [a, b].map((words, index) => select(builder, signs[index], negate(builder, words), words));
  const result = longDivision(builder, x, y, remainder);
  return select(
    builder,
    remainder ? signs[0] : builder.binary('xor', signs[0], signs[1]),
    negate(builder, result),
    result,
  );
}
