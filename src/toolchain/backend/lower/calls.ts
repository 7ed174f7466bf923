// Both ends of a call: passing arguments and taking the result, receiving parameters and returning.
import type { Instruction, IrFunction, Passing } from '../ir/module.ts';
import { alignOf, bitsOf, sizeOf, type Type } from '../ir/types.ts';
import { refuse } from '../refuse.ts';
import { ARGUMENT_COUNT } from '../registers.ts';
import type { Builder } from '../words/builder.ts';
import type { Value } from '../words/code.ts';
import { markExtended } from '../words/fold.ts';
import type { Context, Words } from './context.ts';
import { ArgumentCursor, firstRegisters, OutgoingCall, stackOffset } from './convention.ts';
import { lowerAssembly } from './inline-assembly.ts';
import { extend } from './integers.ts';
import { lowerIntrinsic } from './intrinsics.ts';
import { advance, copyMemory, loadBytes } from './memory.ts';
import { pack, packedCount, unpack } from './vectors.ts';

function toPass(builder: Builder, words: Words, type: Type, passing: Passing): Words {
  if (passing.extend) return extend(builder, words, bitsOf(type), passing.extend === 'sign');
  return pack(builder, { words, type });
}

function received(builder: Builder, words: Words, type: Type, passing: Passing): Words {
  if (passing.extend) markExtended(words[0], bitsOf(type), passing.extend);
  return unpack(builder, words, type);
}

function resultCount(type: Type, instruction: Instruction): number {
  const count = packedCount(type);
  return count <= ARGUMENT_COUNT
    ? count
    : refuse('a result this large cannot be returned in registers', instruction.location);
}

export function lowerCall(context: Context, instruction: Instruction): Words | void {
  const { builder, module } = context;
  const { callee, passing, result } = instruction.call!;
  if ('template' in callee) return lowerAssembly(context, instruction, callee);
  if (callee.kind === 'global' && callee.name.startsWith('llvm.'))
    return lowerIntrinsic(context, instruction, callee.name);
  if (instruction.keywords.includes('musttail'))
    refuse('the musttail attribute is not supported', instruction.location);
  const declaration = callee.kind === 'global' ? module.globals.get(callee.name) : undefined;
  if (declaration?.keywords.has('returns_twice')) builder.code.returnsTwice = true;

  const call = new OutgoingCall(builder);
  instruction.operands.forEach((operand, index) => {
    const { byValue, align = 4 } = passing[index];
    const words = context.words(operand);
    if (!byValue) return call.pass(toPass(builder, words, operand.type, passing[index]), alignOf(operand.type));
    const [object, size] = [{ address: words[0], align }, sizeOf(byValue)];
    const first = call.take(Math.ceil(size / 4), align);
    const head = Math.min(size, Math.max(0, -stackOffset(first)));
    const stack = { address: call.stackAddress(Math.max(first, ARGUMENT_COUNT)), align: 4 };
    copyMemory(builder, stack, advance(builder, object, head), builder.number(size - head));
    loadBytes(builder, object, head).forEach((word, at) => call.put(word, first + at));
  });
  const [target] = context.words(callee);
  const words = call.finish(
    builder.functions.has(target) ? target.symbol! : target,
    resultCount(instruction.type, instruction),
  );
  return received(builder, words, instruction.type, result);
}

export function lowerReturn(context: Context, instruction: Instruction): void {
  const { builder, source } = context;
  const [value] = instruction.operands;
  const words =
    value && !(value.kind === 'zero' && value.undefined)
      ? toPass(builder, context.words(value), value.type, source.result)
      : [];
  if (value) resultCount(value.type, instruction);
  builder.finish('return', [...words], []).constraints = {
    args: firstRegisters(words.length),
    results: [],
    clobbers: 0,
  };
}

/** Starts the function. Returns the words of each parameter, and the address of whatever follows them. */
export function receiveParameters(builder: Builder, source: IrFunction): { parameters: Words[]; rest: Value } {
  const { code } = builder;
  const cursor = new ArgumentCursor();
  const entry = builder.append('entry', [], ARGUMENT_COUNT);
  entry.constraints = { args: [], results: firstRegisters(ARGUMENT_COUNT), clobbers: 0 };
  const parameters = source.parameters.map(({ type, passing }) => {
    if (passing.byValue) {
      const first = cursor.take(Math.ceil(sizeOf(passing.byValue) / 4), passing.align ?? 4);
      if (first < ARGUMENT_COUNT) code.pushesArguments = true;
      return [code.inFrame('address', code.incoming, stackOffset(first))];
    }
    const count = packedCount(type);
    const first = cursor.take(count, alignOf(type));
    const word = (number: number): Value =>
      entry.results[number] ?? code.inFrame('stacked', code.incoming, stackOffset(number));
    return received(
      builder,
      Array.from({ length: count }, (_, index) => word(first + index)),
      type,
      passing,
    );
  });
  if (source.variadic && cursor.next < ARGUMENT_COUNT) code.pushesArguments = true;
  return { parameters, rest: code.inFrame('address', code.incoming, stackOffset(cursor.next)) };
}
