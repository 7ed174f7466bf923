// One PWM slice: a divider, a counter and two outputs. It wakes only for a wrap, or for an edge that reaches a pin.

import type { Arena } from '../../sim/arena.ts';
import type { Clock } from '../../sim/clock.ts';
import type { Device } from '../../sim/device.ts';
import type { Field } from '../../sim/register.ts';
import type { Warning } from '../../sim/warning.ts';
import type { SecondLooks } from '../second-look.ts';
import { type FunctionPort, PIN_COUNT } from './gpio/port.ts';
import { PwmCounter } from './pwm-counter.ts';

/** The divider has four fraction bits. */
const UNIT = 16;
const LARGEST_DIVIDER = 256 * UNIT;
/** Programs often start a slice first and choose its pins afterwards. */
const GRACE_CYCLES = 100_000;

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
}

export function createSlice(wiring: SliceWiring, device: Device, index: number, onWrap: () => void): Slice {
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
    levelA: 'i32', levelB: 'i32', selected: 'i32', inputHigh: 'bool',
  });
  const wake = clock.event((cycle) => {
    catchUp(cycle);
    carryOn();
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

  function catchUp(cycle = clock.cycles): void {
    state.sixteenths = progressAt(cycle);
    state.since = cycle;
    while (state.sixteenths >= state.divider) {
      const ticks = Math.min(ticksIn(state.sixteenths), counter.ticksToWrap);
      state.sixteenths -= ticks * state.divider;
      if (!counter.advance(ticks)) break;
      latch();
      onWrap();
    }
  }

  function carryOn(): void {
    const drivesB = source.value === Source.Clock;
    state.clocked = enable.on && (drivesB || (source.value === Source.ClockWhileHigh && state.inputHigh));
    if (state.clocked) {
      let ticks = counter.ticksToWrap;
      if (a.routed) ticks = Math.min(ticks, counter.ticksToCross(state.levelA));
      if (b.routed && drivesB) ticks = Math.min(ticks, counter.ticksToCross(state.levelB));
      wake.at(state.since + Math.ceil((ticks * state.divider - state.sixteenths) / UNIT));
    } else wake.cancel();

    const { count } = counter.state;
    const levelA = count < state.levelA !== invertA.on ? a.mask : 0;
    const levelB = count < state.levelB !== invertB.on ? b.mask : 0;
    port.drive(pins, levelA | levelB, drivesB ? pins : a.mask);
  }

  function refresh(): void {
    catchUp();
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
    catchUp();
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
    catchUp();
    carryOn();
  });
  csr.onWrite((written) => {
    csr.value |= written & (retard.mask | advance.mask);
    refresh();
  });
  for (const register of [div, cc, top]) register.onWrite(refresh);
  ctr.computed(() => counter.countAfter(ticksIn(progressAt(clock.cycles))));
  ctr.onWrite(() => {
    catchUp();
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
  return { enable, refresh };
}
