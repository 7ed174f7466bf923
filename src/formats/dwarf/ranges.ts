// The addresses that a scope covers, and where a variable is at each.
import { ByteReader } from '../byte-reader.ts';
import { FormatError } from '../format-error.ts';
import { DW_AT } from './constants.ts';
import type { Entry, Unit } from './entries.ts';

export interface Range {
  readonly start: number;
  readonly end: number;
  /** In a list of locations. */
  readonly expression?: Uint8Array;
}

const WHAT = 'a list of addresses';
const NEW_BASE = 0xffffffff;
/** The kinds of entry in DWARF 5, as a list of ranges numbers them. From the base on, a list of locations adds 1. */
const [END, OFFSETS, BASE, START_END, START_LENGTH] = [0, 4, 5, 6, 7];

function readList({ version, root, section }: Unit, offset: number, locations: boolean): Range[] {
  const name =
    version < 5 ? (locations ? '.debug_loc' : '.debug_ranges') : locations ? '.debug_loclists' : '.debug_rnglists';
  const reader = new ByteReader(section(name), WHAT, offset);
  const ranges: Range[] = [];
  let base = root.number(DW_AT.low_pc) ?? 0;
  const add = (start: number, end: number): void => {
    const expression = locations ? reader.take(version < 5 ? reader.u16() : reader.uleb()) : undefined;
    ranges.push({ start, end, expression });
  };
  while (version < 5) {
    const [start, end] = [reader.u32(), reader.u32()];
    if (start === 0 && end === 0) return ranges;
    if (start === NEW_BASE) base = end;
    else add(base + start, base + end);
  }
  for (let kind; (kind = reader.u8()) !== END;) {
    if (locations && kind > OFFSETS) kind--;
    if (kind === OFFSETS) add(base + reader.uleb(), base + reader.uleb());
    else if (kind === BASE) base = reader.u32();
    else if (kind === START_END) add(reader.u32(), reader.u32());
    else if (kind === START_LENGTH) {
      const start = reader.u32();
      add(start, start + reader.uleb());
    } else throw new FormatError(`${WHAT} has an entry of kind ${kind}, which cannot be read`);
  }
  return ranges;
}

export function rangesOf({ own, unit, hasLength }: Entry): Range[] {
  const [list, start, high] = [DW_AT.ranges, DW_AT.low_pc, DW_AT.high_pc].map((name) => own.get(name));
  if (typeof list === 'number') return readList(unit, list, false);
  return typeof start === 'number' && typeof high === 'number' ? [{ start, end: hasLength ? start + high : high }] : [];
}

export function rangeAt(ranges: readonly Range[], address: number): Range | undefined {
  return ranges.find(({ start, end }) => address >= start && address < end);
}

/** The expression that an attribute such as `location` gives at `address`, if it gives one. */
export function expressionAt(entry: Entry, attribute: number, address: number): Uint8Array | undefined {
  const value = entry.get(attribute);
  if (typeof value === 'number') return rangeAt(readList(entry.unit, value, true), address)?.expression;
  return typeof value === 'string' ? undefined : value;
}
