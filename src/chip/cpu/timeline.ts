// Puts the two cores' instructions and the scheduler's events in one order.
//
// An instruction happens at the clock edge where it starts, after every event due by then. When both cores run they take
// turns of up to TURN_CYCLES, so one can be that far ahead in what it does to memory, and that late for an interrupt the
// other causes. Register accesses are in true order: a core that is ahead ends its turn rather than make one.
//
// The order depends on the machine's state alone. The turn in progress is part of that state, so a run can stop anywhere.

import type { Arena } from '../../sim/arena.ts';
import type { Clock } from '../../sim/clock.ts';
import type { Scheduler } from '../../sim/scheduler.ts';
import { NEVER } from '../../sim/time.ts';
import type { Breakpoints } from './breakpoints.ts';
import type { BusTurns } from './memory-port.ts';
import { type CoreState, LONGEST_BURST } from './state.ts';
import type { StopReason } from './types.ts';

export const TURN_CYCLES = 512;

const NOW = 0;
const NEXT = 1;
const HOLDER = 0;
const TURN_END = 1;
const OTHER_CYCLE = 0;
const KNOWN_DEADLINE = 1;
const BURST_LIMIT = 2;

export interface Runner {
  readonly state: CoreState;
  /** False if the core stopped to wait: for the other core, or at a breakpoint. */
  burst(cycles: number): boolean;
}

/** Ends a run once the steps of one core, or of both together, reach a count. */
export interface Goal {
  readonly core: CoreState | null;
  readonly steps: number;
}

export class Timeline implements BusTurns {
  /** The core that the last run stopped for, or that was running when it was told to stop. */
  stoppedCore: CoreState | null = null;
  private runners: readonly Runner[] = [];
  private readonly times: Float64Array;
  private readonly turn: Float64Array;
  /** About the burst in progress. A typed array holds doubles without boxing them. */
  private readonly present = new Float64Array(3);
  private active: CoreState | null = null;
  private stopping = false;

  constructor(
    arena: Arena,
    private readonly scheduler: Scheduler,
    private readonly clock: Clock,
    private readonly breakpoints: Breakpoints,
  ) {
    this.times = scheduler.times;
    this.turn = arena.f64(2);
    clock.onChange(() => this.interrupt());
  }

  get now(): number {
    return this.times[NOW];
  }

  get steps(): number {
    return this.runners[0].state.steps + this.runners[1].state.steps;
  }

  get otherCycle(): number {
    return this.present[OTHER_CYCLE];
  }

  attach(runners: readonly Runner[]): void {
    this.runners = runners;
  }

  /** Ends the burst in progress after the present instruction, so that everything is looked at afresh. */
  interrupt(): void {
    this.active?.shorten(0);
  }

  stop(): void {
    this.stopping = true;
    this.stoppedCore = this.active;
    this.interrupt();
  }

  claim(state: CoreState): boolean {
    const { cycle } = state;
    if (cycle > this.present[OTHER_CYCLE]) return false;
    this.moveTo(cycle);
    return true;
  }

  catchUp(state: CoreState): void {
    this.moveTo(Math.min(state.cycle, this.present[OTHER_CYCLE]));
  }

  release(state: CoreState): void {
    const { times, present } = this;
    if (times[NEXT] >= present[KNOWN_DEADLINE]) return;
    present[KNOWN_DEADLINE] = times[NEXT];
    const horizon = this.firstCycleAt(times[NEXT]);
    if (horizon >= present[BURST_LIMIT]) return;
    present[BURST_LIMIT] = horizon;
    state.shorten(Math.min(Math.max(horizon - state.cycle, 0), LONGEST_BURST));
  }

  run(time: number, goal: Goal | null): StopReason {
    const { times, turn, breakpoints } = this;
    const [first, second] = this.runners;
    this.stopping = false;
    this.stoppedCore = null;
    let gaveWay = false;
    while (!this.stopping) {
      if (goal !== null && this.stepsTo(goal) <= 0) return 'goal';
      const both = first.state.running && second.state.running;
      const secondIsEarlier = both ? second.state.cycle < first.state.cycle : second.state.running;
      let runner = secondIsEarlier ? second : first;
      const next = times[NEXT];
      let limit = runner.state.running ? this.firstCycleAt(next < time ? next : time) : 0;
      if (runner.state.cycle >= limit) {
        if (next > time || next === NEVER) {
          if (time > times[NOW] && time !== NEVER) times[NOW] = time;
          return 'time';
        }
        this.fireEvent();
        continue;
      }

      let turnEnd = 0;
      let otherCycle = NEVER;
      if (both) {
        const horizon = next <= time ? limit : this.firstCycleAt(next);
        const holder = this.runners[turn[HOLDER]];
        const continues = !gaveWay && holder.state.cycle < Math.min(turn[TURN_END], horizon);
        if (continues) runner = holder;
        turnEnd = continues ? turn[TURN_END] : runner.state.cycle + TURN_CYCLES;
        otherCycle = (runner === first ? second : first).state.cycle;
        // The end of the run cuts a turn only when the other core has got there too.
        limit = Math.min(turnEnd, otherCycle >= limit ? limit : horizon);
      }
      gaveWay = !this.burst(runner, limit, otherCycle, turnEnd, goal);
      if (breakpoints.hit !== null) {
        this.stoppedCore = breakpoints.hit;
        breakpoints.hit = null;
        return 'breakpoint';
      }
    }
    this.advanceTo(times[NOW]);
    return 'stopped';
  }

  /** Lets time pass, to `time` at most, until the next instruction is about to start. */
  advanceToInstruction(time: number): void {
    const { times, scheduler, clock } = this;
    for (;;) {
      const cycles = this.runners.map(({ state }) => (state.running ? state.cycle : NEVER));
      const start = Math.min(...cycles) === NEVER ? NEVER : clock.timeOf(Math.min(...cycles));
      if (start === NEVER) return this.advanceTo(times[NOW]);
      if (times[NEXT] > Math.min(start, time)) return scheduler.advanceTo(Math.min(start, time));
      this.fireEvent();
    }
  }

  /** Fires the events up to `time`, before which no instruction is due. */
  advanceTo(time: number): void {
    while (this.times[NEXT] <= time) this.fireEvent();
    this.scheduler.advanceTo(time);
  }

  private fireEvent(): void {
    this.turn[TURN_END] = 0;
    this.scheduler.fireNext();
  }

  private burst(runner: Runner, limit: number, otherCycle: number, turnEnd: number, goal: Goal | null): boolean {
    const { present, turn } = this;
    const { state } = runner;
    const { cycle, steps } = state;
    // No step takes less than a cycle, so this many cycles cannot overshoot the goal.
    const end = goal !== null && (goal.core ?? state) === state ? Math.min(limit, cycle + this.stepsTo(goal)) : limit;
    present[OTHER_CYCLE] = otherCycle;
    present[KNOWN_DEADLINE] = this.times[NEXT];
    present[BURST_LIMIT] = end;
    this.active = state;
    const finished = runner.burst(end - cycle < LONGEST_BURST ? (end - cycle) | 0 : LONGEST_BURST);
    this.active = null;
    // A turn is recorded only with a step, so that stopping just before one leaves no trace.
    if (state.steps !== steps) {
      turn[HOLDER] = state.index;
      turn[TURN_END] = turnEnd;
    }
    return finished;
  }

  private stepsTo({ core, steps }: Goal): number {
    return steps - (core ? core.steps : this.steps);
  }

  private firstCycleAt(time: number): number {
    return this.clock.cyclesAt(time - 1) + 1;
  }

  private moveTo(cycle: number): void {
    const time = this.clock.timeOf(cycle);
    if (time > this.times[NOW] && time < this.times[NEXT]) this.times[NOW] = time;
  }
}
