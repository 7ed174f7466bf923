import type { Arena } from '../../../sim/arena.ts';
import { NEVER } from '../../../sim/time.ts';

const CAPACITY = 64;
const HEAD = 0;
const TAIL = 1;

// An entry's words.
export const LEVEL_PINS = 0;
export const LEVEL_BITS = 1;
export const DIRECTION_PINS = 2;
export const DIRECTION_BITS = 3;
const ENTRY_WORDS = 4;

/** The writes to pins that one machine has worked out in advance, each with its cycle. It is filled, then emptied. */
export class PinQueue {
  readonly entries: Int32Array;
  private readonly cycles: Float64Array;
  private readonly ends: Int32Array;

  constructor(arena: Arena) {
    this.entries = arena.i32(CAPACITY * ENTRY_WORDS);
    this.cycles = arena.f64(CAPACITY);
    this.ends = arena.i32(2);
  }

  /** The cycle of the first write, or NEVER. */
  get due(): number {
    const { ends } = this;
    return ends[HEAD] === ends[TAIL] ? NEVER : this.cycles[ends[HEAD]];
  }

  /** Where the first write's words begin. */
  get first(): number {
    return this.ends[HEAD] * ENTRY_WORDS;
  }

  get full(): boolean {
    return this.ends[TAIL] === CAPACITY;
  }

  push(cycle: number, levelPins: number, levels: number, directionPins: number, directions: number): void {
    const { entries } = this;
    const index = this.ends[TAIL]++;
    const at = index * ENTRY_WORDS;
    this.cycles[index] = cycle;
    entries[at + LEVEL_PINS] = levelPins;
    entries[at + LEVEL_BITS] = levels;
    entries[at + DIRECTION_PINS] = directionPins;
    entries[at + DIRECTION_BITS] = directions;
  }

  drop(): void {
    this.ends[HEAD]++;
  }

  empty(): void {
    this.ends[HEAD] = this.ends[TAIL] = 0;
  }
}
