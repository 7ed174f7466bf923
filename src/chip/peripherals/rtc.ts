// The real-time clock: a calendar that steps once in CLKDIV_M1 + 1 cycles of clk_rtc, and an alarm.
//
// The alarm goes off once in each second that matches, and its interrupt stays raised until MATCH_ENA is cleared.

import { RTC } from '../../registers/rp2040/rtc.ts';
import type { Arena } from '../../sim/arena.ts';
import type { Clock } from '../../sim/clock.ts';
import { Device } from '../../sim/device.ts';
import { interruptStatus } from '../../sim/interrupt-status.ts';
import type { Line } from '../../sim/line.ts';
import type { Field } from '../../sim/register.ts';

/** A write takes this long to cross into the slow clock's domain. */
const CROSSING_CYCLES = 2;
const DAYS_IN_MONTH = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const DATE_FIELDS = ['DAY', 'MONTH', 'YEAR'];
const TIME_FIELDS = ['SEC', 'MIN', 'HOUR', 'DOTW'];

export interface RtcWiring {
  readonly arena: Arena;
  /** clk_rtc. */
  readonly clock: Clock;
  readonly irq: Line;
}

/** Steps one field, and says whether it went round. */
function step(field: Field, first: number, last: number): boolean {
  const carry = field.value >= last;
  field.value = carry ? first : field.value + 1;
  return carry;
}

export function createRtc({ arena, clock, irq }: RtcWiring): { device: Device } {
  const device = new Device(arena, RTC);
  const [ctrl, divider, date, time] = ['CTRL', 'CLKDIV_M1', 'RTC_1', 'RTC_0'].map((name) => device.register(name));
  const [setupDate, setupTime, raised] = ['SETUP_0', 'SETUP_1', 'INTR'].map((name) => device.register(name));
  const [alarmDate, alarmTime] = ['IRQ_SETUP_0', 'IRQ_SETUP_1'].map((name) => device.register(name));
  const [enable, active, load] = ['RTC_ENABLE', 'RTC_ACTIVE', 'LOAD'].map((name) => ctrl.field(name));
  const notLeapYear = ctrl.field('FORCE_NOTLEAPYEAR');
  const [matchEnable, matchActive] = ['MATCH_ENA', 'MATCH_ACTIVE'].map((name) => alarmDate.field(name));
  const [day, month, year] = DATE_FIELDS.map((name) => date.field(name));
  const [second, minute, hour, weekday] = TIME_FIELDS.map((name) => time.field(name));
  const comparisons = [...DATE_FIELDS, ...TIME_FIELDS].map((name) => {
    const [now, alarm] = DATE_FIELDS.includes(name) ? [date, alarmDate] : [time, alarmTime];
    return { now: now.field(name), wanted: alarm.field(name), used: alarm.field(`${name}_ENA`) };
  });
  const state = arena.struct({ loading: 'bool', rang: 'bool', latched: 'bool', latchedDate: 'u32' });
  const updateIrq = interruptStatus(device, (status) => irq.set(status !== 0));

  const tick = clock.event(() => {
    tick.after(divider.value + 1);
    state.rang = false;
    if (step(second, 0, 59) && step(minute, 0, 59) && step(hour, 0, 23)) nextDay();
    compare();
  });

  const crossing = clock.event(() => {
    if (state.loading) {
      date.value = setupDate.value;
      time.value = setupTime.value;
      state.zero();
      tick.cancel();
    }
    active.on = enable.on;
    matchActive.on = matchEnable.on;
    if (!active.on) tick.cancel();
    else if (!tick.pending) tick.after(divider.value + 1);
    compare();
  });

  function nextDay(): void {
    // The chip knows only the four-year rule. Software deals with centuries, through FORCE_NOTLEAPYEAR.
    const leapDay = month.value === 2 && year.value % 4 === 0 && !notLeapYear.on;
    step(weekday, 0, 6);
    if (step(day, 1, leapDay ? 29 : (DAYS_IN_MONTH[month.value - 1] ?? 31)) && step(month, 1, 12)) step(year, 0, 4095);
  }

  function compare(): void {
    if (!matchActive.on) raised.value = 0;
    else if (
      active.on &&
      !state.rang &&
      comparisons.every(({ now, wanted, used }) => !used.on || now.value === wanted.value)
    ) {
      state.rang = true;
      raised.value = 1;
    }
    updateIrq();
  }

  function cross(): void {
    if (!crossing.pending) crossing.after(CROSSING_CYCLES);
  }

  ctrl.onWrite((written) => {
    if (load.of(written)) state.loading = true;
    cross();
  });
  alarmDate.onWrite(cross);
  alarmTime.onWrite(cross);
  // Reading the time holds the date for the next read, so that the pair agree across midnight.
  time.afterRead(() => {
    state.latched = true;
    state.latchedDate = date.value;
  });
  date.computed(() => (state.latched ? state.latchedDate : date.value)).afterRead(() => (state.latched = false));
  device.onReset(() => {
    state.zero();
    tick.cancel();
    crossing.cancel();
  });
  return { device };
}
