import type { Arena } from './arena.ts';
import type { ScheduledEvent, Scheduler } from './scheduler.ts';
import { NEVER, SECOND } from './time.ts';

const HZ = 0;
const PERIOD = 1;
const ANCHOR_TIME = 2;
const ANCHOR_CYCLE = 3;

/** An event that waits for a clock's cycle, so it slows down and stops with that clock. */
export class ClockEvent {
  private readonly target: Float64Array;
  private readonly event: ScheduledEvent;

  constructor(
    arena: Arena,
    scheduler: Scheduler,
    private readonly clock: Clock,
    handler: (cycle: number) => void,
  ) {
    this.target = arena.f64(1).fill(NEVER);
    this.event = scheduler.event(() => {
      const cycle = this.target[0];
      this.target[0] = NEVER;
      handler(cycle);
    });
  }

  /** The cycle awaited, or NEVER. */
  get cycle(): number {
    return this.target[0];
  }

  get pending(): boolean {
    return this.target[0] !== NEVER;
  }

  at(cycle: number): void {
    this.target[0] = cycle;
    this.event.at(this.clock.timeOf(cycle));
  }

  after(cycles: number): void {
    this.at(this.clock.cycles + cycles);
  }

  cancel(): void {
    this.at(NEVER);
  }
}

/**
 * A clock signal. Nothing ticks: the count of edges is computed from the time and the last change of frequency.
 * Each edge is rounded to a nanosecond by itself, so rounding never adds up.
 */
export class Clock {
  private readonly state: Float64Array;
  private readonly events: ClockEvent[] = [];
  private readonly listeners: (() => void)[] = [];
  private readonly earlyListeners: (() => void)[] = [];

  /** Starts stopped. */
  constructor(
    private readonly arena: Arena,
    private readonly scheduler: Scheduler,
  ) {
    this.state = arena.f64(4);
  }

  /** 0 while stopped. */
  get hz(): number {
    return this.state[HZ];
  }

  /** Edges so far. The count only rises, through every stop and change of frequency. */
  get cycles(): number {
    return this.cyclesAt(this.scheduler.now);
  }

  /** The last edge at or before `time`, at the present frequency. */
  cyclesAt(time: number): number {
    const { state } = this;
    if (state[HZ] === 0) return state[ANCHOR_CYCLE];
    const elapsed = time - state[ANCHOR_TIME];
    const period = state[PERIOD];
    // The division can land on either side of the rounding in timeOf, and the two must agree.
    let edges = Math.floor((elapsed + 0.5) / period);
    if (Math.round(edges * period) > elapsed) edges--;
    else if (Math.round((edges + 1) * period) <= elapsed) edges++;
    return state[ANCHOR_CYCLE] + edges;
  }

  /** When the count reaches `cycle` at the present frequency, or NEVER. */
  timeOf(cycle: number): number {
    const { state } = this;
    const edges = cycle - state[ANCHOR_CYCLE];
    if (state[HZ] === 0) return edges > 0 ? NEVER : state[ANCHOR_TIME];
    return state[ANCHOR_TIME] + Math.round(edges * state[PERIOD]);
  }

  /** The next edge comes one new period from now. */
  setHz(hz: number): void {
    if (hz !== this.hz) this.anchor(hz, this.scheduler.now, this.cycles);
  }

  /** Takes the edges of `source` from now on, as behind an open gate. Call it again when `source` changes. */
  follow(source: Clock): void {
    const from = source.state;
    // The source may have changed this instant: this clock's own count is still right, from the old frequency.
    const behind = source.cycles - this.cycles;
    this.anchor(from[HZ], from[ANCHOR_TIME], from[ANCHOR_CYCLE] - behind);
  }

  /** Makes a slot. Call it only while the machine is being built. */
  event(handler: (cycle: number) => void): ClockEvent {
    const event = new ClockEvent(this.arena, this.scheduler, this, handler);
    this.events.push(event);
    return event;
  }

  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  /** The last chance to ask for the time of a cycle that has passed. */
  beforeChange(listener: () => void): void {
    this.earlyListeners.push(listener);
  }

  private anchor(hz: number, time: number, cycle: number): void {
    const { state } = this;
    if (hz === state[HZ] && time === state[ANCHOR_TIME] && cycle === state[ANCHOR_CYCLE]) return;
    for (const listener of this.earlyListeners) listener();
    state[HZ] = hz;
    state[PERIOD] = hz === 0 ? 0 : SECOND / hz;
    state[ANCHOR_TIME] = time;
    state[ANCHOR_CYCLE] = cycle;
    for (const event of this.events) if (event.pending) event.at(event.cycle);
    for (const listener of this.listeners) listener();
  }
}
