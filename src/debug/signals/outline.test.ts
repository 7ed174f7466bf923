import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Level } from '../../sim/net.ts';
import { BUSY, gather, outline, UNKNOWN } from './outline.ts';
import { waveOf } from './testing/waves.ts';
import { Wave } from './wave.ts';

const { Low, High } = Level;

test('a sparse wave is drawn change by change, and is unknown before its start and after the present', () => {
  expect(outline(waveOf('0110'), { from: -10, to: 90 }, 100, 50)).toEqual([
    -10,
    UNKNOWN,
    0,
    Low,
    10,
    High,
    30,
    Low,
    50,
    UNKNOWN,
  ]);
  expect(outline(waveOf('0110'), { from: 15, to: 25 }, 100, 50)).toEqual([15, High]);
  expect(outline(waveOf('0110'), { from: 60, to: 70 }, 100, 50)).toEqual([60, UNKNOWN]);
});

test('a burst is one block, from its first change to its last', () => {
  const wave = waveOf('0'.repeat(1000) + '10'.repeat(500) + '1', 1);
  expect(outline(wave, { from: 0, to: 3000 }, 30, 3000)).toEqual([0, Low, 1000, BUSY, 2000, High]);
});

test('an outline never shows a wrong level or hides a change, and is small', () => {
  const gaps = fc.array(fc.oneof(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 400 })), {
    maxLength: 300,
    size: 'max',
  });
  const holds = fc.property(gaps, fc.nat(500), (steps, from) => {
    const wave = new Wave();
    let time = 0;
    [0, ...steps].forEach((step, n) => wave.add((time += step), n % 2 ? High : Low, n % 2 === 1));
    const points = outline(wave, { from, to: from + 2000 }, 20, Infinity);
    for (let i = 0; i < points.length; i += 2) {
      if (points[i + 1] === BUSY) continue;
      const index = wave.indexAt(points[i]);
      if (wave.level(index) !== points[i + 1] || wave.indexAt((points[i + 2] ?? from + 2000) - 0.5) > index)
        return false;
    }
    return points.length / 2 <= 3 * 20 + 2;
  });
  expect(() => fc.assert(holds, { seed: 1 })).not.toThrow();
});

test('bytes too narrow to read are counted together, and an error among them still shows', () => {
  const byte = (start, kind = 'data') => ({ start, end: start + 10, kind, texts: ['41'], byte: 0x41 });
  const found = [byte(0), byte(10), byte(20), byte(5000), byte(5010, 'error'), byte(20000)];
  expect(gather(found, { from: 0, to: 10000 }, 100)).toEqual([
    { start: 0, end: 30, kind: 'data', texts: ['3 bytes'] },
    { start: 5000, end: 5020, kind: 'error', texts: ['2 bytes'] },
  ]);
  expect(gather(found, { from: 12, to: 100 }, 100)).toEqual([byte(10), byte(20)]);
});
