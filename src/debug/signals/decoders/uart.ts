import type { FrameFormat } from '../../../sim/serial.ts';
import type { Wave } from '../wave.ts';
import { type Annotation, hex } from './annotation.ts';

const ESCAPES: Readonly<Record<number, string>> = { 9: '\\t', 10: '\\n', 13: '\\r', 32: '␣' };

export type UartFormat = Pick<FrameFormat, 'dataBits' | 'parity'>;

/** One bit's time, if any character has a lone bit. The idle time before the first start bit does not count. */
export function shortestPulse(wave: Wave): number {
  let shortest = Infinity;
  let previous = NaN;
  for (let i = 1; i < wave.length; i++) {
    if (!wave.isEdge(i, wave.high(i)) || (Number.isNaN(previous) && wave.high(i))) continue;
    if (wave.times[i] - previous < shortest) shortest = wave.times[i] - previous;
    previous = wave.times[i];
  }
  return shortest;
}

function parityBit(byte: number, parity: UartFormat['parity']): number {
  let ones = 0;
  for (let rest = byte; rest !== 0; rest >>= 1) ones ^= rest & 1;
  return { even: ones, odd: 1 - ones, mark: 1, space: 0, none: 1 }[parity];
}

/** `bit` is one bit's time. Gives the characters after `previous` whose stop bits have been sampled by `now`. */
export function decodeUart(
  wave: Wave,
  bit: number,
  { dataBits, parity }: UartFormat,
  now: number,
  previous?: Annotation,
): Annotation[] {
  const stop = 1 + dataBits + Number(parity !== 'none');
  const found: Annotation[] = [];
  let start = wave.findEdge(previous ? previous.end - bit / 2 : -1, false, 1);
  while (start !== null && start + (stop + 0.5) * bit <= now) {
    const from = start;
    const sample = (n: number): number => Number(wave.highAt(from + (n + 0.5) * bit));
    const glitch = sample(0) === 1;
    if (!glitch) {
      let byte = 0;
      for (let n = 0; n < dataBits; n++) byte |= sample(n + 1) << n;
      const end = start + (stop + 1) * bit;
      const wrongParity = parity !== 'none' && sample(stop - 1) !== parityBit(byte, parity);
      const fault = sample(stop) === 0 ? 'No stop bit' : wrongParity ? 'Wrong parity' : null;
      const character = ESCAPES[byte] ?? (byte > 32 && byte < 127 ? String.fromCharCode(byte) : null);
      const texts = character === null ? [hex(byte)] : [`${hex(byte)} ${character}`, character];
      found.push(
        fault ? { start, end, kind: 'error', texts: [fault, '!'] } : { start, end, kind: 'data', texts, byte },
      );
    }
    start = wave.findEdge(glitch ? start : start + (stop + 0.5) * bit, false, 1);
  }
  return found;
}
