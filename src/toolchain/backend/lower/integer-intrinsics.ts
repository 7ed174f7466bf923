// The intrinsics on integers. Some come from builtins, and the optimiser makes the rest from plain C.
import type { Builder } from '../words/builder.ts';
import type { Condition, Value } from '../words/code.ts';
import type { ScalarOperation } from './arithmetic.ts';
import type { Words } from './context.ts';
import { callHelper } from './convention.ts';
import { divide } from './division.ts';
import {
  addOrSubtract,
  bitwise,
  compare,
  constant,
  extend,
  isNegative,
  multiply,
  resize,
  select,
  shift,
  shiftBy,
} from './integers.ts';

const extreme =
  (condition: Condition, signed: boolean): ScalarOperation =>
  (builder, args, { bits }) => {
    const [a, b] = args.map((arg) => extend(builder, arg, bits, signed));
    return select(builder, compare(builder, condition, a, b, bits), a, b);
  };

const threeWay =
  (above: Condition, below: Condition): ScalarOperation =>
  (builder, [a, b], { bits, resultBits }) => {
    const sign = builder.binary('sub', compare(builder, above, a, b, bits), compare(builder, below, a, b, bits));
    return resize(builder, [sign], 32, resultBits, true);
  };

/** The words of the result, and then the flag. */
function withOverflow(op: 'add' | 'sub' | 'mul', signed: boolean): ScalarOperation {
  return (builder, [a, b], { bits }) => {
    if (op === 'mul') {
      const [x, y] = [a, b].map((arg) => resize(builder, arg, bits, 2 * bits, signed));
      const product = multiply(builder, x, y);
      const result = product.slice(0, a.length);
      return [...result, compare(builder, 'ne', product, resize(builder, result, bits, 2 * bits, signed), 2 * bits)];
    }
    const result = addOrSubtract(builder, op, a, b);
    if (!signed)
      return [...result, op === 'add' ? compare(builder, 'lo', result, a, bits) : compare(builder, 'lo', a, b, bits)];
    const signs = bitwise(
      builder,
      'and',
      bitwise(builder, 'xor', a, result),
      bitwise(builder, 'xor', b, op === 'add' ? result : a),
    );
    return [...result, isNegative(builder, signs, bits)];
  };
}

function saturating(op: 'add' | 'sub', signed: boolean): ScalarOperation {
  return (builder, args, shape) => {
    const { bits } = shape;
    const result = withOverflow(op, signed)(builder, args, shape);
    const least = 1n << BigInt(bits - 1);
    const limit = signed
      ? select(
          builder,
          isNegative(builder, args[0], bits),
          constant(builder, least, bits),
          constant(builder, least - 1n, bits),
        )
      : constant(builder, op === 'add' ? -1n : 0n, bits);
    return select(builder, result.pop()!, limit, result);
  };
}

/** Counts the zeros at the start of a list of words. The library's routines are not defined for a word of 0. */
function countZeros(builder: Builder, helper: string, words: Words, mayBeZero: boolean): Value {
  let [chosen, skipped] = [words[words.length - 1], builder.number(32 * (words.length - 1))];
  for (let index = words.length - 2; index >= 0; index--) {
    const isSet = builder.compare('ne', words[index], 0);
    [chosen, skipped] = select(builder, isSet, [words[index], builder.number(32 * index)], [chosen, skipped]);
  }
  const [count] = callHelper(builder, helper, [[chosen]], 1);
  return builder.binary('add', mayBeZero ? builder.select(chosen, count, builder.number(32)) : count, skipped);
}

function swapBytes(builder: Builder, a: Words, bits: number, each = (word: Value): Value => word): Words {
  const reversed = a.map((word) => each(builder.unary('rev', word))).reverse();
  return shiftBy(builder, 'lshr', reversed, 32 * a.length - bits);
}

function reverseEachByte(builder: Builder, word: Value): Value {
  return [0x0f0f0f0f, 0x33333333, 0x55555555].reduce((value, mask, step) => {
    const down = builder.binary('and', builder.binary('lshr', value, 4 >> step), mask);
    return builder.binary('or', down, builder.binary('shl', builder.binary('and', value, mask), 4 >> step));
  }, word);
}

/** Shifts the pair `high:low`, and keeps its upper half after a shift left or its lower half after a shift right. */
function funnel(left: boolean): ScalarOperation {
  return (builder, [high, low, amount], { bits }) => {
    if (bits === 32 && high[0] === low[0]) {
      const count = left ? builder.unary('neg', amount[0]) : amount[0];
      return [builder.binary('ror', low[0], count.kind === 'number' ? count.number & 31 : count)];
    }
    const width = constant(builder, BigInt(bits), bits);
    const [count] = divide(builder, amount, width, { bits, signed: false, remainder: true });
    const rest = builder.binary('sub', builder.number(bits - 1), count);
    // The other half moves in two steps, since a shift by the whole width is not defined.
    const move = (op: 'shl' | 'lshr', a: Words, isMain: boolean): Words => {
      if (isMain) return shift(builder, op, a, count, bits);
      if (count.kind === 'number' && !count.is(0)) return shift(builder, op, a, builder.binary('add', rest, 1), bits);
      return shift(builder, op, shift(builder, op, a, builder.number(1), bits), rest, bits);
    };
    return bitwise(builder, 'or', move('shl', high, left), move('lshr', low, !left));
  };
}

export const INTEGER_INTRINSICS: Readonly<Record<string, ScalarOperation>> = {
  smin: extreme('lt', true),
  smax: extreme('gt', true),
  umin: extreme('lo', false),
  umax: extreme('hi', false),
  scmp: threeWay('gt', 'lt'),
  ucmp: threeWay('hi', 'lo'),
  'sadd.with.overflow': withOverflow('add', true),
  'uadd.with.overflow': withOverflow('add', false),
  'ssub.with.overflow': withOverflow('sub', true),
  'usub.with.overflow': withOverflow('sub', false),
  'smul.with.overflow': withOverflow('mul', true),
  'umul.with.overflow': withOverflow('mul', false),
  'sadd.sat': saturating('add', true),
  'uadd.sat': saturating('add', false),
  'ssub.sat': saturating('sub', true),
  'usub.sat': saturating('sub', false),
  fshl: funnel(true),
  fshr: funnel(false),
  bswap: (builder, [a], { bits }) => swapBytes(builder, a, bits),
  bitreverse: (builder, [a], { bits }) => swapBytes(builder, a, bits, (word) => reverseEachByte(builder, word)),
  ptrmask: (builder, [a, b]) => bitwise(builder, 'and', a, b),
  abs(builder, [value], { bits }) {
    const a = extend(builder, value, bits, true);
    const sign = shiftBy(builder, 'ashr', a, 32 * a.length - 1);
    return addOrSubtract(builder, 'sub', bitwise(builder, 'xor', a, sign), sign);
  },
  ctlz(builder, [a, [zeroIsUndefined]], { bits }) {
    const count = countZeros(builder, '__clzsi2', extend(builder, a, bits, false).toReversed(), zeroIsUndefined.is(0));
    return resize(builder, [builder.binary('sub', count, 32 * a.length - bits)], 32, bits, false);
  },
  cttz(builder, [a, [zeroIsUndefined]], { bits }) {
    const stopped = bits % 32 === 0 ? a : a.with(-1, builder.binary('or', a[a.length - 1], 1 << (bits % 32)));
    return resize(builder, [countZeros(builder, '__ctzsi2', stopped, zeroIsUndefined.is(0))], 32, bits, false);
  },
  ctpop(builder, [a], { bits }) {
    const counts = extend(builder, a, bits, false).map((word) => callHelper(builder, '__popcountsi2', [[word]], 1)[0]);
    return resize(builder, [counts.reduce((sum, count) => builder.binary('add', sum, count))], 32, bits, false);
  },
};
