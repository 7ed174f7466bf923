import type { Arena } from '../../../sim/arena.ts';

/** A change during one cycle is seen in the next, and two later still through the synchroniser's flip-flops. */
const LATENCY = 3;

const NEWEST = 0;
const ONE_BACK = 1;
const TWO_BACK = 2;
const BYPASSED = 3;

/** The pins as the state machines see them. It remembers the last change, and the two cycles before it. */
export class Synchroniser {
  private readonly words: Int32Array;
  private readonly changedAt: Float64Array;

  constructor(arena: Arena) {
    this.words = arena.i32(4);
    this.changedAt = arena.f64(1);
  }

  get newest(): number {
    return this.words[NEWEST];
  }

  /** From this cycle on, every machine sees `newest`. */
  get settledFrom(): number {
    return this.changedAt[0] + LATENCY;
  }

  set bypassed(pins: number) {
    this.words[BYPASSED] = pins;
  }

  reset(): void {
    this.words.fill(0);
    this.changedAt[0] = -LATENCY;
  }

  /** What an instruction reads in `cycle`, which must come after the last change. */
  at(cycle: number): number {
    const { words } = this;
    const back = this.settledFrom - cycle;
    if (back <= 0) return words[NEWEST];
    const delayed = words[back === 1 ? ONE_BACK : TWO_BACK];
    return (words[NEWEST] & words[BYPASSED]) | (delayed & ~words[BYPASSED]);
  }

  change(cycle: number, inputs: number): void {
    const { words } = this;
    const gap = cycle - this.changedAt[0];
    if (gap > 0) {
      words[TWO_BACK] = words[gap === 1 ? ONE_BACK : NEWEST];
      words[ONE_BACK] = words[NEWEST];
    }
    words[NEWEST] = inputs;
    this.changedAt[0] = cycle;
  }

  /** Takes `pins`, whose changes nobody has been following, as having been steady at `inputs`. */
  assume(pins: number, inputs: number): void {
    const { words } = this;
    for (let i = NEWEST; i <= TWO_BACK; i++) words[i] = (words[i] & ~pins) | (inputs & pins);
  }
}
