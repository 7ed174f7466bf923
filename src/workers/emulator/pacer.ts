import { MICROSECOND, MILLISECOND } from '../../sim/time.ts';

/** The longest that messages wait while the machine runs, in milliseconds. */
const TURN_MS = 6;
/** How long to sleep once caught up: a little under a display frame. */
const NAP_MS = 12;
/** A lag longer than this is given up, so that a slow stretch is not followed by a fast one. */
const MOST_LAG_MS = 100;
const FACTOR_WINDOW_MS = 500;

/** A sleeping chip may wake at any moment, so a stride must be short even at the cost of the busiest program. */
const LONGEST_STRIDE = 2 * MILLISECOND;
const SHORTEST_STRIDE = 5 * MICROSECOND;
/** In strides, when nothing is due. */
const LONGEST_LEAP = 10;

export interface Paced {
  /** Simulated nanoseconds. */
  now(): number;
  /** Nothing happens before this time. */
  quietUntil(): number;
  /** False if the run was stopped. */
  runUntil(time: number): boolean;
}

/** Keeps simulated time in step with the wall clock, in turns short enough for messages to be answered between them. */
export class Pacer {
  /** Simulated seconds for each real one, lately. Null until it has been measured. */
  factor: number | null = null;
  private speed = 1;
  private stride = 100 * MICROSECOND;
  private anchor = { wall: 0, time: 0 };
  private window = this.anchor;

  constructor(
    private readonly machine: Paced,
    private readonly wallClock: () => number,
  ) {}

  /** Counts from this moment, at a multiple of real time or Infinity. */
  restart(speed: number): void {
    this.speed = speed;
    this.factor = null;
    this.window = this.anchor = { wall: this.wallClock(), time: this.machine.now() };
  }

  /** Runs for a turn, and gives the milliseconds to wait before the next. */
  turn(): number {
    const { machine } = this;
    const began = this.wallClock();
    const due = this.dueAt(began);
    let wall = began;
    let going = true;
    while (going && machine.now() < due && wall - began < TURN_MS) {
      const from = machine.now();
      const leap = Math.min(machine.quietUntil(), from + LONGEST_LEAP * this.stride);
      going = machine.runUntil(Math.min(due, Math.max(from + this.stride, leap)));
      const before = wall;
      wall = this.wallClock();
      this.adaptStride(wall - before);
    }
    this.measure(wall);
    if (machine.now() >= due) return wall - began < TURN_MS / 2 ? NAP_MS : 1;
    if (machine.now() < this.dueAt(wall - MOST_LAG_MS)) {
      this.anchor = { wall: wall - MOST_LAG_MS, time: machine.now() };
    }
    return 0;
  }

  private dueAt(wall: number): number {
    if (this.speed === Infinity) return Infinity;
    return this.anchor.time + Math.floor((wall - this.anchor.wall) * MILLISECOND * this.speed);
  }

  private adaptStride(tookMs: number): void {
    if (tookMs > TURN_MS) this.stride = Math.max(SHORTEST_STRIDE, Math.floor((this.stride * TURN_MS) / tookMs / 2));
    else if (tookMs < TURN_MS / 4) this.stride = Math.min(LONGEST_STRIDE, this.stride * 2);
  }

  private measure(wall: number): void {
    const elapsed = wall - this.window.wall;
    if (elapsed < FACTOR_WINDOW_MS) return;
    const time = this.machine.now();
    this.factor = (time - this.window.time) / MILLISECOND / elapsed;
    this.window = { wall, time };
  }
}
