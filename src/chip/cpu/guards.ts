import type { Arena } from '../../sim/arena.ts';
import { SRAM_BYTES } from '../bus-types.ts';

/** Reasons why a word of SRAM cannot be used directly. The first two have a bit for each core: shift by its index. */
export const GUARD_CODE = 1;
export const GUARD_MPU = 4;
export const GUARD_WRITE_WATCH = 16;
export const GUARD_READ_WATCH = 32;
/** A write heeds every guard, and a read only these. */
export const READ_GUARDS = GUARD_MPU | (GUARD_MPU << 1) | GUARD_READ_WATCH;

/** Compiled code tests up to nine neighbours at once. */
const SLACK = 16;

/** A byte for each word of SRAM. Where it is not zero, both engines leave the access to the bus. */
export class Guards {
  readonly bytes: Uint8Array;
  private inUse = 0;

  constructor(arena: Arena) {
    this.bytes = arena.scratch(SRAM_BYTES / 4 + SLACK);
  }

  get guardsReads(): boolean {
    return (this.inUse & READ_GUARDS) !== 0;
  }

  get guardsWrites(): boolean {
    return this.inUse !== 0;
  }

  /** `start` and `end` are offsets into SRAM, and may lie outside it. */
  mark(guard: number, start: number, end: number): void {
    const last = Math.ceil(Math.min(end, SRAM_BYTES) / 4);
    for (let word = Math.floor(Math.max(start, 0) / 4); word < last; word++) {
      this.bytes[word] |= guard;
      this.inUse |= guard;
    }
  }

  unmark(guard: number, start: number, end: number): void {
    for (let word = start >> 2; word < (end + 3) >> 2; word++) this.bytes[word] &= ~guard;
  }

  clear(guard: number): void {
    if (this.inUse & guard) this.unmark(guard, 0, SRAM_BYTES);
    this.inUse &= ~guard;
  }
}
