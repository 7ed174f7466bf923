import type { Arena } from '../sim/arena.ts';
import { Line } from '../sim/line.ts';
import type { Scheduler } from '../sim/scheduler.ts';
import type { Warn } from '../sim/warning.ts';
import { type ClockTree, createClocks } from './peripherals/clocks/clocks.ts';
import { createGates, type Gate } from './peripherals/clocks/gates.ts';
import type { Oscillator } from './peripherals/clocks/oscillator.ts';
import { createPll, type Pll } from './peripherals/clocks/pll.ts';
import { createRosc } from './peripherals/clocks/rosc.ts';
import { createXosc } from './peripherals/clocks/xosc.ts';
import type { Signals } from './signals.ts';

/** The same in every run, so that a run can be repeated. */
const RANDOM_SEED = 0x2040;

/** Everything that makes a clock, from the oscillators to the gates. */
export interface Clocking {
  readonly xosc: Oscillator;
  readonly rosc: Oscillator;
  readonly pllSys: Pll;
  readonly pllUsb: Pll;
  readonly tree: ClockTree;
  readonly gate: Gate;
  /** From the pins: ends dormant mode. */
  readonly wake: Line;
  /** From the cores: both sleep deeply. */
  readonly asleep: Line;
}

export function createClocking(arena: Arena, scheduler: Scheduler, signals: Signals, warn: Warn): Clocking {
  const [wake, asleep] = [new Line(arena), new Line(arena)];
  const wiring = { arena, scheduler, wakers: [wake, signals.irq('RTC_IRQ')] };
  const [xosc, rosc] = [createXosc(wiring), createRosc(wiring, RANDOM_SEED)];
  const [pllSys, pllUsb] = [0, 1].map(() => createPll(arena, scheduler, xosc.output));
  const sources = { xosc, rosc, pllSys: pllSys.output, pllUsb: pllUsb.output };
  const tree = createClocks({ arena, scheduler, ...sources, irq: signals.irq('CLOCKS_IRQ'), warn });
  return {
    xosc,
    rosc,
    pllSys,
    pllUsb,
    tree,
    wake,
    asleep,
    gate: createGates(arena, scheduler, tree.device, asleep, warn),
  };
}
