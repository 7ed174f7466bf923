// Calls of `llvm.*`, by their names without the type suffixes.
import type { Instruction } from '../ir/module.ts';
import { bitsOf, memberType } from '../ir/types.ts';
import { refuse } from '../refuse.ts';
import { LR, REGISTER_NAMES, registerNamed } from '../registers.ts';
import { secondCoreName } from '../symbols.ts';
import type { Value } from '../words/code.ts';
import { lanewise, SCALAR_OPERATIONS, type ScalarOperation } from './arithmetic.ts';
import { type Context, type Handler, typedOperands, type Words } from './context.ts';
import { callHelper } from './convention.ts';
import { callMath, copySign, floatArithmetic, isInClass, magnitude, promote } from './floats.ts';
import { machineInstruction } from './inline-assembly.ts';
import { INTEGER_INTRINSICS } from './integer-intrinsics.ts';
import { type BlockOptions, copyMemory, fillMemory, loadValue, type Pointer, reserve } from './memory.ts';
import { lanesOf } from './vectors.ts';

const SIO_CPUID = 0xd0000000;

const HINTS_ONLY =
  'lifetime invariant assume prefetch va_end donothing sideeffect var.annotation experimental.noalias clear_cache';
const FIRST_OPERAND = 'expect annotation ptr.annotation arithmetic.fence canonicalize ssa.copy';
const MATHS = `sqrt sin cos tan asin acos atan atan2 sinh cosh tanh pow exp exp2 exp10 log log2 log10
  fma floor ceil trunc rint nearbyint round`;

const forEach = <T>(names: string, make: (name: string) => T): Record<string, T> =>
  Object.fromEntries(names.split(/\s+/).map((name) => [name, make(name)]));

const maths =
  (name: string): ScalarOperation =>
  (builder, args, { bits }) =>
    callMath(builder, name, args, bits);

const roundToInteger =
  (name: string): ScalarOperation =>
  (builder, [a], { bits, resultBits }) =>
    callHelper(builder, bits === 64 ? name : `${name}f`, [promote(builder, a, bits)], resultBits / 32);

const FLOAT_INTRINSICS: Readonly<Record<string, ScalarOperation>> = {
  ...forEach(MATHS, maths),
  ...forEach('lround llround lrint llrint', roundToInteger),
  minnum: maths('fmin'),
  maxnum: maths('fmax'),
  // The rounding mode is always to nearest, with ties to even.
  roundeven: maths('rint'),
  fabs: (builder, [a], { bits }) => magnitude(builder, a, bits),
  copysign: (builder, [a, b], { bits }) => copySign(builder, a, b, bits),
  ldexp: (builder, [a, exponent], { bits }) => callMath(builder, 'ldexp', [a], bits, [exponent]),
  powi: (builder, args, { bits }) => callHelper(builder, bits === 64 ? '__powidf2' : '__powisf2', args, bits / 32),
  fmuladd: (builder, [a, b, c], { bits }) =>
    floatArithmetic(builder, 'add', floatArithmetic(builder, 'mul', a, b, bits), c, bits),
  'is.fpclass': (builder, [a, [classes]], { bits }) => [isInClass(builder, a, classes.number, bits)],
  sincos: (builder, args, { bits }) => ['sin', 'cos'].flatMap((name) => callMath(builder, name, args, bits)),
};

const SCALAR_INTRINSICS = { ...INTEGER_INTRINSICS, ...FLOAT_INTRINSICS };

const word = (context: Context, { operands }: Instruction, index: number): Value => context.words(operands[index])[0];

const pointer = (context: Context, instruction: Instruction, index: number): Pointer => ({
  address: word(context, instruction, index),
  align: instruction.call!.passing[index].align ?? 1,
});

const copy =
  (options: BlockOptions): Handler =>
  (context, instruction) => {
    const [to, from] = [pointer(context, instruction, 0), pointer(context, instruction, 1)];
    const volatile = !word(context, instruction, 3).is(0);
    copyMemory(context.builder, to, from, word(context, instruction, 2), { ...options, volatile });
  };

const fill =
  (options: BlockOptions): Handler =>
  (context, instruction) => {
    const [value, length] = [word(context, instruction, 1), word(context, instruction, 2)];
    fillMemory(context.builder, pointer(context, instruction, 0), value, length, options);
  };

/** `frexp` and `modf` give their second result through a pointer. */
const withSecondResult =
  (name: string): Handler =>
  (context, { operands: [a], type }) => {
    const { builder } = context;
    const cell = { address: reserve(builder, 8, 8), align: 8 };
    const first = callMath(builder, name, [context.words(a)], bitsOf(a.type), [[cell.address]]);
    return [...first, ...loadValue(builder, cell, memberType(type, 1))];
  };

const reduction =
  (name: string): Handler =>
  (context, instruction) => {
    const operands = typedOperands(context, instruction);
    const lanes = operands.flatMap((operand) => (operand.type.kind === 'vector' ? lanesOf(operand) : [operand.words]));
    const bits = bitsOf(instruction.type);
    const operation = SCALAR_OPERATIONS[name] ?? SCALAR_INTRINSICS[name];
    return lanes.reduce((a, b) => operation(context.builder, [a, b], { bits, resultBits: bits, keywords: [] }));
  };

/** One instruction, made from the call's constant operand if it has one. */
const single =
  (text: (number: number) => string): Handler =>
  (context, instruction) => {
    machineInstruction(context.builder, text(instruction.operands[0] ? word(context, instruction, 0).number : 0), []);
  };

function namedRegister({ builder }: Context, { operands: [operand] }: Instruction): string {
  const name = operand.kind === 'metadata' ? String(operand.node.items[0]) : '';
  if (registerNamed(name) !== REGISTER_NAMES.indexOf('sp')) {
    refuse(`a register variable outside a function may name only sp, not '${name}'`, builder.location);
  }
  return 'sp';
}

function returnAddress(context: Context, instruction: Instruction): Words {
  const { builder } = context;
  if (!word(context, instruction, 0).is(0)) return [builder.number(0)];
  // lr is read before anything can change it, just after the arguments arrive.
  const [entry] = builder.code.blocks;
  const [address] = machineInstruction(builder, 'mov $0, lr', [], 1, 1 << LR);
  entry.operations.splice(1, 0, builder.block.operations.pop()!);
  address.definition!.location = undefined;
  address.block = entry;
  return [address];
}

const INTRINSICS: Readonly<Record<string, Handler>> = {
  ...Object.fromEntries(Object.entries(SCALAR_INTRINSICS).map(([name, operation]) => [name, lanewise(operation)])),
  ...Object.fromEntries(
    'add mul and or xor smin smax umin umax fadd fmul'
      .split(' ')
      .map((name) => [`vector.reduce.${name}`, reduction(name)]),
  ),
  ...forEach<Handler>(HINTS_ONLY, () => () => []),
  ...forEach<Handler>(
    FIRST_OPERAND,
    () =>
      (context, { operands }) =>
        context.words(operands[0]),
  ),
  ...forEach('frexp modf', withSecondResult),
  memcpy: copy({}),
  'memcpy.inline': copy({ inline: true }),
  memmove: copy({ mayOverlap: true }),
  memset: fill({}),
  'memset.inline': fill({ inline: true }),
  va_start: (context, instruction) => context.builder.store(context.variadicStart, word(context, instruction, 0)),
  va_copy: (context, instruction) =>
    context.builder.store(context.builder.load(word(context, instruction, 1)), word(context, instruction, 0)),
  stacksave: ({ builder }) => machineInstruction(builder, 'mov $0, sp', [], 1),
  stackrestore: (context, instruction) =>
    machineInstruction(context.builder, 'mov sp, $0', [word(context, instruction, 0)]),
  ...forEach<Handler>(
    'read_register read_volatile_register',
    () => (context, instruction) =>
      machineInstruction(context.builder, `mov $0, ${namedRegister(context, instruction)}`, [], 1),
  ),
  write_register: (context, instruction) =>
    machineInstruction(context.builder, `mov ${namedRegister(context, instruction)}, $0`, [
      word(context, instruction, 1),
    ]),
  returnaddress: returnAddress,
  frameaddress: (context, instruction) => {
    const { code } = context.builder;
    return [word(context, instruction, 0).is(0) ? code.inFrame('address', code.incoming) : code.number(0)];
  },
  'threadlocal.address'(context, instruction) {
    const { builder } = context;
    const first = word(context, instruction, 0);
    const second = builder.code.symbol(secondCoreName(first.symbol!), first.number);
    return [builder.select(builder.load(builder.number(SIO_CPUID)), second, first)];
  },
  'fake.use': (context, { operands }) =>
    void context.builder.append(
      'keep',
      operands.flatMap((operand) => context.words(operand)),
    ),
  'is.constant': ({ builder }) => [builder.number(0)],
  objectsize: (context, instruction) => [context.builder.number(word(context, instruction, 1).is(0) ? -1 : 0)],
  'get.rounding': ({ builder }) => [builder.number(1)],
  ...forEach('trap ubsantrap', () => single(() => 'udf #255')),
  debugtrap: single(() => 'bkpt #0'),
  'arm.hint': single((number) => ['nop', 'yield', 'wfe', 'wfi', 'sev'][number] ?? 'nop'),
  'arm.dmb': single(() => 'dmb sy'),
  'arm.dsb': single(() => 'dsb sy'),
  'arm.isb': single(() => 'isb sy'),
};

export function lowerIntrinsic(context: Context, instruction: Instruction, fullName: string): Words | void {
  const parts = fullName.split('.').slice(1);
  for (; parts.length > 0; parts.pop()) {
    if (Object.hasOwn(INTRINSICS, parts.join('.'))) return INTRINSICS[parts.join('.')](context, instruction);
  }
  refuse(`this builtin is not supported on the Cortex-M0+ (${fullName})`, instruction.location);
}
