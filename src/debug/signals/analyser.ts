// Chooses the stretch of time that the logic analyser shows, and keeps that stretch from being forgotten.
import type { Machine } from '../../board/machine.ts';
import { MICROSECOND } from '../../sim/time.ts';
import type { Range } from './outline.ts';
import type { Wave } from './wave.ts';

export interface Trigger {
  readonly kind: 'trigger';
  readonly pin: number;
  /** The level that the edge goes to, or null for either. */
  readonly high: boolean | null;
  /** Stays on the first such edge from now on. Otherwise it shows the latest. */
  readonly once: boolean;
}

export type Aim =
  /** From the first remembered edge to the last. */
  | { readonly kind: 'fit' }
  | { readonly kind: 'live' }
  /** `time` is in the middle. */
  | { readonly kind: 'held'; readonly time: number }
  | Trigger;

export interface Framing extends Range {
  /** The edge that the trigger found. */
  readonly triggeredAt: number | null;
}

/** The share of the screen that comes before a trigger's edge. */
const LEAD_IN = 0.1;
const FIT_MARGIN = 0.03;
/** A full wave forgets its first half. It is copied unless an eighth would be left before the moment of interest. */
const SAFE_AFTER = 5 / 8;

export class Analyser {
  /** The pins' histories. One that has moved past the moment of interest is replaced by a copy from before it did. */
  waves: Wave[];
  private aim: Aim = { kind: 'fit' };
  private moment: number | null = null;
  private disarm: (() => void) | null = null;

  constructor(
    private readonly machine: Machine,
    private readonly live: readonly Wave[],
  ) {
    this.waves = [...live];
    live.forEach((wave, pin) => {
      wave.onFull = () => {
        const threatened = this.moment !== null && wave.times[wave.length * SAFE_AFTER] > this.moment;
        if (threatened && this.waves[pin] === wave) this.waves[pin] = wave.copy();
      };
    });
  }

  setAim(aim: Aim): void {
    this.disarm?.();
    this.aim = aim;
    this.moment = aim.kind === 'held' ? aim.time : null;
    this.waves = this.waves.map((wave, pin) => (aim.kind === 'held' && aim.time <= wave.until ? wave : this.live[pin]));
    if (aim.kind === 'trigger' && aim.once) this.arm(aim);
  }

  /** `span` is the width of the screen in nanoseconds. To fit, it is taken from `pins` and ends no sooner than `atLeast`. */
  frame(span: number, pins: readonly number[], atLeast = 0): Framing {
    const { aim, machine } = this;
    const starting = (from: number, triggeredAt: number | null = null): Framing => ({
      from,
      to: from + span,
      triggeredAt,
    });
    if (aim.kind === 'fit') return { ...this.fit(pins, atLeast), triggeredAt: null };
    if (aim.kind === 'held') return starting(aim.time - span / 2);
    const edge = aim.kind === 'live' ? null : aim.once ? this.moment : this.latestEdge(aim, span);
    return edge === null ? starting(Math.max(0, machine.now - span)) : starting(edge - LEAD_IN * span, edge);
  }

  /** An edge with a full screen after it is preferred, since a picture that is still being drawn would flicker. */
  private latestEdge({ pin, high }: Trigger, span: number): number | null {
    const wave = this.live[pin];
    const unfilled = this.machine.now - (1 - LEAD_IN) * span;
    return wave.findEdge(unfilled, high, -1) ?? wave.findEdge(unfilled - 1, high, 1);
  }

  private fit(pins: readonly number[], atLeast: number): Range {
    const edges = (time: number, direction: 1 | -1): number[] =>
      pins.flatMap((pin) => this.waves[pin].findEdge(time, null, direction) ?? []);
    const [first, last] = [Math.min(...edges(-1, 1)), Math.max(atLeast, ...edges(Infinity, -1))];
    if (first === Infinity) return { from: 0, to: Math.max(this.machine.now, MICROSECOND) };
    const margin = Math.max(FIT_MARGIN * (last - first), first === last ? MICROSECOND : 1);
    return { from: first - margin, to: last + margin };
  }

  private arm({ pin, high }: Trigger): void {
    const net = this.machine.nets[pin];
    let before = net.high;
    this.disarm = net.observe(() => {
      if (net.high === before) return;
      before = net.high;
      if (high !== null && before !== high) return;
      this.moment = this.machine.now;
      this.disarm!();
    });
  }
}
