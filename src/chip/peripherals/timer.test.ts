import { expect, test } from 'vitest';
import { MICROSECOND as US, SECOND } from '../../sim/time.ts';
import { createRig } from '../testing/rig.ts';

test('it counts microseconds, and stands still while paused', () => {
  const rig = createRig();
  rig.run(250 * US);
  rig.write('TIMER.PAUSE', 1);
  rig.run(100 * US);
  rig.write('TIMER.PAUSE', 0);
  rig.run(5 * US);
  expect(rig.read('TIMER.TIMERAWL')).toBe(255);
});

test('reading TIMELR latches TIMEHR across the wrap', () => {
  const rig = createRig();
  rig.write('TIMER.TIMELW', 0xfffffffe);
  rig.write('TIMER.TIMEHW', 7);
  expect(rig.read('TIMER.TIMELR')).toBe(0xfffffffe);
  rig.run(5 * US);
  expect(['TIMEHR', 'TIMERAWH', 'TIMERAWL'].map((name) => rig.read(`TIMER.${name}`))).toEqual([7, 8, 3]);
});

test('an alarm fires on its microsecond, disarms itself, and interrupts until cleared', () => {
  const rig = createRig();
  rig.write('TIMER.INTE', 4);
  rig.write('TIMER.ALARM2', 100);
  rig.run(99 * US);
  expect([rig.read('TIMER.ARMED'), rig.irq('TIMER_IRQ_2')]).toEqual([4, false]);
  rig.run(US);
  expect([rig.read('TIMER.ARMED'), rig.irq('TIMER_IRQ_2')]).toEqual([0, true]);
  rig.write('TIMER.INTR', 4);
  expect(rig.irq('TIMER_IRQ_2')).toBe(false);
  expect(rig.warnings).toEqual([]);
});

test('a cancelled alarm stays quiet, and fires once re-armed', () => {
  const rig = createRig();
  rig.write('TIMER.ALARM0', 50);
  rig.write('TIMER.ARMED', 1);
  rig.run(60 * US);
  expect(rig.read('TIMER.INTR')).toBe(0);
  rig.write('TIMER.ALARM0', 70);
  rig.run(10 * US);
  expect(rig.read('TIMER.INTR')).toBe(1);
});

test('an alarm in the past warns, and fires when the count comes round', () => {
  const rig = createRig();
  rig.run(100 * US);
  rig.write('TIMER.ALARM1', 99);
  rig.run((2 ** 32 - 2) * US);
  expect([rig.read('TIMER.INTR'), rig.warningIds()]).toEqual([0, ['alarm-in-past']]);
  rig.run(US);
  expect(rig.read('TIMER.INTR')).toBe(2);
});

test('a missed alarm that the program notices and forces is no mistake', () => {
  const rig = createRig();
  rig.run(100 * US);
  rig.write('TIMER.ALARM1', 99);
  rig.write('TIMER.INTF', 2);
  rig.run(SECOND);
  expect([rig.irq('TIMER_IRQ_1'), rig.warnings]).toEqual([true, []]);
});

test('without the tick it does not count, and says so', () => {
  const rig = createRig();
  rig.write('WATCHDOG.TICK', 0);
  rig.run(100 * US);
  expect([rig.read('TIMER.TIMERAWL'), rig.warningIds()]).toEqual([0, ['clock-stopped']]);
});
