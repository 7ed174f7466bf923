import { Level } from '../../../sim/net.ts';
import { Wave } from '../wave.ts';

const LEVELS = { 0: Level.Low, 1: Level.High, z: Level.Floating, x: Level.Contended };

/** A wave with one character of `levels` for each `step` nanoseconds. Spaces are ignored. */
export function waveOf(levels: string, step = 10): Wave {
  const wave = new Wave();
  [...levels.replaceAll(' ', '')].forEach((level, n) => wave.add(n * step, LEVELS[level], level === '1'));
  return wave;
}

/** The wave as it stood at `time`. */
export function waveUntil(whole: Wave, time: number): Wave {
  const wave = whole.copy();
  wave.forgetAfter(time);
  wave.until = Infinity;
  return wave;
}
