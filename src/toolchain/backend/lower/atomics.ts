// ARMv6-M has no exclusive loads and stores, so an atomic update is a call of a routine that takes a lock.
import type { Instruction } from '../ir/module.ts';
import { bitsOf } from '../ir/types.ts';
import { refuse } from '../refuse.ts';
import type { Builder } from '../words/builder.ts';
import type { Value } from '../words/code.ts';
import { SCALAR_OPERATIONS } from './arithmetic.ts';
import { type Context, type Handler, type Typed, typedOperands, type Words } from './context.ts';
import { callHelper } from './convention.ts';
import { machineInstruction } from './inline-assembly.ts';
import { INTEGER_INTRINSICS } from './integer-intrinsics.ts';
import { extend } from './integers.ts';
import { loadValue, reserve, storeValue } from './memory.ts';

/** `__ATOMIC_SEQ_CST`, which is strong enough for every ordering. */
const SEQUENTIALLY_CONSISTENT = 5;
const FETCHES = ['add', 'sub', 'and', 'or', 'xor', 'nand'];

const order = (builder: Builder): Words => [builder.number(SEQUENTIALLY_CONSISTENT)];
const barrier = (builder: Builder): void => void machineInstruction(builder, 'dmb sy', []);

function callAtomic(
  builder: Builder,
  name: string,
  address: Words,
  { words, type }: Typed,
  resultCount: number,
): Words {
  const value = extend(builder, words, bitsOf(type), false);
  return callHelper(builder, `__atomic_${name}_${bitsOf(type) / 8}`, [address, value, order(builder)], resultCount);
}

function compareExchange(builder: Builder, address: Words, expected: Words, { words, type }: Typed): [Words, Value] {
  const cell = { address: reserve(builder, 8, 8), align: 8 };
  storeValue(builder, expected, cell, type);
  const args = [address, [cell.address], extend(builder, words, bitsOf(type), false), order(builder), order(builder)];
  const [succeeded] = callHelper(builder, `__atomic_compare_exchange_${bitsOf(type) / 8}`, args, 1);
  return [loadValue(builder, cell, type), succeeded];
}

function update(context: Context, instruction: Instruction): Words {
  const { builder } = context;
  const [{ words: address }, value] = typedOperands(context, instruction);
  const name = instruction.keywords.find((keyword) => keyword !== 'volatile')!;
  if (name === 'xchg') return callAtomic(builder, 'exchange', address, value, value.words.length);
  if (FETCHES.includes(name)) return callAtomic(builder, `fetch_${name}`, address, value, value.words.length);
  const operation = SCALAR_OPERATIONS[name] ?? INTEGER_INTRINSICS[name] ?? INTEGER_INTRINSICS[`s${name}`];
  if (!operation) refuse(`the atomic operation '${name}' is not supported`, builder.location);
  const bits = bitsOf(value.type);
  return builder.repeat(loadValue(builder, { address: address[0], align: bits / 8 }, value.type, true), (old) => {
    const words = operation(builder, [old, value.words], { bits, resultBits: bits, keywords: [] });
    const [state, succeeded] = compareExchange(builder, address, old, { words, type: value.type });
    return { again: builder.compare('eq', succeeded, 0), state };
  });
}

export const ATOMIC_INSTRUCTIONS: Readonly<Record<string, Handler>> = {
  atomicrmw: update,
  cmpxchg(context, instruction) {
    const [address, expected, desired] = typedOperands(context, instruction);
    return compareExchange(context.builder, address.words, expected.words, desired).flat();
  },
  fence({ builder }, { keywords }) {
    if (!keywords.includes('syncscope')) barrier(builder);
  },
  'atomic load'(context, { operands, type, keywords }) {
    const { builder } = context;
    const address = context.words(operands[0]);
    if (bitsOf(type) > 32) return callHelper(builder, '__atomic_load_8', [address, order(builder)], 2);
    const words = loadValue(builder, { address: address[0], align: 4 }, type, true);
    if (!keywords.includes('monotonic')) barrier(builder);
    return words;
  },
  /** A plain store could land in the middle of the other core's update, so this takes the lock too. */
  'atomic store'(context, instruction) {
    const [value, address] = typedOperands(context, instruction);
    callAtomic(context.builder, 'exchange', address.words, value, 0);
  },
};
