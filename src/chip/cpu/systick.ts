// SysTick: a 24-bit counter that counts down on clk_sys or on the 1 µs tick, and reloads on the edge after it meets 0.

import type { Arena } from '../../sim/arena.ts';
import type { Clock } from '../../sim/clock.ts';
import type { Device } from '../../sim/device.ts';

export interface SysTickWiring {
  readonly arena: Arena;
  readonly ppb: Device;
  readonly clock: Clock;
  readonly tick: Clock;
  readonly raise: () => void;
}

const ENABLE = 1;
const INTERRUPT = 2;
const USE_PROCESSOR_CLOCK = 4;
const COUNTFLAG = 1 << 16;

export function createSysTick({ arena, ppb, clock, tick, raise }: SysTickWiring): void {
  /** The counter held `value` at edge `edge`, and has run with `control` and `reload` ever since. */
  const state = arena.struct({ edge: 'f64', value: 'u32', reload: 'u32', control: 'u32', counted: 'bool' });
  const control = ppb.register('SYST_CSR');
  const reload = ppb.register('SYST_RVR');
  const [onTick, onClock] = [tick, clock].map((source) => source.event(expire));

  const source = (): Clock => (state.control & USE_PROCESSOR_CLOCK ? clock : tick);
  const elapsed = (): number => (state.control & ENABLE ? source().cycles - state.edge : 0);
  /** Edges from `state.edge` until the count next goes from 1 to 0. */
  const untilZero = (): number => state.value || (state.reload === 0 ? Infinity : state.reload + 1);
  const counted = (): boolean => state.counted || elapsed() >= untilZero();

  function current(): number {
    const beyond = elapsed() - state.value;
    return beyond <= 0 ? -beyond : state.reload - ((beyond - 1) % (state.reload + 1));
  }

  /** Moves the reference point to the present, and takes up the registers' settings from there. */
  function restart(value: number, hasCounted: boolean): void {
    state.value = value;
    state.counted = hasCounted;
    state.reload = reload.value;
    state.control = control.value;
    state.edge = source().cycles;
    const [used, unused] = state.control & USE_PROCESSOR_CLOCK ? [onClock, onTick] : [onTick, onClock];
    if (unused.pending) unused.cancel();
    if (state.control & ENABLE && state.control & INTERRUPT) used.at(state.edge + untilZero());
    else if (used.pending) used.cancel();
  }

  function expire(): void {
    restart(current(), true);
    raise();
  }

  control
    .computed(() => control.value | (counted() ? COUNTFLAG : 0))
    .afterRead(() => counted() && restart(current(), false))
    .onWrite(() => restart(current(), counted()));
  reload.onWrite(() => restart(current(), counted()));
  ppb
    .register('SYST_CVR')
    .computed(current)
    .onWrite(() => restart(0, false));
  ppb.onReset(() => restart(0, false));
}
