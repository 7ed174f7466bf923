import type { Instruction, IrFunction, Module, Operand } from '../ir/module.ts';
import type { Type } from '../ir/types.ts';
import type { Builder } from '../words/builder.ts';
import type { Block, Value } from '../words/code.ts';

/** A value of any type, least significant word first. The bits above a scalar's width may hold anything. */
export type Words = Value[];

export interface Typed {
  readonly words: Words;
  readonly type: Type;
}

/** What the translation of one instruction can see of its function. */
export interface Context {
  readonly module: Module;
  readonly source: IrFunction;
  readonly builder: Builder;
  /** The address of the first variadic argument. */
  readonly variadicStart: Value;
  words(operand: Operand): Words;
  /** A block that passes the current block's values to the phis at a label, and goes there. */
  edgeTo(label: string): Block;
  newLabel(): string;
}

export type Handler = (context: Context, instruction: Instruction) => Words | void;

export const typedOperands = (context: Context, { operands }: Instruction): Typed[] =>
  operands.map((operand) => ({ words: context.words(operand), type: operand.type }));
