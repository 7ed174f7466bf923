// The gate on each block's clock: WAKE_EN opens it while the chip is awake, and SLEEP_EN while both cores sleep deeply.
import type { Arena } from '../../../sim/arena.ts';
import { Clock } from '../../../sim/clock.ts';
import type { Device } from '../../../sim/device.ts';
import type { Line } from '../../../sim/line.ts';
import type { Scheduler } from '../../../sim/scheduler.ts';
import type { Warn } from '../../../sim/warning.ts';

/** Gives `source` as it is behind the named gates, such as `CLK_PERI_UART0`. Any one of them stops it. */
export type Gate = (source: Clock, ...branches: string[]) => Clock;

export function createGates(arena: Arena, scheduler: Scheduler, device: Device, asleep: Line, warn: Warn): Gate {
  const banks = [0, 1].map((n) => ({
    wake: device.register(`WAKE_EN${n}`),
    sleep: device.register(`SLEEP_EN${n}`),
    modelled: 0,
  }));
  const open = (n: number): number => (asleep.high ? banks[n].sleep : banks[n].wake).value;
  const followers: (() => void)[] = [];
  const update = (): void => followers.forEach((follow) => follow());

  banks.forEach((bank, n) => {
    device.register(`ENABLED${n}`).computed(() => open(n));
    bank.sleep.onWrite(update);
    bank.wake.onWrite((word, before) => {
      const ignored = bank.wake.def.fields.find(({ mask }) => mask & before & ~word & ~bank.modelled);
      if (ignored) {
        warn({
          id: 'not-modelled',
          message: `The ${ignored.name} gate is not modelled: that block keeps its clock here, though a real one would stop.`,
          fix: 'Make sure that the program does not use the block after closing its gate.',
          register: `CLOCKS.WAKE_EN${n}`,
        });
      }
      update();
    });
  });
  asleep.onChange(() => banks.some(({ wake, sleep }) => wake.value !== sleep.value) && update());
  device.onReset(update);

  return (source, ...branches) => {
    const clock = new Clock(arena, scheduler);
    const masks = banks.map((bank) => {
      const mask = bank.wake.def.fields.reduce((all, def) => (branches.includes(def.name) ? all | def.mask : all), 0);
      bank.modelled |= mask;
      return mask;
    });
    const follow = (): void =>
      masks.every((mask, n) => (open(n) & mask) === mask) ? clock.follow(source) : clock.setHz(0);
    followers.push(follow);
    source.onChange(follow);
    follow();
    return clock;
  };
}
