// Reads .debug_info, in DWARF 2 to 5: the tree of functions, scopes, variables and types.
import { ByteReader } from '../byte-reader.ts';
import type { Elf } from '../elf/types.ts';
import { FormatError } from '../format-error.ts';
import { DW_AT, DW_FORM } from './constants.ts';

const WHAT = 'the debug information';
/** Deeper nesting, and longer chains of one entry completing another, are taken for damage. */
export const DEEPEST = 200;

type Attribute = number | string | Uint8Array;

export interface Unit {
  readonly version: number;
  readonly root: Entry;
  /** A section of the file, empty if it has none of that name. */
  section(name: string): Uint8Array;
  /** By offset in .debug_info, for all the units. */
  readonly entries: ReadonlyMap<number, Entry>;
}

interface Abbreviation {
  readonly tag: number;
  readonly hasChildren: boolean;
  readonly fields: readonly (readonly [name: number, form: number, constant: number])[];
}

export class Entry {
  readonly children: Entry[] = [];
  readonly own = new Map<number, Attribute>();
  /** Whether its high_pc is a length rather than an address. */
  hasLength = false;

  constructor(
    readonly tag: number,
    readonly unit: Unit,
  ) {}

  /** Its own value, or that of the declaration or inline original that it completes. */
  get(name: number, depth = 0): Attribute | undefined {
    const origin = this.own.get(DW_AT.abstract_origin) ?? this.own.get(DW_AT.specification);
    return (
      this.own.get(name) ?? (depth < 8 ? this.unit.entries.get(origin as number)?.get(name, depth + 1) : undefined)
    );
  }

  number(name: number): number | undefined {
    const value = this.get(name);
    return typeof value === 'number' ? value : undefined;
  }

  get name(): string {
    return String(this.get(DW_AT.name) ?? '');
  }

  get type(): Entry | undefined {
    return this.unit.entries.get(this.number(DW_AT.type) ?? -1);
  }
}

function readAbbreviations(reader: ByteReader): Map<number, Abbreviation> {
  const table = new Map<number, Abbreviation>();
  for (let code; (code = reader.uleb());) {
    const [tag, hasChildren] = [reader.uleb(), reader.u8() !== 0];
    const fields: [number, number, number][] = [];
    for (;;) {
      const [name, form] = [reader.uleb(), reader.uleb()];
      if (name === 0) break;
      fields.push([name, form, form === DW_FORM.implicit_const ? reader.sleb() : 0]);
    }
    table.set(code, { tag, hasChildren, fields });
  }
  return table;
}

const stringAt = (table: Uint8Array, offset: number): string =>
  new ByteReader(table.subarray(offset, offset + 4096), WHAT).string();

/** `start` is where the unit begins, from which its references count. */
// prettier-ignore
function readValue(reader: ByteReader, form: number, unit: Unit, start: number): Attribute {
  switch (form) {
    case DW_FORM.addr: case DW_FORM.data4: case DW_FORM.sec_offset: case DW_FORM.ref_addr: return reader.u32();
    case DW_FORM.data1: case DW_FORM.flag: return reader.u8();
    case DW_FORM.data2: return reader.u16();
    case DW_FORM.data8: return reader.take(8);
    case DW_FORM.data16: return reader.take(16);
    case DW_FORM.sdata: return reader.sleb();
    case DW_FORM.udata: return reader.uleb();
    case DW_FORM.flag_present: return 1;
    case DW_FORM.string: return reader.string();
    case DW_FORM.strp: return stringAt(unit.section('.debug_str'), reader.u32());
    case DW_FORM.line_strp: return stringAt(unit.section('.debug_line_str'), reader.u32());
    case DW_FORM.ref1: return start + reader.u8();
    case DW_FORM.ref2: return start + reader.u16();
    case DW_FORM.ref4: return start + reader.u32();
    case DW_FORM.ref_udata: return start + reader.uleb();
    case DW_FORM.block: case DW_FORM.exprloc: return reader.take(reader.uleb());
    case DW_FORM.block1: return reader.take(reader.u8());
    case DW_FORM.block2: return reader.take(reader.u16());
    case DW_FORM.block4: return reader.take(reader.u32());
    default: throw new FormatError(`${WHAT} uses form ${form}, which cannot be read`);
  }
}

function readUnit(reader: ByteReader, start: number, shared: Pick<Unit, 'section'>, entries: Map<number, Entry>): Unit {
  const version = reader.u16();
  if (version < 2 || version > 5) throw new FormatError(`${WHAT} is in DWARF ${version}; 2 to 5 can be read`);
  if (version === 5) reader.skip(2);
  const abbreviations = readAbbreviations(new ByteReader(shared.section('.debug_abbrev'), WHAT, reader.u32()));
  if (version < 5) reader.skip(1);
  const unit = { version, entries, ...shared, root: null as unknown as Entry };
  const parents: Entry[] = [];
  do {
    const offset = reader.position;
    const code = reader.uleb();
    if (code === 0) {
      parents.pop();
      continue;
    }
    const abbreviation = abbreviations.get(code);
    if (!abbreviation || parents.length > DEEPEST) throw new FormatError(`${WHAT} is damaged`);
    const entry = new Entry(abbreviation.tag, unit);
    for (const [name, form, constant] of abbreviation.fields) {
      entry.own.set(name, form === DW_FORM.implicit_const ? constant : readValue(reader, form, unit, start));
      if (name === DW_AT.high_pc) entry.hasLength = form !== DW_FORM.addr;
    }
    entries.set(offset, entry);
    unit.root ??= entry;
    parents.at(-1)?.children.push(entry);
    if (abbreviation.hasChildren) parents.push(entry);
  } while (parents.length > 0 && !reader.done);
  if (!unit.root) throw new FormatError(`${WHAT} has an empty unit`);
  return unit;
}

export function sectionsOf({ sections }: Elf): Unit['section'] {
  const byName = new Map(sections.map(({ name, bytes }) => [name, bytes]));
  return (name) => byName.get(name) ?? new Uint8Array();
}

/** A unit that cannot be read is left out, so that the rest can still be debugged. */
export function readUnits(elf: Elf): Unit[] {
  const section = sectionsOf(elf);
  const all = new ByteReader(section('.debug_info'), WHAT);
  const entries = new Map<number, Entry>();
  const units: Unit[] = [];
  while (all.position + 4 < all.bytes.length) {
    const start = all.position;
    const end = start + 4 + all.u32();
    try {
      units.push(readUnit(new ByteReader(all.bytes.subarray(0, end), WHAT, all.position), start, { section }, entries));
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
    }
    all.position = end;
  }
  return units;
}
