import { describe, expect, it } from 'vitest';
import { MILLISECOND, SECOND } from '../../sim/time.ts';
import { createRig, type Rig } from '../testing/rig.ts';

const [ENABLE, LOAD, FORCE_NOTLEAPYEAR] = [1, 0x10, 0x100];
const MATCH_ENA = 1 << 28;
const SEC_ENA = 1 << 28;

function packed(date: Date) {
  return [
    (date.getUTCFullYear() << 12) | ((date.getUTCMonth() + 1) << 8) | date.getUTCDate(),
    (date.getUTCDay() << 24) | (date.getUTCHours() << 16) | (date.getUTCMinutes() << 8) | date.getUTCSeconds(),
  ];
}

function runningFrom(time: string, ctrl = 0) {
  const rig = createRig();
  packed(new Date(`${time}Z`)).forEach((word, n) => rig.write(`RTC.SETUP_${n}`, word));
  rig.write('RTC.CLKDIV_M1', 46874);
  rig.write('RTC.CTRL', LOAD);
  rig.write('RTC.CTRL', ENABLE | ctrl);
  rig.run(MILLISECOND);
  return rig;
}

const now = (rig: Rig) => [rig.read('RTC.RTC_0'), rig.read('RTC.RTC_1')].reverse();

describe('the real-time clock', () => {
  it.each([
    ['2020-06-05T15:45:00', 3725],
    ['2021-12-31T23:59:59', 1],
    ['2023-02-28T23:59:59', 1],
    ['2024-02-28T23:59:59', 1],
    ['2024-02-29T23:59:59', 1],
    ['2024-11-30T23:59:58', 2],
  ])("keeps JavaScript's calendar from %s for %i s", (start, seconds) => {
    const rig = runningFrom(start);
    rig.run(seconds * SECOND);
    expect(now(rig)).toEqual(packed(new Date(Date.parse(`${start}Z`) + 1000 * seconds)));
  });

  it.each([
    [0, 29],
    [FORCE_NOTLEAPYEAR, 1],
  ])('with CTRL bits %i follows 28 February 2100 by day %i', (ctrl, day) => {
    const rig = runningFrom('2100-02-28T23:59:59', ctrl);
    rig.run(SECOND);
    expect(rig.read('RTC.RTC_1.DAY')).toBe(day);
  });

  it('takes two slow cycles to stop, and then stands still', () => {
    const rig = runningFrom('2020-01-01T00:00:07');
    rig.write('RTC.CTRL', 0);
    expect(rig.read('RTC.CTRL.RTC_ACTIVE')).toBe(1);
    rig.run(43e3);
    expect(rig.read('RTC.CTRL.RTC_ACTIVE')).toBe(0);
    rig.run(5 * SECOND);
    expect(rig.read('RTC.RTC_0.SEC')).toBe(7);
  });

  it('runs at the rate of its divider', () => {
    const rig = runningFrom('2020-01-01T00:00:00');
    rig.write('RTC.CLKDIV_M1', 9374);
    rig.run(3 * SECOND);
    expect(rig.read('RTC.RTC_0.SEC')).toBe(11);
  });

  it('holds the date from when the time was read', () => {
    const rig = runningFrom('2021-12-31T23:59:59');
    rig.read('RTC.RTC_0');
    rig.run(SECOND);
    expect(rig.read('RTC.RTC_1.YEAR')).toBe(2021);
    expect(now(rig)[0] >> 12).toBe(2022);
  });

  it('rings once each time the chosen fields match, until the alarm is switched off', () => {
    const rig = runningFrom('2020-01-01T00:00:00');
    const ringsAfter = (ns: number) => (rig.run(ns), rig.irq('RTC_IRQ'));
    rig.write('RTC.INTE', 1);
    rig.write('RTC.IRQ_SETUP_1', SEC_ENA | (9 << 8) | 5);
    rig.write('RTC.IRQ_SETUP_0', MATCH_ENA);
    expect([ringsAfter(4 * SECOND), ringsAfter(SECOND)]).toEqual([false, true]);
    rig.clear('RTC.IRQ_SETUP_0', MATCH_ENA);
    expect([ringsAfter(MILLISECOND), rig.read('RTC.IRQ_SETUP_0.MATCH_ACTIVE')]).toEqual([false, 0]);
    rig.set('RTC.IRQ_SETUP_0', MATCH_ENA);
    expect([ringsAfter(59 * SECOND), ringsAfter(SECOND)]).toEqual([false, true]);
  });

  it('does not ring on the wrong day', () => {
    const rig = runningFrom('2020-01-01T00:00:00');
    rig.write('RTC.IRQ_SETUP_1', SEC_ENA | 5);
    rig.write('RTC.IRQ_SETUP_0', MATCH_ENA | (1 << 24) | 2);
    rig.run(86400 * SECOND);
    expect(rig.read('RTC.INTR')).toBe(0);
    rig.run(5 * SECOND);
    expect(rig.read('RTC.INTR')).toBe(1);
  });
});
