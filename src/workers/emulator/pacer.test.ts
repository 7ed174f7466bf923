import { expect, test } from 'vitest';
import { MILLISECOND, NEVER } from '../../sim/time.ts';
import { Pacer } from './pacer.ts';

/** A machine on a made-up wall clock. `cost` is the real time that it takes for each unit of simulated time. */
function bench(speed, cost) {
  const state = { wall: 0, time: 0, cost, turns: 0, longestTurn: 0 };
  const pacer = new Pacer(
    {
      now: () => state.time,
      quietUntil: () => (state.cost === 0 ? NEVER : state.time),
      runUntil(time) {
        state.wall += 0.001 + ((time - state.time) / MILLISECOND) * state.cost;
        state.time = time;
        return true;
      },
    },
    () => state.wall,
  );
  pacer.restart(speed);
  function runFor(ms) {
    for (const end = state.wall + ms; state.wall < end; state.turns++) {
      const began = state.wall;
      const wait = pacer.turn();
      state.longestTurn = Math.max(state.longestTurn, state.wall - began);
      state.wall += wait;
    }
  }
  return { state, pacer, runFor };
}

test.each([1e-6, 0.01, 1, 10])('a machine that can keep up runs at %d times real time', (speed) => {
  const { state, pacer, runFor } = bench(speed, 0.02);
  runFor(5000);
  expect(state.time / MILLISECOND / state.wall / speed).toBeCloseTo(1, 1);
  expect(pacer.factor! / speed).toBeCloseTo(1, 1);
});

test('a slow machine reports its true speed, and still answers messages', () => {
  const { state, pacer, runFor } = bench(1, 20);
  runFor(5000);
  expect(pacer.factor).toBeCloseTo(1 / 20, 2);
  expect(state.longestTurn).toBeLessThan(20);
});

test('a slow stretch is not made up for afterwards', () => {
  const { state, runFor } = bench(1, 20);
  runFor(5000);
  const before = state.time;
  state.cost = 0.01;
  runFor(1000);
  expect((state.time - before) / MILLISECOND).toBeLessThan(1150);
});

test('unlimited speed goes as fast as the machine does', () => {
  const { pacer, runFor } = bench(Infinity, 0.1);
  runFor(2000);
  expect(pacer.factor).toBeCloseTo(10, 0);
});
