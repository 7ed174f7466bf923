// The IR's operators, comparisons and casts.
import { bitsOf } from '../ir/types.ts';
import type { Builder } from '../words/builder.ts';
import type { Condition } from '../words/code.ts';
import { type Handler, typedOperands, type Words } from './context.ts';
import { divide } from './division.ts';
import {
  callMath,
  compareFloats,
  convertFloat,
  floatArithmetic,
  floatToInteger,
  integerToFloat,
  negateFloat,
} from './floats.ts';
import { addOrSubtract, bitwise, compare, multiply, resize, select, shift } from './integers.ts';
import { eachLane, pack, unpack } from './vectors.ts';

/** The width of the first operand and of the result, and the instruction's bare words. */
export interface Shape {
  readonly bits: number;
  readonly resultBits: number;
  readonly keywords: readonly string[];
}

export type ScalarOperation = (builder: Builder, args: Words[], shape: Shape) => Words;

/** Makes an instruction's handler from its scalar form. */
export function lanewise(operation: ScalarOperation): Handler {
  return (context, instruction) =>
    eachLane(typedOperands(context, instruction), instruction.type, (args, type) => {
      const shape = { bits: bitsOf(args[0].type), resultBits: bitsOf(type), keywords: instruction.keywords };
      return operation(
        context.builder,
        args.map((arg) => arg.words),
        shape,
      );
    });
}

const CONDITIONS: Readonly<Record<string, Condition>> = {
  ...({ eq: 'eq', ne: 'ne', slt: 'lt', sle: 'le', sgt: 'gt', sge: 'ge' } as const),
  ...({ ult: 'lo', ule: 'ls', ugt: 'hi', uge: 'hs' } as const),
};

const division =
  (signed: boolean, remainder: boolean): ScalarOperation =>
  (builder, [a, b], { bits }) =>
    divide(builder, a, b, { bits, signed, remainder });
const floating =
  (name: string): ScalarOperation =>
  (builder, [a, b], { bits }) =>
    floatArithmetic(builder, name, a, b, bits);
const cast =
  (convert: typeof resize, signed: boolean): ScalarOperation =>
  (builder, [a], { bits, resultBits }) =>
    convert(builder, a, bits, resultBits, signed);

export const SCALAR_OPERATIONS: Readonly<Record<string, ScalarOperation>> = {
  add: (builder, [a, b]) => addOrSubtract(builder, 'add', a, b),
  sub: (builder, [a, b]) => addOrSubtract(builder, 'sub', a, b),
  mul: (builder, [a, b]) => multiply(builder, a, b),
  udiv: division(false, false),
  sdiv: division(true, false),
  urem: division(false, true),
  srem: division(true, true),
  and: (builder, [a, b]) => bitwise(builder, 'and', a, b),
  xor: (builder, [a, b]) => bitwise(builder, 'xor', a, b),
  or(builder, [a, b], { bits, keywords }) {
    // With no bits in common it is a sum, which can take an immediate or become part of an address.
    const isSum = bits === 32 && keywords.includes('disjoint') && b[0].kind === 'number' && b[0].number >>> 0 < 256;
    return isSum ? addOrSubtract(builder, 'add', a, b) : bitwise(builder, 'or', a, b);
  },
  shl: (builder, [a, [count]], { bits }) => shift(builder, 'shl', a, count, bits),
  lshr: (builder, [a, [count]], { bits }) => shift(builder, 'lshr', a, count, bits),
  ashr: (builder, [a, [count]], { bits }) => shift(builder, 'ashr', a, count, bits),
  icmp: (builder, [a, b], { bits, keywords }) => [compare(builder, CONDITIONS[keywords.at(-1)!], a, b, bits)],
  fadd: floating('add'),
  fsub: floating('sub'),
  fmul: floating('mul'),
  fdiv: floating('div'),
  frem: (builder, args, { bits }) => callMath(builder, 'fmod', args, bits),
  fneg: (builder, [a], { bits }) => negateFloat(builder, a, bits),
  fcmp: (builder, [a, b], { bits, keywords }) => [compareFloats(builder, keywords.at(-1)!, a, b, bits)],
  trunc: cast(resize, false),
  zext: cast(resize, false),
  sext: cast(resize, true),
  ptrtoint: cast(resize, false),
  ptrtoaddr: cast(resize, false),
  inttoptr: cast(resize, false),
  fptrunc: cast(convertFloat, false),
  fpext: cast(convertFloat, false),
  fptoui: cast(floatToInteger, false),
  fptosi: cast(floatToInteger, true),
  uitofp: cast(integerToFloat, false),
  sitofp: cast(integerToFloat, true),
  select: (builder, [[flag], a, b]) => select(builder, builder.extend(flag, 1, false), a, b),
};

export const ARITHMETIC_INSTRUCTIONS: Readonly<Record<string, Handler>> = {
  ...Object.fromEntries(Object.entries(SCALAR_OPERATIONS).map(([name, operation]) => [name, lanewise(operation)])),
  freeze: (context, { operands }) => context.words(operands[0]),
  bitcast(context, instruction) {
    const [value] = typedOperands(context, instruction);
    return unpack(context.builder, pack(context.builder, value), instruction.type);
  },
};
