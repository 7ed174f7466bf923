// Cuts waves and annotations down to what a screen can show, however many changes they hold.
import { Level } from '../../sim/net.ts';
import type { Annotation } from './decoders/annotation.ts';
import type { Wave } from './wave.ts';

/** Stands for more changes than a pixel can show. */
export const BUSY = Level.Analog + 1;
/** Stands for a time that is forgotten, or is yet to come. */
export const UNKNOWN = BUSY + 1;

export interface Range {
  readonly from: number;
  readonly to: number;
}

/** Pairs of a time and the Level, BUSY or UNKNOWN that starts then. There are a few for each pixel at most. */
export function outline(wave: Wave, { from, to }: Range, pixels: number, now: number): number[] {
  const { times, length } = wave;
  const step = (to - from) / pixels;
  const end = Math.min(to, now, wave.until);
  const points: number[] = [];
  const put = (time: number, state: number): void => {
    if (points.at(-2) === time) points.length -= 2;
    if (points.at(-1) !== state) points.push(time, state);
  };
  if (end < from) return [from, UNKNOWN];
  let i = wave.indexAt(from);
  put(from, i < 0 ? UNKNOWN : wave.level(i));
  for (i++; i < length && times[i] <= end; i++) {
    const last = wave.indexAt(Math.min(end, times[i] + step));
    const crowded = last - i > 1;
    if (crowded) put(times[i], BUSY);
    if (crowded) i = last;
    const staysBusy = points.at(-1) === BUSY && i + 1 < length && times[i + 1] - times[i] < step;
    if (!staysBusy) put(times[i], wave.level(i));
  }
  if (end < to) put(end, UNKNOWN);
  return points;
}

const NARROWEST_PIXELS = 6;

/** The annotations in view. Neighbours too narrow to tell apart become one, which counts their bytes. */
export function gather(annotations: readonly Annotation[], { from, to }: Range, pixels: number): Annotation[] {
  const narrowest = (NARROWEST_PIXELS * (to - from)) / pixels;
  const shown: Annotation[] = [];
  let i = annotations.findIndex(({ end }) => end >= from);
  while (i >= 0 && i < annotations.length && annotations[i].start <= to) {
    const first = i++;
    const { start } = annotations[first];
    const narrow = ({ start, end }: Annotation): boolean => end - start < narrowest;
    const joins = (next: Annotation | undefined): boolean =>
      next !== undefined && next.start <= to && narrow(next) && next.start - annotations[i - 1].end < narrowest;
    if (narrow(annotations[first])) while (joins(annotations[i])) i++;
    const group = annotations.slice(first, i);
    const bytes = group.filter(({ byte, kind }) => byte !== undefined || kind === 'error').length;
    // Conditions with no byte among them stay as they are.
    if (group.length === 1 || bytes === 0) shown.push(group[0], ...group.slice(1).slice(-1));
    else {
      const kind = group.some(({ kind }) => kind === 'error') ? 'error' : 'data';
      shown.push({ start, end: annotations[i - 1].end, kind, texts: [bytes === 1 ? '1 byte' : `${bytes} bytes`] });
    }
  }
  return shown;
}
