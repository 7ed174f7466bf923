import { expect, test } from 'vitest';
import { PinFunction } from '../../chip/peripherals/gpio/port.ts';
import { createRig } from '../../chip/testing/rig.ts';
import { Analyser } from './analyser.ts';
import { tracePins } from './trace.ts';
import { MOST_CHANGES } from './wave.ts';

function bench() {
  const rig = createRig();
  const live = tracePins(rig.machine);
  const driveAt = (time, drive) => (rig.machine.runUntil(time), rig.machine.apply({ kind: 'pin', pin: 3, drive }));
  return { ...rig, live, driveAt, analyser: new Analyser(rig.machine, live) };
}

test('fitting shows from the first edge to the last, and a live view ends at the present', () => {
  const { analyser, driveAt, run } = bench();
  driveAt(1000, 'high');
  driveAt(2000, 'low');
  run(5000);
  expect(analyser.frame(500, [3])).toMatchObject({ from: 970, to: 2030 });
  analyser.setAim({ kind: 'live' });
  expect(analyser.frame(500, [3])).toMatchObject({ from: 6500, to: 7000 });
});

test('a repeating trigger shows the latest edge of its kind that has a full screen after it', () => {
  const { analyser, driveAt } = bench();
  const shown = () => analyser.frame(1000, [3]).triggeredAt;
  analyser.setAim({ kind: 'trigger', pin: 3, high: true, once: false });
  expect(shown()).toBeNull();
  driveAt(1000, 'high');
  expect(shown()).toBe(1000);
  driveAt(2000, 'low');
  driveAt(3000, 'high');
  expect(shown()).toBe(1000);
  driveAt(4000, 'low');
  expect(analyser.frame(1000, [3])).toEqual({ from: 2900, to: 3900, triggeredAt: 3000 });
});

test('a single trigger stays on the first edge after it was armed', () => {
  const { analyser, driveAt } = bench();
  driveAt(1000, 'high');
  driveAt(2000, 'low');
  analyser.setAim({ kind: 'trigger', pin: 3, high: false, once: true });
  driveAt(3000, 'high');
  expect(analyser.frame(1000, [3]).triggeredAt).toBeNull();
  driveAt(4000, 'low');
  driveAt(5000, 'high');
  driveAt(6000, 'low');
  expect(analyser.frame(1000, [3]).triggeredAt).toBe(4000);
});

test.each([0.1, 0.7, 0.95, 1.4])('a capture outlives the history of a fast pin that is %d full', (fullness) => {
  const { analyser, driveAt, live, run, write, route, machine } = bench();
  // Two cycles high and two low: a change every 16 ns.
  write('PWM.CH0_TOP', 3);
  write('PWM.CH0_CC', 2);
  write('PWM.CH0_CSR', 1);
  route(0, PinFunction.Pwm);
  analyser.setAim({ kind: 'trigger', pin: 3, high: true, once: true });
  const time = Math.round(fullness * 16 * MOST_CHANGES);
  driveAt(time, 'high');
  run(2 * 16 * MOST_CHANGES);
  expect(live[0].times[0]).toBeGreaterThan(time);
  const covers = (wave) => wave.times[0] < time - 50e3 && Math.min(wave.until, machine.now) > time + 50e3;
  expect(covers(analyser.waves[0])).toBe(true);

  analyser.setAim({ kind: 'held', time: time + 1000 });
  expect(covers(analyser.waves[0])).toBe(true);
  analyser.setAim({ kind: 'live' });
  expect(analyser.waves[0]).toBe(live[0]);
});
