// Looks ahead to find the register in which each value would need the fewest moves.
import type { Code, Value } from '../words/code.ts';
import type { Liveness } from './liveness.ts';
import { bestShared } from './operand-rules.ts';

const MAX_CHAIN = 8;
/** A call that is this much rarer than a value's definition is not worth a callee-saved register. */
const RARE = 0.3;

export class Preferences {
  /** By id: the register that a call, a return or a block's entry wants the value in. */
  private readonly wanted: Int8Array;
  /** The parameter or result that the value turns into when it dies. */
  private readonly heirs: (Value | undefined)[];
  /** How often a call is made while the value is alive. */
  private readonly callsCrossed: Float64Array;

  constructor({ blocks, values }: Code, liveness: Liveness) {
    this.wanted = new Int8Array(values.length).fill(-1);
    this.heirs = new Array(values.length);
    this.callsCrossed = new Float64Array(values.length);
    // The busiest blocks go last, and so have the last word.
    for (const block of blocks.toReversed().sort((a, b) => a.frequency - b.frequency)) {
      const live = new Set(liveness.atEnd[block.index].keys());
      for (const operation of block.operations.toReversed()) {
        const { op, args, results, constraints } = operation;
        for (const result of results) live.delete(result);
        if (op === 'call') for (const value of live) this.callsCrossed[value.id] += block.frequency;
        const inherit = (value: Value, heir: Value): void => {
          if (value.kind === 'temporary' && value !== heir && !live.has(value)) this.heirs[value.id] = heir;
        };
        if (op === 'jump') args.forEach((arg, index) => inherit(arg, block.successors[0].parameters[index]));
        else if (!constraints) {
          results.forEach((result, at) => bestShared(operation, at).forEach((index) => inherit(args[index], result)));
        }
        constraints?.args.forEach((register, index) => {
          if (register >= 0 && args[index].kind === 'temporary') this.wanted[args[index].id] = register;
        });
        for (const arg of args) live.add(arg);
      }
    }
  }

  /** The best register for a value, or -1. */
  registerFor(value: Value): number {
    let next: Value | undefined = value;
    for (let steps = 0; next && steps < MAX_CHAIN; steps++, next = this.heirs[next.id]) {
      if (this.wanted[next.id] >= 0) return this.wanted[next.id];
    }
    return -1;
  }

  outlivesCalls(value: Value): boolean {
    const often = RARE * (value.block?.frequency ?? Infinity);
    const heir = this.heirs[value.id];
    return this.callsCrossed[value.id] > often || (heir !== undefined && this.callsCrossed[heir.id] > often);
  }

  callsCrossedBy(value: Value): number {
    return this.callsCrossed[value.id];
  }

  /** A block starts with the value here, so later paths to that block should bring it here too. */
  settle(value: Value, register: number): void {
    this.wanted[value.id] = register;
  }

  /** The first argument to be placed proposes its register to the others that meet in the same parameter. */
  propose(value: Value, register: number): void {
    const heir = this.heirs[value.id];
    if (heir && !heir.definition && this.registerFor(heir) < 0) this.wanted[heir.id] = register;
  }
}
