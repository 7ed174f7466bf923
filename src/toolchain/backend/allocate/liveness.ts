// Which values are still wanted at each point of a function, and how soon.
import { ANY_REGISTER, type Block, type Code, type Operation, type Value } from '../words/code.ts';
import { contains } from '../words/flow.ts';

/** Added for leaving a loop, so that anything used inside it seems nearer than anything used after it. */
export const FAR = 10_000;
/** A constant can be loaded again, so it is not tracked further ahead than this. */
const CONSTANT_HORIZON = 300;

/** How many positions lie before each value's next use. */
export type Distances = Map<Value, number>;

export const isParameterOf = (value: Value, block: Block): boolean => value.block === block && !value.definition;

/** A constant that is bound for a particular place is loaded straight there, and gains nothing from a register. */
export function wantsRegister({ op, args, constraints }: Operation, index: number): boolean {
  if (op === 'keep') return false;
  return args[index].kind === 'temporary' || (op !== 'jump' && (constraints?.args[index] ?? ANY_REGISTER) < 0);
}

export class Liveness {
  /** By block index. It includes the block's parameters. */
  readonly atStart: Distances[];
  readonly atEnd: Distances[];
  /** By position / 2: where each argument, and then each result, is next used. Infinity means never. */
  private readonly following: number[][] = [];

  constructor({ blocks }: Code) {
    let position = 0;
    for (const block of blocks) {
      block.start = position;
      for (const operation of block.operations) operation.position = position += 2;
      block.end = position + 1;
      position += 2;
    }
    this.atStart = blocks.map(() => new Map());
    this.atEnd = blocks.map(() => new Map());
    this.following.length = position / 2;
    const stale = new Uint8Array(blocks.length).fill(1);
    while (stale.includes(1)) {
      for (const block of blocks.toReversed()) {
        if (!stale[block.index]) continue;
        stale[block.index] = 0;
        if (this.update(block)) for (const { index } of block.predecessors) stale[index] = 1;
      }
    }
  }

  nextUses({ position }: Operation): readonly number[] {
    return this.following[position / 2];
  }

  private update(block: Block): boolean {
    const atEnd: Distances = new Map();
    for (const next of block.successors) {
      const penalty = block.loop && !contains(block.loop, next) ? FAR : 0;
      for (const [value, distance] of this.atStart[next.index]) {
        const total = distance + penalty;
        if (value.kind === 'temporary' ? isParameterOf(value, next) : total > CONSTANT_HORIZON) continue;
        if (total < (atEnd.get(value) ?? Infinity)) atEnd.set(value, total);
      }
    }
    const uses: Distances = new Map();
    for (const [value, distance] of atEnd) uses.set(value, block.end + distance);
    const nextUse = (value: Value): number => uses.get(value) ?? Infinity;
    for (let at = block.operations.length - 1; at >= 0; at--) {
      const operation = block.operations[at];
      const { args, results, position } = operation;
      const following = args.map(nextUse);
      for (const result of results) {
        following.push(nextUse(result));
        uses.delete(result);
      }
      this.following[position / 2] = following;
      args.forEach((arg, index) => {
        if (wantsRegister(operation, index)) uses.set(arg, position);
        else if (arg.kind === 'temporary' && !uses.has(arg)) uses.set(arg, position + 2 * FAR);
      });
    }
    const before = this.atStart[block.index];
    let changed = false;
    for (const [value, position] of uses) {
      const distance = position - block.start;
      uses.set(value, distance);
      changed ||= distance < (before.get(value) ?? Infinity);
    }
    this.atStart[block.index] = uses;
    this.atEnd[block.index] = atEnd;
    return changed;
  }
}
