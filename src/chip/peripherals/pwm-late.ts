// A fast PWM slice that nothing reacts to runs without events. This works out afterwards what it did.

import { bitsOf } from '../../sim/bits.ts';
import type { Clock } from '../../sim/clock.ts';
import type { FunctionPort } from './gpio/port.ts';
import type { PwmCounter } from './pwm-counter.ts';

/** A slice, as it stood when it last caught up. */
export interface LateSlice {
  readonly counter: PwmCounter;
  /** The pins of outputs A and B, and the count at which each changes. */
  outputs(): readonly (readonly [pins: number, level: number])[];
  /** What its pins should show. */
  levels(): number;
  /** The cycle of the next wrap, or of the next edge on a pin. */
  nextChange(): number;
  cycleOfTick(ticks: number): number;
  ticksUntil(cycle: number): number;
  /** Says whether it wrapped on the way. */
  advanceTo(cycle: number): boolean;
  /** Leaves out whole periods. */
  skip(ticks: number): void;
}

/** Brings a slice up to `cycle`, and passes on the edges that it made on `pins` meanwhile. */
export function replaySlice(slice: LateSlice, port: FunctionPort, clock: Clock, pins: number, cycle: number): void {
  const observed = port.late.observed(pins);
  let [rose, fell, levels] = [0, 0, slice.levels()];
  for (let next = slice.nextChange(); next <= cycle; next = slice.nextChange()) {
    const wrapped = slice.advanceTo(next);
    const changed = (levels ^ slice.levels()) & pins;
    levels ^= changed;
    rose |= changed & levels;
    fell |= changed & ~levels;
    port.showEdges(clock.timeOf(next), changed & observed, levels);
    if (!wrapped) continue;

    // From a wrap on, every period is the same.
    const { period, state } = slice.counter;
    const periods = Math.floor(slice.ticksUntil(cycle) / period);
    if (periods === 0) continue;
    for (const [output, level] of slice.outputs()) {
      if (level === 0 || level > state.top) continue;
      rose |= output & pins;
      fell |= output & pins;
      const back = state.phaseCorrect ? period - level : period;
      const timeOf = (edge: number): number =>
        clock.timeOf(slice.cycleOfTick((edge >>> 1) * period + (edge & 1 ? back : level)));
      for (const pin of bitsOf(output & observed)) port.showTrain(pin, 2 * periods, timeOf);
    }
    slice.skip(periods * period);
  }
  slice.advanceTo(cycle);
  port.settleLate(rose, fell, levels);
}
