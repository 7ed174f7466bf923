// What the register allocator produces: each block as operations with registers, and the moves between them.
import type { Operation, Value } from '../words/code.ts';

/**
 * Where a value is when it is in no low register. For a temporary that is a high register or a stack slot, chosen
 * later. For a constant it is the instructions that make it.
 */
export const HOME = -1;

export interface Move {
  readonly value: Value;
  from: number;
  readonly to: number;
  /** What the value is called once it arrives: itself, or a block's parameter. */
  readonly becomes: Value;
}

/** Moves that happen all at once. */
export interface Transfer {
  readonly kind: 'transfer';
  moves: Move[];
  /** The low registers that hold something afterwards. */
  readonly busy: number;
}

export interface Placed {
  readonly kind: 'operation';
  readonly operation: Operation;
  readonly args: readonly number[];
  readonly results: readonly number[];
}

export type Step = Transfer | Placed;

export interface RegisterState {
  readonly contents: (Value | undefined)[];
  /** The temporaries in registers that have no copy at home. */
  readonly unsaved: Set<Value>;
}

export interface Allocation {
  /** By block index. */
  readonly steps: Step[][];
  readonly entries: RegisterState[];
  /** The registers that may be handed out, and those that the function changes. */
  readonly usable: number;
  readonly changed: number;
}

export const moveOf = (value: Value, from: number, to: number, becomes = value): Move => ({ value, from, to, becomes });
