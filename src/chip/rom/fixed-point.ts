// The boot ROM's conversions between floating point and integers, which may have a binary point.

import type { FloatFormat } from './float-formats.ts';

export interface IntegerFormat {
  readonly words: 1 | 2;
  readonly signed: boolean;
}

const WORD = 2 ** 32;
/** Beyond this, every value overflows or vanishes. */
const LARGEST_SHIFT = 2000;

/** In two steps, since the power alone may not fit in a double. */
function scale(value: number, exponent: number): number {
  if (exponent === 0) return value;
  const shift = Math.max(-LARGEST_SHIFT, Math.min(LARGEST_SHIFT, exponent));
  return value * 2 ** (shift >> 1) * 2 ** (shift - (shift >> 1));
}

/** Rounds towards minus infinity, unlike a cast in C, and clamps to the integer's range. */
export function writeFixed(registers: Int32Array, format: IntegerFormat, value: number, point: number): void {
  const scaled = scale(value, point);
  const whole = scaled === 0 && value < 0 ? -1 : Math.floor(scaled);
  const limit = (format.words === 1 ? WORD : WORD * WORD) / (format.signed ? 2 : 1);
  if (whole >= limit) {
    registers[0] = -1;
    registers[format.words - 1] = format.signed ? 0x7fffffff : -1;
    return;
  }
  const clamped = Math.max(whole, format.signed ? -limit : 0);
  registers[0] = clamped;
  if (format.words === 2) registers[1] = Math.floor(clamped / WORD);
}

/** A double that rounds to `to` just as the integer itself would. */
export function readFixed(registers: Int32Array, format: IntegerFormat, point: number, to: FloatFormat): number {
  const top = format.signed ? registers[format.words - 1] : registers[format.words - 1] >>> 0;
  if (format.words === 1) return scale(top, -point);
  let low = registers[0] >>> 0;
  // Rounding to 53 bits and then to 24 could go wrong, so bits that a double would lose are gathered into one.
  if (to.words === 1 && Math.abs(top) >= 2 ** 20 && low & 0xfff) low = ((low & ~0xfff) | 0x800) >>> 0;
  return scale(top * WORD + low, -point);
}
