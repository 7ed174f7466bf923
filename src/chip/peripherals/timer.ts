// The 64-bit count of ticks, and four alarms that each fire on an exact match with its low half.
//
// DBGPAUSE has nothing to do: a debugger here stops all of time at once.
import { TIMER } from '../../registers/rp2040/timer.ts';
import type { Arena } from '../../sim/arena.ts';
import { Clock } from '../../sim/clock.ts';
import { Device } from '../../sim/device.ts';
import { interruptStatus } from '../../sim/interrupt-status.ts';
import type { Line } from '../../sim/line.ts';
import type { Scheduler } from '../../sim/scheduler.ts';
import type { SecondLooks } from '../second-look.ts';

const WRAP = 2 ** 32;
/** An alarm further behind than this is taken to be meant for the next time round. */
const RECENT_PAST = 60e6;

export interface TimerWiring {
  readonly arena: Arena;
  readonly scheduler: Scheduler;
  readonly tick: Clock;
  readonly irqs: readonly Line[];
  readonly secondLook: SecondLooks;
}

export function createTimer({ arena, scheduler, tick, irqs, secondLook }: TimerWiring): Device {
  const device = new Device(arena, TIMER);
  const counter = new Clock(arena, scheduler);
  /** The time is `high` wraps, and then the counter's cycles less `origin`. */
  const state = arena.struct({ origin: 'f64', high: 'u32', newLow: 'u32' });
  const [armed, raw, pause, latched] = ['ARMED', 'INTR', 'PAUSE', 'TIMEHR'].map((name) => device.register(name));
  const low = (): number => (counter.cycles - state.origin) >>> 0;
  const high = (): number => state.high + Math.floor((counter.cycles - state.origin) / WRAP);
  const updateInterrupts = interruptStatus(device, (status) => {
    for (let n = 0; n < irqs.length; n++) irqs[n].set(((status >> n) & 1) === 1);
  });

  const alarms = irqs.map((_, n) => {
    const target = device.register(`ALARM${n}`);
    const match = counter.event(() => {
      armed.value &= ~(1 << n);
      raw.value |= 1 << n;
      updateInterrupts();
    });
    const behind = (): number => (low() - target.value) >>> 0;
    const missed = (): boolean => match.pending && behind() > 0 && behind() < RECENT_PAST;
    const look = secondLook(() =>
      missed()
        ? {
            id: 'alarm-in-past',
            message: `Alarm ${n} was set for a time that had already passed. It fires only on an exact match, so it will wait 72 minutes for the count to come round.`,
            fix: 'Add your delay to the present time, and after arming the alarm check that its time has not gone by.',
            register: `TIMER.ALARM${n}`,
          }
        : null,
    );
    const aim = (): void => ((armed.value >> n) & 1 ? match.after(-behind() >>> 0) : match.cancel());
    target.onWrite(() => {
      armed.value |= 1 << n;
      aim();
      look.dismiss();
      if (missed()) look.suspect();
    });
    return { aim, look };
  });
  const aimAll = (): void => alarms.forEach(({ aim }) => aim());
  const run = (): void => (pause.value || device.held ? counter.setHz(0) : counter.follow(tick));

  device.register('TIMERAWL').computed(low);
  device.register('TIMERAWH').computed(high);
  device
    .register('TIMELR')
    .computed(low)
    .afterRead(() => (latched.value = high()));
  device.register('TIMELW').onWrite((word) => (state.newLow = word));
  device.register('TIMEHW').onWrite((word) => {
    state.high = word;
    state.origin = counter.cycles - state.newLow;
    aimAll();
  });
  device.register('INTF').onWrite(() => {
    // Forcing the interrupt is how a careful program makes up for a missed alarm.
    for (const { look } of alarms) look.dismiss();
    updateInterrupts();
  });
  armed.onWrite(aimAll);
  pause.onWrite(run);
  tick.onChange(run);
  device.onReset(() => {
    run();
    state.zero();
    state.origin = counter.cycles;
    aimAll();
  });
  return device;
}
