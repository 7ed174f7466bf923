import { ADDRESS_SLOTS, slotOf } from '../cpu/address-hash.ts';

/** A switch with more cases than this finds the rest through the dispatcher. */
const MOST_TARGETS = 24;
const MOST_BRANCHES = 0x8000;

/** Where the interpreter has been, and how often. Addresses may share a slot, which costs speed at worst. */
export class Heat {
  private readonly counts = new Uint32Array(ADDRESS_SLOTS);
  private readonly seen = new Uint8Array(ADDRESS_SLOTS);
  /** Each doubles the count at which a slot is hot. */
  private readonly setbacks = new Uint8Array(ADDRESS_SLOTS);
  private readonly targets = new Map<number, number[]>();

  constructor(private readonly hotAfter: number) {}

  /** Counts an arrival. True if that makes the address hot, and then the count starts again. */
  warm(pc: number): boolean {
    const slot = slotOf(pc);
    this.seen[slot] = 1;
    if (++this.counts[slot] >>> this.setbacks[slot] < this.hotAfter) return false;
    this.counts[slot] = 0;
    return true;
  }

  see(pc: number): void {
    this.seen[slotOf(pc)] = 1;
  }

  cool(pc: number): void {
    this.counts[slotOf(pc)] = 0;
  }

  /** For code that was compiled in vain, so that a program that keeps rewriting itself ends up interpreted. */
  setBack(pc: number): void {
    const slot = slotOf(pc);
    this.setbacks[slot] = Math.min(this.setbacks[slot] + 1, 10);
  }

  wasSeen(pc: number): boolean {
    return this.seen[slotOf(pc)] !== 0;
  }

  noteTarget(from: number, to: number): void {
    const known = this.targets.get(from);
    if (known === undefined) {
      if (this.targets.size === MOST_BRANCHES) this.targets.clear();
      this.targets.set(from, [to]);
    } else if (known.length < MOST_TARGETS && !known.includes(to)) {
      known.push(to);
    }
  }

  /** Where the computed branch at `from` has gone. */
  targetsOf(from: number): readonly number[] {
    return this.targets.get(from) ?? [];
  }
}
