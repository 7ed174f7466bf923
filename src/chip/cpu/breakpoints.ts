import { COUNT, type CoreState } from './state.ts';

/** The addresses at which a debugger stops either core. They are no part of the machine's state. */
export class Breakpoints {
  /** The core that met one, until the run has ended for it. */
  hit: CoreState | null = null;
  /** Lets every core run through them. */
  muted = false;
  /** For each core, the step at which it may leave the breakpoint it stands on. */
  private readonly excused = [-1, -1];
  private addresses: ReadonlySet<number> = new Set();

  has(address: number): boolean {
    return this.addresses.has(address);
  }

  /** Gives the addresses that were added or removed. */
  replace(addresses: Iterable<number>): number[] {
    const before = this.addresses;
    const after = new Set([...addresses].map((address) => (address & ~1) >>> 0));
    this.addresses = after;
    return [...before, ...after].filter((address) => before.has(address) !== after.has(address));
  }

  /** Whether the instruction that this core is about to start must wait for the debugger. */
  hits(state: CoreState, address: number): boolean {
    if (this.muted || this.addresses.size === 0 || !this.addresses.has(address)) return false;
    const step = state.steps + state.words[COUNT];
    if (this.excused[state.index] === step) return false;
    this.excused[state.index] = step;
    this.hit = state;
    return true;
  }

  excuse(state: CoreState): void {
    this.excused[state.index] = state.steps;
  }

  forgetExcuses(): void {
    this.excused.fill(-1);
  }

  /** The widest part of `low` to `high` around `address` that holds no breakpoint. Empty if one is at `address`. */
  gapAround(address: number, low: number, high: number): [number, number] {
    for (const breakpoint of this.addresses) {
      if (breakpoint <= address) low = Math.max(low, breakpoint + 2);
      if (breakpoint >= address) high = Math.min(high, breakpoint);
    }
    return [low, high];
  }
}
