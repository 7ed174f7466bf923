import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Frames } from './frames.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** The page takes 16 ms over each frame. */
function connect(sources) {
  const sent = [];
  const frames = new Frames(
    ({ name }) => sources[name],
    (frame) => new Promise((resolve) => setTimeout(resolve, 16, sent.push(frame))),
  );
  const watch = (id, name, restMs?) => frames.subscribe(id, { kind: 'views', name, args: [], restMs });
  return { frames, sent, watch };
}

test('the page gets only what has changed, and no frame before it has consumed the last', async () => {
  let count = 0;
  const { frames, sent, watch } = connect({ count: () => ({ count }), fixed: () => [1, 2] });
  watch(1, 'count');
  watch(2, 'fixed');
  while (count < 10) {
    await vi.advanceTimersByTimeAsync(1);
    count++;
    frames.changed();
  }
  await vi.runAllTimersAsync();
  expect(sent).toEqual([
    [
      { id: 1, data: { count: 0 } },
      { id: 2, data: [1, 2] },
    ],
    [{ id: 1, data: { count: 10 } }],
  ]);
});

test('a view that rests skips frames, but ends on the last value', async () => {
  let count = 0;
  const { frames, sent, watch } = connect({ count: () => count });
  watch(1, 'count', 100);
  while (count < 15) {
    await vi.advanceTimersByTimeAsync(10);
    count++;
    frames.changed();
  }
  await vi.runAllTimersAsync();
  expect(sent.map(([{ data }]) => data)).toEqual([0, 9, 15]);
});

test('a view that throws is reported once, and the others carry on', async () => {
  let count = 0;
  const broken = () => {
    throw new Error('No such pin.');
  };
  const { frames, sent, watch } = connect({ broken, count: () => count++ });
  watch(1, 'broken');
  watch(2, 'count');
  await vi.runAllTimersAsync();
  frames.changed();
  await vi.runAllTimersAsync();
  expect(sent.flat()).toEqual([
    { id: 1, error: 'No such pin.' },
    { id: 2, data: 0 },
    { id: 2, data: 1 },
  ]);
});
