// Arithmetic on 32-bit words. Results are signed, as JavaScript's own bit operators give them.

export function reverseBytes(word: number): number {
  return (word << 24) | ((word & 0xff00) << 8) | ((word >>> 8) & 0xff00) | (word >>> 24);
}

export function reverseBits(word: number): number {
  const pairs = ((word & 0x55555555) << 1) | ((word >>> 1) & 0x55555555);
  const nibbles = ((pairs & 0x33333333) << 2) | ((pairs >>> 2) & 0x33333333);
  return reverseBytes(((nibbles & 0x0f0f0f0f) << 4) | ((nibbles >>> 4) & 0x0f0f0f0f));
}

/** `by` is taken modulo 32. */
export function rotateLeft(word: number, by: number): number {
  return (word << by) | (word >>> (32 - by));
}

/** A mask of the lowest `count` bits, for any count from 0 up. */
export function lowBits(count: number): number {
  return count >= 32 ? -1 : ~(-1 << count);
}

/** The place of the lowest 1, or -1 for zero. */
export function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}

/** The places of the ones, lowest first. */
export function bitsOf(word: number): number[] {
  const places = [];
  for (let rest = word | 0; rest !== 0; rest &= rest - 1) places.push(lowestBit(rest));
  return places;
}
