// What the crystal and the ring oscillator share: a coded enable, dormant mode, a start-up wait and a countdown.
import type { Arena } from '../../../sim/arena.ts';
import { Clock } from '../../../sim/clock.ts';
import type { Device } from '../../../sim/device.ts';
import type { Line } from '../../../sim/line.ts';
import type { Scheduler } from '../../../sim/scheduler.ts';

export const ENABLE_CODE = 0xfab;
export const DISABLE_CODE = 0xd1e;
const DORMANT_CODE = 0x636f6d61;
const WAKE_CODE = 0x77616b65;

export interface OscillatorWiring {
  readonly arena: Arena;
  readonly scheduler: Scheduler;
  /** Any of these ends dormant mode. */
  readonly wakers: readonly Line[];
}

export interface Oscillator {
  readonly device: Device;
  readonly output: Clock;
  /** Paused on purpose, or starting again after that. */
  readonly dormant: boolean;
}

export interface OscillatorModel {
  /** CTRL at power-on. */
  readonly control: number;
  readonly ranges: readonly number[];
  hz(): number;
  startUpNanoseconds(): number;
}

/** `update` must be called when anything changes that the model's answers depend on. */
export function createOscillator(
  { arena, scheduler, wakers }: OscillatorWiring,
  device: Device,
  model: OscillatorModel,
): Oscillator & { update(): void } {
  const output = new Clock(arena, scheduler);
  const state = arena.struct({ powered: 'bool', poweredAt: 'f64', dormant: 'bool', countEnd: 'f64' });
  const enable = device.field('CTRL', 'ENABLE');
  const range = device.field('CTRL', 'FREQ_RANGE');
  const [enabled, stable, badWrite] = ['ENABLED', 'STABLE', 'BADWRITE'].map((name) => device.field('STATUS', name));
  const dormant = device.register('DORMANT');
  const settled = scheduler.event(update);

  function update(): void {
    if (wakers.some((line) => line.high)) dormant.value = WAKE_CODE;
    enabled.on = enable.value !== DISABLE_CODE;
    const powered = enabled.on && dormant.value !== DORMANT_CODE;
    if (powered && !state.powered) state.poweredAt = scheduler.now;
    state.powered = powered;
    const readyAt = state.poweredAt + Math.round(model.startUpNanoseconds());
    stable.on = powered && (stable.on || scheduler.now >= readyAt);
    state.dormant = dormant.value === DORMANT_CODE || (state.dormant && !stable.on);
    if (powered && !stable.on) settled.at(readyAt);
    else settled.cancel();
    output.setHz(stable.on ? model.hz() : 0);
  }

  device.register('CTRL').onWrite((_, before) => {
    const validRange = model.ranges.includes(range.value);
    if (!validRange) range.value = range.of(before);
    if (!validRange || (enable.value !== ENABLE_CODE && enable.value !== DISABLE_CODE)) badWrite.on = true;
    update();
  });
  dormant.onWrite((code) => {
    if (code !== DORMANT_CODE && code !== WAKE_CODE) {
      badWrite.on = true;
      dormant.value = WAKE_CODE;
    }
    update();
  });
  device
    .register('COUNT')
    .computed(() => Math.max(0, state.countEnd - output.cycles))
    .onWrite((count) => (state.countEnd = output.cycles + (count & 0xff)));
  for (const line of wakers) line.onChange(update);
  device.onReset(() => {
    state.zero();
    device.register('CTRL').value = model.control;
    dormant.value = WAKE_CODE;
    update();
  });

  return {
    device,
    output,
    update,
    get dormant() {
      return state.dormant;
    },
  };
}
