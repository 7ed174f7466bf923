// The watchdog, and the tick that it shares with the timer and SysTick.
//
// The countdown drops by two on each tick, as on the real chip (erratum RP2040-E1).
import { WATCHDOG } from '../../../registers/rp2040/watchdog.ts';
import type { Arena } from '../../../sim/arena.ts';
import { Clock } from '../../../sim/clock.ts';
import { Device } from '../../../sim/device.ts';
import type { Scheduler } from '../../../sim/scheduler.ts';

const STEP = 2;

export interface WatchdogWiring {
  readonly arena: Arena;
  readonly scheduler: Scheduler;
  /** clk_ref. */
  readonly reference: Clock;
  /** Called between instructions. */
  readonly fired: () => void;
}

export interface Watchdog {
  readonly device: Device;
  readonly tick: Clock;
}

export function createWatchdog({ arena, scheduler, reference, fired }: WatchdogWiring): Watchdog {
  const device = new Device(arena, WATCHDOG);
  const tick = new Clock(arena, scheduler);
  const state = arena.struct({ count: 'u32', since: 'f64' });
  const control = device.register('CTRL');
  const [time, enable, trigger] = ['TIME', 'ENABLE', 'TRIGGER'].map((name) => control.field(name));
  const divider = device.register('TICK');
  const [cycles, tickEnable, running, count] = ['CYCLES', 'ENABLE', 'RUNNING', 'COUNT'].map((name) =>
    divider.field(name),
  );

  function fire(reason: 'TIMER' | 'FORCE'): void {
    enable.on = false;
    load(0);
    device.register('REASON').value = device.field('REASON', reason).place(true);
    fired();
  }
  const expiry = tick.event(() => fire('TIMER'));
  const forced = scheduler.event(() => fire('FORCE'));
  const left = (): number => Math.max(0, state.count - (expiry.pending ? STEP * (tick.cycles - state.since) : 0));

  function load(value: number): void {
    state.count = value;
    state.since = tick.cycles;
    if (enable.on) expiry.after(Math.max(1, Math.ceil(value / STEP)));
    else expiry.cancel();
  }
  const updateTick = (): void => tick.setHz(tickEnable.on && cycles.on ? reference.hz / cycles.value : 0);

  control
    .computed(() => control.value | time.place(left()))
    .onWrite((word) => {
      load(left());
      if (trigger.of(word)) forced.after(0);
    });
  device.register('LOAD').onWrite((word) => load(time.of(word)));
  divider
    .computed(() => {
      if (tick.hz === 0) return divider.value;
      const untilNext = reference.cyclesAt(tick.timeOf(tick.cycles + 1)) - reference.cycles;
      return divider.value | running.place(true) | count.place(untilNext);
    })
    .onWrite(updateTick);
  reference.onChange(updateTick);
  device.onReset(() => {
    forced.cancel();
    updateTick();
    load(0);
  });
  return { device, tick };
}
