// The stretch of memory around one end of a DMA channel, with the part that the channel plays in each place.
import type { Machine } from '../../board/machine.ts';
import type { AccessSize } from '../../chip/bus-types.ts';
import type { End } from './report.ts';

const ROW_BYTES = 8;
const ROWS = 8;
/** The window turns by pages that overlap by a row, so that the cursor moves and the memory mostly stands still. */
const PAGE_BYTES = (ROWS - 1) * ROW_BYTES;
const ADDRESSES = 2 ** 32;

export interface Cell {
  readonly address: number;
  /** Null where nothing answers. */
  readonly value: number | null;
  readonly role: 'moved' | 'next' | 'to-come' | 'outside';
}

export function memoryWindow(machine: Machine, end: End, size: AccessSize, unfinished: boolean): Cell[][] {
  const align = (address: number, to: number): number => address - (address % to);
  const [first, next] = [align(end.first, size), align(end.address, size)];
  const cell = (address: number): Cell => {
    const value = address < ADDRESSES ? machine.peek(address, size) : -1;
    return { address, value: value < 0 ? null : value, role: roleOf(address) };
  };
  function roleOf(address: number): Cell['role'] {
    if (address === next && unfinished) return 'next';
    const { ring } = end;
    if (ring && (address < ring.start || address >= ring.start + ring.bytes)) return 'outside';
    const turn = (ring ? (address - first) & (ring.bytes - 1) : address - first) / size;
    return turn < 0 || turn >= end.length ? 'outside' : turn < end.moved ? 'moved' : 'to-come';
  }
  if (!end.increments) return [[cell(next)]];

  const top = align(end.ring?.start ?? first, ROW_BYTES);
  const start = top + align(Math.max(0, next - top - ROW_BYTES - (unfinished ? 0 : size)), PAGE_BYTES);
  return Array.from({ length: ROWS }, (_, row) =>
    Array.from({ length: ROW_BYTES / size }, (_, column) => cell(start + row * ROW_BYTES + column * size)),
  );
}
