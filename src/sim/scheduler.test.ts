import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Arena } from './arena.ts';
import { Clock } from './clock.ts';
import { Scheduler } from './scheduler.ts';
import { SECOND } from './time.ts';

const arena = new Arena();

test('events fire by their last deadline, and ties go to the older slot', () => {
  const moves = fc.array(fc.tuple(fc.nat(7), fc.option(fc.nat(5))));
  fc.assert(
    fc.property(moves, (list) => {
      const scheduler = new Scheduler(arena);
      const fired = [];
      const events = Array.from({ length: 8 }, (_, slot) => scheduler.event(() => fired.push([slot, scheduler.now])));
      for (const [slot, time] of list) events[slot].at(time ?? Infinity);
      scheduler.advanceTo(10);
      const waiting = [...new Map(list)].filter(([, time]) => time !== null);
      expect(fired).toEqual(waiting.sort((a, b) => a[1] - b[1] || a[0] - b[0]));
    }),
    { seed: 1, numRuns: 60 },
  );
});

test('a clock whose period is no whole number of nanoseconds is exact after 30 days', () => {
  const scheduler = new Scheduler(arena);
  const clock = new Clock(arena, scheduler);
  clock.setHz(48e6);
  scheduler.advanceTo(30 * 86_400 * SECOND);
  expect(clock.cycles).toBe(30 * 86_400 * 48e6);
});

test('an event on a clock waits while the clock is stopped, and then goes at its new rate', () => {
  const scheduler = new Scheduler(arena);
  const clock = new Clock(arena, scheduler);
  let firedAt = null;
  const event = clock.event(() => (firedAt = scheduler.now));
  clock.setHz(1e6);
  event.after(10);
  scheduler.advanceTo(4000);
  clock.setHz(0);
  scheduler.advanceTo(100_000);
  clock.setHz(2e6);
  scheduler.advanceTo(SECOND);
  expect(firedAt).toBe(103_000);
});
