// The SPI as master: one step every half clock period.

import type { Arena } from '../../../sim/arena.ts';
import type { Clock } from '../../../sim/clock.ts';
import { Format, type FrameListener, type SpiLink, type SpiRole } from './link.ts';

enum Step {
  Idle,
  /** The second half of the TI format's frame pulse. */
  Sync,
  Shift,
  Sample,
  Trail,
  Deselect,
  /** The select line's least time high. */
  Gap,
}

export interface SpiMaster extends SpiRole {
  /** Begins a frame, if it is idle and has one. */
  start(): void;
}

export function createMaster(arena: Arena, clock: Clock, link: SpiLink, listener: FrameListener): SpiMaster {
  const { tx, sck, select, dataOut, dataIn } = link;
  const state = arena.struct({ step: 'i32', out: 'i32', in: 'i32', bitsLeft: 'i32', announced: 'bool' });
  const halfPeriod = clock.event(run);

  function next(step: Step): void {
    state.step = step;
    halfPeriod.after(Math.max(1, link.halfPeriod));
  }

  function load(): void {
    const frame = tx.pop();
    state.out = link.format === Format.Microwire ? (frame & 0xff) << (link.dataBits + 1) : frame;
    state.in = 0;
    state.bitsLeft = link.frameBits;
    listener.taken();
  }

  function start(): void {
    if (state.step !== Step.Idle || tx.empty || !link.enabled || link.halfPeriod === 0) return;
    const pulsed = link.format === Format.Ti;
    next(pulsed ? Step.Sync : Step.Shift);
    load();
    select.drive(pulsed);
    if (pulsed) sck.drive(true);
  }

  function shift(): void {
    state.bitsLeft--;
    sck.drive(link.shiftLevel);
    dataOut.drive(((state.out >> state.bitsLeft) & 1) === 1);
    if (link.format !== Format.Ti) return;
    // The next frame's pulse overlaps this one's last bit.
    state.announced = state.bitsLeft === 0 && !tx.empty;
    select.drive(state.announced);
  }

  function sample(): Step {
    state.in = (state.in << 1) | (link.loopback ? (state.out >> state.bitsLeft) & 1 : Number(dataIn.high));
    sck.drive(!link.shiftLevel);
    if (state.bitsLeft > 0) return Step.Shift;
    listener.received(state.in & link.dataMask);
    const runsOn = link.format === Format.Ti ? state.announced : !link.pulsesSelect && !tx.empty;
    if (!runsOn) return Step.Trail;
    load();
    return Step.Shift;
  }

  function idlePins(): void {
    sck.drive(link.clockIdlesHigh);
    select.drive(link.format !== Format.Ti);
    dataOut.drive(false);
  }

  function run(): void {
    switch (state.step) {
      case Step.Sync:
        sck.drive(false);
        return next(Step.Shift);
      case Step.Shift:
        shift();
        return next(Step.Sample);
      case Step.Sample:
        return next(sample());
      case Step.Trail:
        sck.drive(link.clockIdlesHigh);
        return next(Step.Deselect);
      case Step.Deselect:
        idlePins();
        return next(Step.Gap);
      default:
        state.step = Step.Idle;
        return start();
    }
  }

  return {
    start,
    get busy() {
      return state.step !== Step.Idle && state.step !== Step.Gap;
    },
    rest() {
      state.zero();
      halfPeriod.cancel();
      if (!link.isSlave) idlePins();
    },
  };
}
