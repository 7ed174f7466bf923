// A machine's past, as snapshots and a log of inputs. Runs are deterministic, so any moment can be reached from the
// snapshot before it. Long journeys are generators, which yield every few milliseconds so that callers stay responsive.
import type { Machine } from '../board/machine.ts';
import type { Position, StopReason } from '../chip/cpu/types.ts';
import type { Moment, TimedInput } from '../formats/input.ts';
import type { Snapshot } from '../sim/arena.ts';
import { MICROSECOND, NEVER, SECOND } from '../sim/time.ts';

export const MOST_HISTORY_BYTES = 128 << 20;
/** Real milliseconds of running between snapshots, which is about what a step back costs. */
const SNAPSHOT_EVERY_MS = 20;
const STRIDE_MS = 4;
/** One step back is usually followed by more, so it leaves a snapshot this far before. */
const NEAR_STEPS = 4096;

const NO_END: Position = { time: NEVER, steps: Infinity };

export type Journey<Result = void> = Generator<void, Result>;

interface Checkpoint extends Position {
  /** How many inputs had been applied. */
  readonly applied: number;
  readonly snapshot: Snapshot;
}

const notAfter = (a: Position, b: Position): boolean => a.time <= b.time && a.steps <= b.steps;

export function finish<Result>(journey: Journey<Result>): Result {
  for (;;) {
    const { done, value } = journey.next();
    if (done) return value;
  }
}

export class History {
  /** How often a new input has done away with a future. */
  forks = 0;
  /** True while going over old ground, when nothing but the journey should stop the machine. */
  travelling = false;
  private inputs: TimedInput[] = [];
  private applied = 0;
  private checkpoints: Checkpoint[] = [];
  private furthest: Position;
  private replaying = false;
  private workMs = 0;
  private stride = 20 * MICROSECOND;

  constructor(
    private readonly machine: Machine,
    private readonly wallClock: () => number,
  ) {
    this.furthest = this.position;
    this.keep();
    machine.onInput((input) => {
      if (this.replaying) return;
      const { position } = this;
      if (this.inPast) this.forks++;
      this.inputs.length = this.applied++;
      this.inputs.push({ ...position, input });
      this.checkpoints = this.checkpoints.filter((kept) => notAfter(kept, position) && kept.applied < this.applied);
      this.furthest = position;
    });
  }

  get position(): Position {
    return this.machine.chip.processors.debug.position;
  }

  get start(): Position {
    const [{ time, steps }] = this.checkpoints;
    return { time, steps };
  }

  get end(): Position {
    return this.furthest;
  }

  get inPast(): boolean {
    return !notAfter(this.furthest, this.position);
  }

  get touched(): boolean {
    return this.inputs.length > 0;
  }

  /** What the snapshots take up. Pages of flash that they share count once. */
  get bytes(): number {
    return this.checkpoints.reduce((sum, { snapshot }, n) => {
      const before = this.checkpoints[n - 1]?.snapshot.pages;
      const own = snapshot.pages.flatMap((pages, k) =>
        pages === before?.[k] ? [] : pages.filter((page, at) => page !== before?.[k][at]),
      );
      return sum + snapshot.state.length + own.reduce((size, page) => size + (page?.length ?? 0), 0);
    }, 0);
  }

  get moment(): Moment {
    return { ...this.position, inputs: this.inputs.slice(0, this.applied) };
  }

  /** Makes a moment of another machine with this board and firmware the future of this one, which has not run yet. */
  expect({ inputs, time, steps }: Moment): void {
    this.inputs = [...inputs];
    this.furthest = { time, steps };
  }

  /** Makes the present the start, after a change that is no input, such as new firmware. */
  restart(): void {
    [this.inputs, this.applied, this.checkpoints, this.furthest] = [[], 0, [], this.position];
    this.keep();
  }

  /** Runs on, repeating the inputs that came before. With a `goal` it stops there at the latest. */
  runUntil(time: number, goal: Position | null = null, heedBreakpoints = !this.travelling): StopReason {
    const { processors } = this.machine.chip;
    const began = this.wallClock();
    let reason: StopReason;
    for (;;) {
      const next = this.inputs.at(this.applied);
      const inputFirst = next !== undefined && (goal === null || notAfter(next, goal));
      const target = inputFirst ? next : (goal ?? NO_END);
      reason = processors.debug.runTo(target, time, heedBreakpoints);
      if (!inputFirst || reason !== 'goal') break;
      this.repeat(next);
    }
    if (!this.inPast) this.furthest = this.position;
    this.workMs += this.wallClock() - began;
    if (this.workMs >= SNAPSHOT_EVERY_MS) this.keep();
    return reason;
  }

  /** The same, a stride at a time. */
  *advance(time: number, goal: Position | null = null, heedBreakpoints = !this.travelling): Journey<StopReason> {
    for (;;) {
      const began = this.wallClock();
      const reason = this.runUntil(Math.min(time, this.machine.now + this.stride), goal, heedBreakpoints);
      const took = this.wallClock() - began;
      if (reason !== 'time' || this.machine.now >= time) return reason;
      this.stride = took < STRIDE_MS ? Math.min(2 * this.stride, SECOND) : Math.max(this.stride >> 1, MICROSECOND);
      // With nothing left to happen, no goal can be reached.
      if (time === NEVER && goal?.time === NEVER && this.isStill) return reason;
      yield;
    }
  }

  /** Goes to a position that was reached before. With a time of NEVER, to just before the step after `steps`. */
  *seek(goal: Position): Journey {
    const near = { time: NEVER, steps: goal.steps - NEAR_STEPS };
    if (goal.time === NEVER && this.checkpointBefore(goal).steps < near.steps - NEAR_STEPS) {
      yield* this.travel(near, () => this.advance(NEVER, near));
      this.keep();
    }
    yield* this.travel(goal, () => this.advance(NEVER, goal));
  }

  /** Goes to just before the instructions that start at `time`. */
  *seekTime(time: number): Journey {
    const goal = Math.max(this.start.time, Math.min(Math.round(time), this.end.time));
    if (goal === this.end.time) return yield* this.seek(this.end);
    yield* this.travel({ time: goal - 1, steps: Infinity }, () => this.advance(goal));
  }

  private get isStill(): boolean {
    const { cores, scheduler } = this.machine;
    const awake = cores.some(({ status }) => status === 'running');
    return !awake && scheduler.next === NEVER && this.applied === this.inputs.length;
  }

  private *travel(before: Position, go: () => Journey<StopReason>): Journey {
    const nearest = this.checkpointBefore(before);
    if (!notAfter(this.position, before) || !notAfter(nearest, this.position)) this.restore(nearest);
    this.travelling = true;
    try {
      while ((yield* go()) === 'stopped') yield;
    } finally {
      this.travelling = false;
    }
  }

  private checkpointBefore(position: Position): Checkpoint {
    return this.checkpoints.findLast((kept) => notAfter(kept, position)) ?? this.checkpoints[0];
  }

  private restore({ snapshot, applied }: Checkpoint): void {
    this.machine.restore(snapshot);
    this.applied = applied;
    this.workMs = 0;
  }

  private repeat({ input }: TimedInput): void {
    this.applied++;
    this.replaying = true;
    try {
      this.machine.apply(input);
    } finally {
      this.replaying = false;
    }
  }

  private keep(): void {
    const { checkpoints, position, applied } = this;
    this.workMs = 0;
    const place = checkpoints.findLastIndex((kept) => notAfter(kept, position)) + 1;
    checkpoints.splice(place, 0, { ...position, applied, snapshot: this.machine.snapshot() });
    if (checkpoints.length % 16 !== 0) return;
    const { bytes } = this;
    const surplus = Math.ceil(((bytes - MOST_HISTORY_BYTES) * checkpoints.length) / bytes);
    for (let n = 0; n < surplus; n++) this.thin();
  }

  /** Drops the snapshot whose loss leaves the smallest gap for its distance from the present. */
  private thin(): void {
    const { checkpoints, machine } = this;
    const losses = checkpoints
      .slice(1, -1)
      .map(({ time }, n) => (checkpoints[n + 2].time - checkpoints[n].time) / (Math.abs(machine.now - time) + 1));
    checkpoints.splice(losses.indexOf(Math.min(...losses)) + 1, 1);
  }
}
