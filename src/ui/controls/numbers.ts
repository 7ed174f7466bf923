// Numbers as the panels show them and as people type them.
import { hexDigits } from '../../formats/memory-layout.ts';

export type Radix = 'hex' | 'decimal' | 'binary';

const grouped = (digits: string): string => digits.replace(/\B(?=(.{4})+$)/g, '_');

/** As `0x0200_0000`, with as many digits as `bits` need. */
export function formatHex(value: number, bits = 32): string {
  return `0x${grouped(hexDigits(value, Math.ceil(bits / 4)))}`;
}

export function formatNumber(value: number, radix: Radix, bits = 32): string {
  if (radix === 'decimal' || bits === 1) return String(value);
  return radix === 'hex' ? formatHex(value, bits) : `0b${grouped(value.toString(2).padStart(bits, '0'))}`;
}

const LITERAL = /^(0x[\da-f]+|0b[01]+|\d+)u?l?$/;

/**
 * Reads `42`, `0x2a`, `0b101010`, `-1` or `1 << 25 | 1` as an unsigned number of `bits` bits.
 * Throws a message fit to show.
 */
export function parseNumber(text: string, bits = 32): number {
  const literal = (word: string): bigint => {
    const digits = LITERAL.exec(word)?.[1];
    if (digits === undefined)
      throw new Error(`“${text.trim()}” is not a number. Write it like 42, 0x2a, 0b101010 or 1 << 5.`);
    return BigInt(digits);
  };
  const term = (part: string): bigint => {
    const [, base, shift] = /^\(?(.*?)(?:<<(.*?))?\)?$/.exec(part)!;
    return shift === undefined ? literal(base) : literal(base) << BigInt(Math.min(Number(literal(shift)), 64));
  };
  const plain = text.toLowerCase().replace(/[\s_']/g, '');
  const value = plain.startsWith('-')
    ? -literal(plain.slice(1))
    : plain.split('|').reduce((all, part) => all | term(part), 0n);
  const limit = 1n << BigInt(bits);
  if (value >= limit || value < -limit / 2n) {
    throw new Error(
      `${text.trim()} does not fit in ${bits === 1 ? '1 bit' : `${bits} bits`}. The largest value is ${limit - 1n}.`,
    );
  }
  return Number(BigInt.asUintN(bits, value));
}

function scaled(value: number, step: number, units: readonly string[], digits: number): string {
  const rounded = Number(value.toPrecision(digits));
  const power = units.findLastIndex((_, index) => index === 0 || Math.abs(rounded) >= step ** index);
  return `${Number((value / step ** power).toPrecision(digits))} ${units[power]}`;
}

/** A length of time given in nanoseconds, as `8.68 µs`. */
export function formatDuration(nanoseconds: number, digits = 4): string {
  return scaled(nanoseconds, 1000, ['ns', 'µs', 'ms', 's'], digits);
}

/** A moment since power-on, as `1.204 s`, or with 6 or 9 decimals in groups of three. */
export function formatTime(nanoseconds: number, decimals: 3 | 6 | 9 = 3): string {
  const fraction = String(nanoseconds % 1e9)
    .padStart(9, '0')
    .slice(0, decimals);
  return `${Math.floor(nanoseconds / 1e9)}.${fraction.replace(/\d{3}(?=\d)/g, '$&\u202f')} s`;
}

export function formatHz(hz: number, digits = 5): string {
  return scaled(hz, 1000, ['Hz', 'kHz', 'MHz', 'GHz'], digits);
}

export function formatBytes(bytes: number): string {
  return scaled(bytes, 1024, ['B', 'KB', 'MB', 'GB'], bytes % 1024 === 0 || bytes < 1024 ? 4 : 3);
}
