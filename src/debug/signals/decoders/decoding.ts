// Protocol decoders. Like a real analyser's, they know only the levels on the pins.
import { SECOND } from '../../../sim/time.ts';
import type { Wave } from '../wave.ts';
import type { Annotation } from './annotation.ts';
import { decodeI2c } from './i2c.ts';
import { decodeSpi } from './spi.ts';
import { decodeUart, shortestPulse, type UartFormat } from './uart.ts';

export type Decoder =
  /** With no rate, the shortest pulse is taken as one bit. */
  | ({ readonly kind: 'uart'; readonly data: number; readonly baud: number | null } & UartFormat)
  | {
      readonly kind: 'spi';
      readonly data: number;
      readonly clock: number;
      readonly select: number | null;
      readonly mode: number;
    }
  | { readonly kind: 'i2c'; readonly data: number; readonly clock: number };

export function pinsOf(decoder: Decoder): number[] {
  if (decoder.kind === 'uart') return [decoder.data];
  return decoder.kind === 'spi' && decoder.select !== null
    ? [decoder.data, decoder.clock, decoder.select]
    : [decoder.data, decoder.clock];
}

/** One decoder at work. It goes over only what is new, and forgets what its waves have forgotten. */
export class Decoding {
  private found: Annotation[] = [];
  private bit = 0;
  private time = 0;

  constructor(private readonly decoder: Decoder) {}

  /** All that is found up to `now`, in order. */
  update(waves: readonly Wave[], now: number): readonly Annotation[] {
    const { decoder } = this;
    const used = pinsOf(decoder).map((pin) => waves[pin]);
    const oldest = Math.max(...used.map(({ times }) => times[0]));
    const until = Math.min(now, ...used.map((wave) => wave.until));
    const bit = decoder.kind !== 'uart' ? 0 : decoder.baud === null ? shortestPulse(used[0]) : SECOND / decoder.baud;
    const kept = until < this.time || bit !== this.bit ? -1 : this.found.findIndex(({ end }) => end >= oldest);
    this.found.splice(0, kept < 0 ? Infinity : kept);
    [this.bit, this.time] = [bit, until];
    for (const annotation of this.decode(used, until))
      if (annotation.start >= oldest && annotation.start <= until) this.found.push(annotation);
    return this.found;
  }

  private decode([data, clock, select]: readonly Wave[], now: number): Annotation[] {
    const { decoder } = this;
    const previous = this.found.at(-1);
    switch (decoder.kind) {
      case 'uart':
        return decodeUart(data, this.bit, decoder, now, previous);
      case 'spi':
        return decodeSpi(clock, data, select ?? null, decoder.mode, previous);
      case 'i2c':
        return decodeI2c(data, clock, previous);
    }
  }
}
