// Skips the laps of a loop that only waits.
//
// If one lap leaves the registers as they were, changes no memory, and reads nothing that depends on the time, then so
// will every lap until the burst ends. Skipping them changes no result, except how often a warning in the loop counts.

import { PC } from '../../isa/thumb.ts';
import type { Bus } from '../bus.ts';
import type { BranchTracer, Interpret } from './interpreter.ts';
import type { BusTurns, MemoryPort } from './memory-port.ts';
import type { CycleProfile } from './profile.ts';
import { type CoreState, COUNT, LEFT } from './state.ts';

/** A shorter burst is cheaper to run than to examine. */
const SHORTEST_BURST = 48;
const MOST_BRANCHES = 12;
/** A core that keeps proving busy is left alone for up to this many bursts, or fewer if it polls registers. */
const LONGEST_REST = 64;
const NO_HEAD = 1;

export interface WaitLoopParts {
  readonly state: CoreState;
  readonly bus: Bus;
  readonly port: MemoryPort;
  readonly turns: BusTurns;
  readonly profile: CycleProfile;
  readonly interpret: Interpret;
}

export class WaitLoops implements BranchTracer {
  private rest = 0;
  private nextRest = 1;
  private head = NO_HEAD;
  private branches = 0;
  private arrived = false;
  private readonly registers = new Int32Array(PC);

  constructor(private readonly parts: WaitLoopParts) {}

  /** Call it at the start of a burst, some of which it may run. */
  skip(): void {
    const { state, bus, port, profile } = this.parts;
    if (state.words[LEFT] < SHORTEST_BURST) return;
    this.rest -= 1 + (port.registerReads >> 1);
    port.registerReads = 0;
    if (this.rest >= 0) return;
    this.head = NO_HEAD;
    // The first lap may still hold what was read before the last event.
    const skipped = !profile.enabled && !bus.watched && this.runToHead() && (this.skipLaps() || this.skipLaps());
    this.rest = skipped ? 0 : this.nextRest;
    this.nextRest = skipped ? 1 : Math.min(2 * this.nextRest, LONGEST_REST);
  }

  arrive(from: number, to: number, computed: boolean): boolean {
    if (this.head === NO_HEAD && to <= from && !computed) this.head = to;
    this.arrived = to === this.head;
    return this.arrived || ++this.branches === MOST_BRANCHES;
  }

  private runToHead(): boolean {
    this.branches = 0;
    this.arrived = false;
    this.parts.interpret(this);
    return this.arrived && this.parts.state.words[LEFT] > 0;
  }

  private skipLaps(): boolean {
    if (!this.arrived) return false;
    const { state, bus, port, turns } = this.parts;
    const { registers } = this;
    const { words, cycle, apsr } = state;
    const count = words[COUNT];
    for (let n = 0; n < PC; n++) registers[n] = words[n];

    port.examining = true;
    const findings = bus.examine();
    const lapped = this.runToHead();
    bus.endExamining();
    port.examining = false;
    if (!lapped || findings.changing || state.apsr !== apsr) return false;
    for (let n = 0; n < PC; n++) if (registers[n] !== words[n]) return false;

    const length = state.cycle - cycle;
    const room = findings.readRegister ? Math.min(words[LEFT], turns.otherCycle - state.cycle) : words[LEFT];
    // The last lap is run, so that the scheduler's time ends where it would have.
    const laps = Math.max(0, Math.floor(room / length) - 1);
    words[LEFT] -= laps * length;
    words[COUNT] += laps * (words[COUNT] - count);
    return true;
  }
}
