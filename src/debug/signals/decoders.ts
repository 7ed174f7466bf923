// Protocol decoders. Like a real analyser's, they know only the levels on the pins.
import { hexDigits } from '../../formats/memory-layout.ts';
import { SECOND } from '../../sim/time.ts';
import type { Wave } from './wave.ts';

export type Decoder =
  /** Eight data bits and no parity. With no rate, the shortest pulse is taken as one bit. */
  | { readonly kind: 'uart'; readonly pin: number; readonly baud: number | null }
  | {
      readonly kind: 'spi';
      readonly clock: number;
      readonly data: number;
      readonly select: number | null;
      readonly mode: number;
    }
  | { readonly kind: 'i2c'; readonly sda: number; readonly scl: number };

export interface Annotation {
  readonly start: number;
  readonly end: number;
  readonly kind: 'data' | 'control' | 'error';
  /** Ways to say it, longest first. */
  readonly texts: readonly string[];
  readonly byte?: number;
}

const ESCAPES: Readonly<Record<number, string>> = { 9: '\\t', 10: '\\n', 13: '\\r', 32: '␣' };
const hex = (byte: number): string => hexDigits(byte, 2).toUpperCase();

export function decode(decoder: Decoder, waves: readonly Wave[], now: number): Annotation[] {
  switch (decoder.kind) {
    case 'uart':
      return decodeUart(waves[decoder.pin], decoder.baud, now);
    case 'spi':
      return decodeSpi(
        waves[decoder.clock],
        waves[decoder.data],
        decoder.select === null ? null : waves[decoder.select],
        decoder.mode,
      );
    case 'i2c':
      return decodeI2c(waves[decoder.sda], waves[decoder.scl]);
  }
}

function shortestPulse({ times, length }: Wave): number {
  let shortest = Infinity;
  // The first pulses are the pin being set up, and idle high may be as short as the program likes.
  for (let i = 3; i < length; i++) shortest = Math.min(shortest, times[i] - times[i - 1]);
  return shortest;
}

function decodeUart(wave: Wave, baud: number | null, now: number): Annotation[] {
  const bit = baud === null ? shortestPulse(wave) : SECOND / baud;
  const found: Annotation[] = [];
  for (let start = wave.findEdge(-1, false, 1); start !== null && start + 9.5 * bit <= now;) {
    const from = start;
    const sample = (n: number): number => Number(wave.highAt(from + (n + 0.5) * bit));
    if (sample(0) === 0) {
      let byte = 0;
      for (let n = 0; n < 8; n++) byte |= sample(n + 1) << n;
      const character = ESCAPES[byte] ?? (byte > 32 && byte < 127 ? String.fromCharCode(byte) : null);
      const texts = character === null ? [hex(byte)] : [`${hex(byte)} ${character}`, character];
      const end = start + 10 * bit;
      found.push(
        sample(9)
          ? { start, end, kind: 'data', texts, byte }
          : { start, end, kind: 'error', texts: ['No stop bit', '!'] },
      );
    }
    start = wave.findEdge(start + (sample(0) === 0 ? 9.5 * bit : 0), false, 1);
  }
  return found;
}

function decodeSpi(clock: Wave, data: Wave, select: Wave | null, mode: number): Annotation[] {
  const found: Annotation[] = [];
  let [byte, count, start, previous, frame] = [0, 0, 0, 0, -1];
  for (let i = 1; i < clock.length; i++) {
    const time = clock.times[i];
    if (!clock.isEdge(i, mode === 0 || mode === 3) || select?.highAt(time)) continue;
    // A byte starts again after chip select has moved or, with no chip select, after a long pause.
    const selection = select?.indexAt(time) ?? -1;
    if (selection !== frame || (!select && count > 1 && time - previous > (8 * (previous - start)) / (count - 1)))
      count = 0;
    if (count === 0) start = time;
    [frame, previous] = [selection, time];
    byte = ((byte << 1) | Number(data.highAt(time - 0.5))) & 0xff;
    if (++count < 8) continue;
    const half = (time - start) / 14;
    found.push({ start: start - half, end: time + half, kind: 'data', texts: [hex(byte)], byte });
    count = 0;
  }
  return found;
}

function decodeI2c(sda: Wave, scl: Wave): Annotation[] {
  const found: Annotation[] = [];
  let [bits, count, start, bytes] = [0, 0, 0, -1];
  let next = 1;
  for (let i = 1; i <= scl.length; i++) {
    const time = i < scl.length ? scl.times[i] : Infinity;
    for (; next < sda.length && sda.times[next] < time; next++) {
      const at = sda.times[next];
      if (!scl.high(i - 1) || at === scl.times[i - 1] || !sda.isEdge(next, sda.high(next))) continue;
      const stop = sda.high(next);
      if (!stop || bytes >= 0)
        found.push({ start: at, end: at, kind: 'control', texts: stop ? ['Stop', 'P'] : ['Start', 'S'] });
      [count, bytes] = [0, stop ? -1 : 0];
    }
    if (bytes < 0 || i === scl.length || !scl.isEdge(i, true)) continue;
    if (count === 0) start = time;
    bits = (bits << 1) | Number(sda.highAt(time));
    if (++count < 9) continue;
    const [byte, answer] = [(bits >> 1) & 0xff, bits & 1 ? 'NACK' : 'ACK'];
    const [address, verb] = [hex(byte >> 1), byte & 1 ? 'Read' : 'Write'];
    const texts =
      bytes > 0
        ? [`${hex(byte)} ${answer}`, hex(byte)]
        : [`${verb} ${address} ${answer}`, `${verb[0]} ${address}`, address];
    found.push({ start, end: time, kind: bytes > 0 ? 'data' : bits & 1 ? 'error' : 'control', texts, byte });
    [count, bytes] = [0, bytes + 1];
  }
  return found;
}
