import type { Arena } from './arena.ts';
import { NEVER } from './time.ts';

const MAX_SLOTS = 1024;
/** Slot 0 is the head of the list of waiting events, and also ends it. */
const HEAD = 0;
const NOW = 0;
const NEXT = 1;

/** A fixed slot in the scheduler: one handler, and at most one deadline. */
export class ScheduledEvent {
  constructor(
    private readonly scheduler: Scheduler,
    private readonly slot: number,
  ) {}

  /** NEVER while the event is not waiting. */
  get deadline(): number {
    return this.scheduler.deadlines[this.slot];
  }

  get pending(): boolean {
    return this.deadline !== NEVER;
  }

  /** Replaces any earlier deadline. A time in the past means now. */
  at(time: number): void {
    this.scheduler.place(this.slot, time);
  }

  after(nanoseconds: number): void {
    this.at(this.scheduler.now + Math.round(nanoseconds));
  }

  cancel(): void {
    this.at(NEVER);
  }
}

/**
 * Simulated time, and the events that wait for it. Events that share a deadline fire in the order in which their slots
 * were made, so the order never depends on how the machine got here.
 */
export class Scheduler {
  /** The present time, then the earliest deadline. */
  readonly times: Float64Array;
  readonly deadlines: Float64Array;
  /** Set by `now`. Clear it to learn whether some code depends on the time. */
  consulted = false;
  /** Few events wait at once and the busiest are due soonest, so a sorted list beats a heap. */
  private readonly following: Uint16Array;
  private readonly handlers: (() => void)[] = [() => {}];
  private readonly settleListeners: (() => void)[] = [];

  constructor(arena: Arena) {
    this.times = arena.f64(2);
    this.deadlines = arena.f64(MAX_SLOTS).fill(NEVER);
    this.following = arena.u16(MAX_SLOTS);
    this.times[NEXT] = NEVER;
  }

  get now(): number {
    this.consulted = true;
    return this.times[NOW];
  }

  /** Whether an event is still to fire at this very instant. */
  get due(): boolean {
    return this.times[NEXT] <= this.times[NOW];
  }

  /** The earliest deadline. Nothing but the processors changes state before it. */
  get next(): number {
    return this.times[NEXT];
  }

  /** Makes a slot. Call it only while the machine is being built. */
  event(handler: () => void): ScheduledEvent {
    if (this.handlers.length === MAX_SLOTS) throw new RangeError('This board has too many parts to schedule.');
    return new ScheduledEvent(this, this.handlers.push(handler) - 1);
  }

  /** Fires every event due up to and including `time`, each at its own deadline. Time never goes back. */
  advanceTo(time: number): void {
    const { times } = this;
    while (times[NEXT] <= time) this.fireNext();
    if (time > times[NOW]) times[NOW] = time;
  }

  /** Jumps to the earliest deadline and fires that one event. One must be waiting. */
  fireNext(): void {
    const { times, deadlines, following } = this;
    const slot = following[HEAD];
    times[NOW] = deadlines[slot];
    deadlines[slot] = NEVER;
    following[HEAD] = following[slot];
    following[slot] = HEAD;
    times[NEXT] = deadlines[following[HEAD]];
    this.handlers[slot]();
  }

  /**
   * For a device that works lazily: it catches up here, whenever a run stops, so that looking at it changes nothing.
   * The state it reaches must not depend on how often that happens.
   */
  onSettle(listener: () => void): void {
    this.settleListeners.push(listener);
  }

  settle(): void {
    for (const listener of this.settleListeners) listener();
  }

  /** Shows another time, for telling observers late of what happened then. Put the true time back straight after. */
  pretend(time: number): void {
    this.times[NOW] = time;
  }

  /** Use a ScheduledEvent's methods instead. */
  place(slot: number, time: number): void {
    const { times, deadlines, following } = this;
    if (deadlines[slot] !== NEVER) {
      let before = HEAD;
      while (following[before] !== slot) before = following[before];
      following[before] = following[slot];
      following[slot] = HEAD;
    }
    const deadline = time > times[NOW] ? time : times[NOW];
    deadlines[slot] = deadline;
    if (deadline !== NEVER) {
      let before = HEAD;
      let after = following[HEAD];
      while (deadlines[after] < deadline || (deadlines[after] === deadline && after < slot)) {
        before = after;
        after = following[after];
      }
      following[before] = slot;
      following[slot] = after;
    }
    times[NEXT] = deadlines[following[HEAD]];
  }
}
