// The ARM procedure call standard: which words travel in r0 to r3, and which on the stack.
import { alignUp } from '../ir/types.ts';
import { ARGUMENT_COUNT, CALL_CLOBBERS } from '../registers.ts';
import type { Builder } from '../words/builder.ts';
import { ANY_REGISTER, type Value } from '../words/code.ts';
import type { Words } from './context.ts';

/** The first four words of arguments are in registers, and word 4 is at the stack pointer. */
export class ArgumentCursor {
  next = 0;

  /** Returns the number of the argument's first word. */
  take(count: number, align: number): number {
    const first = count > 0 && align >= 8 ? alignUp(this.next, 2) : this.next;
    this.next = first + count;
    return first;
  }
}

/** From the stack pointer at the call. It is negative for the registers, which a callee may push just there. */
export const stackOffset = (word: number): number => 4 * (word - ARGUMENT_COUNT);

export const firstRegisters = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

/** Gathers the arguments of one call. */
export class OutgoingCall extends ArgumentCursor {
  private readonly args: Value[] = [];
  private readonly registers: number[] = [];

  constructor(private readonly builder: Builder) {
    super();
  }

  pass(words: Words, align: number): void {
    const first = this.take(words.length, align);
    words.forEach((word, index) => this.put(word, first + index));
  }

  put(word: Value, number: number): void {
    if (number >= ARGUMENT_COUNT) return this.builder.store(word, this.stackAddress(number));
    this.args.push(word);
    this.registers.push(number);
  }

  stackAddress(word: number): Value {
    const { code } = this.builder;
    return code.inFrame('address', code.outgoing, stackOffset(word));
  }

  finish(target: string | Value, resultCount: number): Words {
    const { builder, args, registers } = this;
    builder.code.outgoingSize = Math.max(builder.code.outgoingSize, alignUp(stackOffset(this.next), 8));
    if (typeof target !== 'string') {
      args.push(target);
      registers.push(ANY_REGISTER);
    }
    const call = builder.append('call', args, resultCount);
    call.symbol = typeof target === 'string' ? target : undefined;
    call.constraints = { args: registers, results: firstRegisters(resultCount), clobbers: CALL_CLOBBERS };
    return [...call.results];
  }
}

/** Calls a routine of the run-time library. Its arguments are scalars of one or two words. */
export function callHelper(builder: Builder, name: string, args: Words[], resultCount: number): Words {
  const call = new OutgoingCall(builder);
  for (const words of args) call.pass(words, 4 * words.length);
  return call.finish(name, resultCount);
}
