import { expect, test } from 'vitest';
import { createRig } from '../../chip/testing/rig.ts';
import { Level } from '../../sim/net.ts';
import { MILLISECOND } from '../../sim/time.ts';
import { activityOf } from './activity.ts';
import { exportVcd } from './export.ts';
import { waveOf } from './testing/waves.ts';
import { tracePins } from './trace.ts';
import { MOST_CHANGES, Wave } from './wave.ts';

const timesOf = (wave) => [...wave.times.subarray(0, wave.length)];

test('a wave keeps only changes, and drops a pulse of no length', () => {
  const wave = waveOf('0011');
  wave.add(50, Level.Low, false);
  wave.add(50, Level.High, true);
  expect(timesOf(wave)).toEqual([0, 20]);
});

test('edges are found strictly before or after a time', () => {
  const wave = waveOf('01010');
  expect([wave.findEdge(10, true, 1), wave.findEdge(10, null, 1), wave.findEdge(30, true, 1)]).toEqual([30, 20, null]);
  expect([wave.findEdge(30, true, -1), wave.findEdge(Infinity, false, -1), wave.findEdge(10, null, -1)]).toEqual([
    10,
    40,
    null,
  ]);
});

test('an endless signal takes bounded memory, and its latest changes are kept', () => {
  const wave = new Wave();
  const changes = 5 * MOST_CHANGES + 3;
  for (let n = 0; n < changes; n++) wave.add(n, n % 2 ? Level.High : Level.Low, n % 2 === 1);
  expect(30 * wave.bytes).toBeLessThan(18e6);
  expect(wave.length).toBeGreaterThanOrEqual(MOST_CHANGES / 2);
  expect(
    timesOf(wave).every((time, i) => time === changes - wave.length + i && wave.high(i) === (time % 2 === 1)),
  ).toBe(true);
});

test('a fast pin has a frequency and a duty, and a slow or stopped one has none', () => {
  const fast = waveOf('1000'.repeat(50), 250e3);
  expect(activityOf(fast, 50 * MILLISECOND)).toEqual({ hz: 1000, duty: 0.25 });
  expect(activityOf(fast, 120 * MILLISECOND)).toBeNull();
  expect(activityOf(waveOf('01'.repeat(5), 100 * MILLISECOND), 901 * MILLISECOND)).toBeNull();
});

test('a trace goes back with its machine', () => {
  const { machine, run } = createRig();
  const wave = tracePins(machine)[3];
  const drive = (level) => (run(100), machine.apply({ kind: 'pin', pin: 3, drive: level }));
  drive('high');
  const snapshot = machine.snapshot();
  drive('low');
  expect(timesOf(wave)).toEqual([0, 100, 200]);
  machine.restore(snapshot);
  expect(timesOf(wave)).toEqual([0, 100]);
});

test('a VCD interleaves its pins, and marks floating as z and a fight as x', () => {
  const [, body] = exportVcd([waveOf('01z'), waveOf('1x', 15)], [0, 1], 40).split('$enddefinitions $end\n');
  expect(body.trim().split('\n').join(' ')).toBe('#0 0! 1" #10 1! #15 x" #20 z! #40');
});
