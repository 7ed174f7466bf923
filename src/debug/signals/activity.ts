// How a pin appears to a person, who cannot follow fast changes.
import { Level } from '../../sim/net.ts';
import { MILLISECOND, SECOND } from '../../sim/time.ts';
import type { Wave } from './wave.ts';

export type PinLook = 'floating' | 'low' | 'high' | 'contended' | 'analog' | 'changing';

export interface Activity {
  readonly hz: number;
  /** The share of the time that it is high. */
  readonly duty: number;
}

/** A pin slower than this can be followed by eye. */
const LONGEST_PERIOD = 50 * MILLISECOND;
const MOST_PERIODS = 64;

/** The rate of a pin that is changing too fast to watch, over its last whole periods. Otherwise null. */
export function activityOf(wave: Wave, now: number): Activity | null {
  let [periods, highTime, partial, first, last] = [-1, 0, 0, now, now];
  for (let i = wave.length - 1; i > 0 && periods < MOST_PERIODS && first - wave.times[i] <= LONGEST_PERIOD; i--) {
    if (periods >= 0 && wave.high(i)) partial += wave.times[i + 1] - wave.times[i];
    if (!wave.isEdge(i, true)) continue;
    if (++periods === 0) last = wave.times[i];
    first = wave.times[i];
    highTime = partial;
    if (last - first > LONGEST_PERIOD && periods > 1) break;
  }
  return periods < 2 ? null : { hz: (periods * SECOND) / (last - first), duty: highTime / (last - first) };
}

const LOOKS: Readonly<Record<Level, PinLook>> = {
  [Level.Floating]: 'floating',
  [Level.Low]: 'low',
  [Level.High]: 'high',
  [Level.Contended]: 'contended',
  [Level.Analog]: 'analog',
};

export function lookOf(level: Level, activity: Activity | null): PinLook {
  return activity && level !== Level.Contended ? 'changing' : LOOKS[level];
}
