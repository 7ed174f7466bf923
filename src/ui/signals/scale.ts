import { type Range, UNKNOWN } from '../../debug/signals/outline.ts';
import type { Screen } from '../../workers/emulator/features/signals.ts';

/** A stretch of time, laid across some pixels. */
export interface Scale extends Range {
  readonly width: number;
}

export const xOf = ({ from, to, width }: Scale, time: number): number => ((time - from) / (to - from)) * width;
export const timeAt = ({ from, to, width }: Scale, x: number): number => from + (x / width) * (to - from);

/** The times of the changes on the screen, in order. */
export function edgesOf({ pins }: Screen): number[] {
  const times = pins.flatMap(({ points }) =>
    points.filter((_, i) => i > 0 && i % 2 === 0 && points[i + 1] !== UNKNOWN && points[i - 1] !== UNKNOWN),
  );
  return [...new Set(times)].sort((a, b) => a - b);
}
