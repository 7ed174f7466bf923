import type { Wave } from '../wave.ts';
import { type Annotation, hex } from './annotation.ts';

/** With no chip select, a pause of this many bits starts a new byte. */
const PAUSE_BITS = 8;

/** Gives the bytes after `previous`, most significant bit first. Chip select is active low. */
export function decodeSpi(
  clock: Wave,
  data: Wave,
  select: Wave | null,
  mode: number,
  previous?: Annotation,
): Annotation[] {
  const found: Annotation[] = [];
  let [byte, count, start, last, frame] = [0, 0, 0, 0, -1];
  for (let i = previous ? clock.indexAt(previous.end) + 1 : 1; i < clock.length; i++) {
    const time = clock.times[i];
    if (!clock.isEdge(i, mode === 0 || mode === 3) || select?.highAt(time)) continue;
    const selection = select?.indexAt(time) ?? -1;
    if (selection !== frame) count = 0;
    else if (!select && count > 1) {
      const [gap, usual] = [time - last, (last - start) / (count - 1)];
      if (gap > PAUSE_BITS * usual) count = 0;
      // The first edge was only the clock going to its idle level.
      else if (count === 2 && usual > PAUSE_BITS * gap) [count, start] = [1, last];
    }
    if (count === 0) start = time;
    [frame, last] = [selection, time];
    byte = ((byte << 1) | Number(data.highAt(time - 0.5))) & 0xff;
    if (++count < 8) continue;
    const half = (time - start) / 14;
    found.push({ start: start - half, end: time + half, kind: 'data', texts: [hex(byte)], byte });
    count = 0;
  }
  return found;
}
