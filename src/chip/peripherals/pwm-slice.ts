// One PWM slice: a divider, a counter and two outputs. It wakes only for a wrap, or for an edge that reaches a pin,
// and a fast one not even for those while nothing would react to them.

import type { Arena } from '../../sim/arena.ts';
import type { Clock } from '../../sim/clock.ts';
import type { Device } from '../../sim/device.ts';
import type { Field } from '../../sim/register.ts';
import type { Warning } from '../../sim/warning.ts';
import type { SecondLooks } from '../second-look.ts';
import { HEARTBEAT_CYCLES } from './gpio/late-pins.ts';
import { type FunctionPort, PIN_COUNT } from './gpio/port.ts';
import { PwmCounter } from './pwm-counter.ts';
import { type LateSlice, replaySlice } from './pwm-late.ts';

/** The divider has four fraction bits. */
const UNIT = 16;
const LARGEST_DIVIDER = 256 * UNIT;
/** Programs often start a slice first and choose its pins afterwards. */
const GRACE_CYCLES = 100_000;

/** A longer period than this, in cycles, makes too few events to be worth saving. */
const LONGEST_LATE_PERIOD = 4096;

/** CSR.DIVMODE: what feeds the divider. All but the first make pin B an input. */
enum Source {
  Clock,
  ClockWhileHigh,
  RisingEdges,
  FallingEdges,
}

export interface SliceWiring {
  readonly arena: Arena;
  readonly clock: Clock;
  readonly port: FunctionPort;
  readonly secondLook: SecondLooks;
}

export interface Slice {
  readonly enable: Field;
  /** Takes up whatever has changed in its registers. */
  refresh(): void;
  /** All its pins while it is running late, and otherwise none. */
  heldBack(): number;
  /** Works out what it has done while running late. */
  catchUp(): void;
  /** Catches up, and is on time at least until its next wrap or edge. */
  recall(): void;
}

/** What a slice needs of the block. */
export interface SliceHost {
  wrapped(late: boolean): void;
  /** Whether an interrupt or a DMA channel must hear of the next wrap on time. */
  awaitsWrap(): boolean;
  heldBackChanged(): void;
}

export function createSlice(wiring: SliceWiring, device: Device, index: number, host: SliceHost): Slice {
  const { arena, clock, port, secondLook } = wiring;
  const [csr, div, ctr, cc, top] = ['CSR', 'DIV', 'CTR', 'CC', 'TOP'].map((name) =>
    device.register(`CH${index}_${name}`),
  );
  const [enable, phaseCorrect, invertA, invertB] = ['EN', 'PH_CORRECT', 'A_INV', 'B_INV'].map((name) =>
    csr.field(name),
  );
  const [source, retard, advance] = ['DIVMODE', 'PH_RET', 'PH_ADV'].map((name) => csr.field(name));
  const pinsFrom = (first: number): number[] => [first, first + 16].filter((pin) => pin < PIN_COUNT);
  const [a, b] = [0, 1].map((output) => port.signal(pinsFrom(2 * index + output), false));
  const pins = a.mask | b.mask;
  const counter = new PwmCounter(arena);
  // `sixteenths` is the divider's progress towards its next tick, as of the cycle `since`.
  // prettier-ignore
  const state = arena.struct({
    since: 'f64', sixteenths: 'f64', divider: 'i32', clocked: 'bool',
    levelA: 'i32', levelB: 'i32', selected: 'i32', inputHigh: 'bool', late: 'bool',
  });
  const wake = clock.event((cycle) => {
    if (state.late) catchUp();
    else advanceTo(cycle);
    carryOn();
    setLate(mayRunLate());
    if (state.late) wake.at(cycle + HEARTBEAT_CYCLES);
  });

  function progressAt(cycle: number): number {
    return state.sixteenths + (state.clocked ? UNIT * (cycle - state.since) : 0);
  }

  function ticksIn(sixteenths: number): number {
    return Math.max(0, Math.floor(sixteenths / state.divider));
  }

  /** CC and TOP are double buffered: a running slice takes them up only as it wraps. */
  function latch(): void {
    counter.state.top = top.value;
    state.levelA = cc.value & 0xffff;
    state.levelB = cc.value >>> 16;
  }

  function advanceTo(cycle = clock.cycles): boolean {
    let wrapped = false;
    state.sixteenths = progressAt(cycle);
    state.since = cycle;
    while (state.sixteenths >= state.divider) {
      const ticks = Math.min(ticksIn(state.sixteenths), counter.ticksToWrap);
      state.sixteenths -= ticks * state.divider;
      if (!counter.advance(ticks)) break;
      latch();
      wrapped = true;
      host.wrapped(state.late);
    }
    return wrapped;
  }

  function cycleOfTick(ticks: number): number {
    return state.since + Math.ceil((ticks * state.divider - state.sixteenths) / UNIT);
  }

  function nextChange(): number {
    let ticks = counter.ticksToWrap;
    if (a.routed) ticks = Math.min(ticks, counter.ticksToCross(state.levelA));
    if (b.routed && source.value === Source.Clock) ticks = Math.min(ticks, counter.ticksToCross(state.levelB));
    return cycleOfTick(ticks);
  }

  function levels(): number {
    const { count } = counter.state;
    return (count < state.levelA !== invertA.on ? a.mask : 0) | (count < state.levelB !== invertB.on ? b.mask : 0);
  }

  function carryOn(): void {
    const drivesB = source.value === Source.Clock;
    state.clocked = enable.on && (drivesB || (source.value === Source.ClockWhileHigh && state.inputHigh));
    if (state.clocked) wake.at(nextChange());
    else wake.cancel();
    port.drive(pins, levels(), drivesB ? pins : a.mask);
  }

  const lateSlice: LateSlice = {
    ...{ counter, levels, nextChange, cycleOfTick, advanceTo },
    outputs: () => [
      [a.mask, state.levelA],
      [b.mask, state.levelB],
    ],
    ticksUntil: (cycle) => ticksIn(progressAt(cycle)),
    skip: (ticks) => void (state.sixteenths -= ticks * state.divider),
  };

  function mayRunLate(): boolean {
    if (source.value !== Source.Clock || counter.period * state.divider > LONGEST_LATE_PERIOD * UNIT) return false;
    const routed = pins & port.selected;
    return port.late.unheeded(routed) === routed && !host.awaitsWrap();
  }

  function setLate(late: boolean): void {
    if (late === state.late) return;
    state.late = late;
    host.heldBackChanged();
  }

  function catchUp(): void {
    if (!state.late) return;
    replaySlice(lateSlice, port, clock, pins & port.selected, clock.cycles);
    port.drive(pins, levels(), pins);
  }

  function recall(): void {
    if (!state.late) return;
    catchUp();
    setLate(false);
    carryOn();
  }

  function refresh(): void {
    advanceTo();
    port.ignore(a.mask, true);
    port.ignore(b.mask, source.value === Source.Clock);
    state.inputHigh = b.high;
    state.divider = div.value < UNIT ? LARGEST_DIVIDER + div.value : div.value;
    state.sixteenths = enable.on ? Math.min(state.sixteenths, state.divider - 1) : 0;
    counter.state.phaseCorrect = phaseCorrect.on;
    if (!phaseCorrect.on) counter.state.down = false;
    if (enable.on) nudge();
    else latch();
    carryOn();
    if (unrouted()) look.suspect();
  }

  /** An extra tick needs a cycle that has none, so at full speed PH_ADV never clears. */
  function nudge(): void {
    if (retard.on) state.sixteenths -= state.divider;
    retard.on = false;
    if (!advance.on || (state.divider === UNIT && source.value === Source.Clock)) return;
    advance.on = false;
    state.sixteenths += state.divider;
    advanceTo();
  }

  /** A slice with no level set is being used as a timer, and needs no pin. */
  function unrouted(): boolean {
    if (!enable.on) return false;
    if (source.value !== Source.Clock) return !b.routed;
    return cc.value !== 0 && !(cc.value & 0xffff && a.routed) && !(cc.value >>> 16 && b.routed);
  }

  const look = secondLook((): Warning | null => {
    if (!unrouted()) return null;
    const counting = source.value !== Source.Clock;
    const signal = !counting && cc.value & 0xffff ? a : b;
    const role = counting ? 'counts its B input' : `makes pulses on output ${signal === a ? 'A' : 'B'}`;
    const [pin] = signal.pins;
    return {
      id: 'pin-not-routed',
      message: `PWM slice ${index} ${role}, but the function of GP${signal.pins.join(' or GP')} is not PWM.`,
      fix: `Call gpio_set_function(${pin}, GPIO_FUNC_PWM), or write 4 to that pin's FUNCSEL.`,
      register: `IO_BANK0.GPIO${pin}_CTRL`,
      pin,
    };
  }, GRACE_CYCLES);

  port.onChange(pins, () => {
    const edge = b.high !== state.inputHigh;
    const rerouted = (port.selected & pins) !== state.selected;
    state.inputHigh = b.high;
    state.selected = port.selected & pins;
    if (!rerouted && !(edge && source.value !== Source.Clock)) return;
    const counted = state.inputHigh ? Source.RisingEdges : Source.FallingEdges;
    if (edge && enable.on && source.value === counted && clock.hz > 0) state.sixteenths += UNIT;
    advanceTo();
    carryOn();
  });
  csr.onWrite((written) => {
    csr.value |= written & (retard.mask | advance.mask);
    refresh();
  });
  for (const register of [div, cc, top]) register.onWrite(refresh);
  ctr.computed(() => counter.countAfter(ticksIn(progressAt(clock.cycles))));
  ctr.onWrite(() => {
    advanceTo();
    counter.state.count = ctr.value;
    carryOn();
  });
  device.onReset(() => {
    counter.state.zero();
    state.clocked = false;
    state.sixteenths = 0;
    state.divider = UNIT;
    refresh();
  });
  return { enable, refresh, catchUp, recall, heldBack: () => (state.late ? pins : 0) };
}
