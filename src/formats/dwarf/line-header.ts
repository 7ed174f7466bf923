// The header of a line table, in DWARF 2 to 5: how to run its program, and the files that it names.

import { ByteReader } from '../byte-reader.ts';
import { FormatError } from '../format-error.ts';
import { DW_FORM, DW_LNCT } from './constants.ts';

export interface LineHeader {
  readonly version: number;
  readonly instructionLength: number;
  readonly startsAsStatement: boolean;
  readonly lineBase: number;
  readonly lineRange: number;
  /** For each standard opcode from 1 up. The special opcodes follow them. */
  readonly operandCounts: Uint8Array;
  /** Where the compiler ran. Only DWARF 5 says so here. */
  readonly folder: string | null;
  /** By file number, as the compiler was given them: absolute, or relative to where it ran. */
  readonly files: readonly string[];
}

/** The sections that a header may keep its names in. */
export interface StringSections {
  readonly strings: Uint8Array;
  readonly lineStrings: Uint8Array;
}

interface Entry {
  path: string;
  folder: number;
}

export const LINE_TABLE = 'the line table';
const MAX_PATH_LENGTH = 4096;

export function damagedLines(detail: string): FormatError {
  return new FormatError(`${LINE_TABLE} is damaged: ${detail}`);
}

function readForm(reader: ByteReader, form: number, { strings, lineStrings }: StringSections): string | number {
  switch (form) {
    case DW_FORM.string:
      return reader.string();
    case DW_FORM.strp:
    case DW_FORM.line_strp: {
      const start = reader.u32();
      const table = form === DW_FORM.strp ? strings : lineStrings;
      return new ByteReader(table.subarray(start, start + MAX_PATH_LENGTH), LINE_TABLE).string();
    }
    case DW_FORM.udata:
      return reader.uleb();
    case DW_FORM.data1:
      return reader.u8();
    case DW_FORM.data2:
      return reader.u16();
    case DW_FORM.data4:
      return reader.u32();
    case DW_FORM.data8:
    case DW_FORM.data16:
      return reader.skip(form === DW_FORM.data8 ? 8 : 16);
    case DW_FORM.block:
      return reader.skip(reader.uleb());
    default:
      throw damagedLines(`a file is described in form ${form}`);
  }
}

/** DWARF 5 says first which fields each entry has. */
function readDescribedEntries(reader: ByteReader, sections: StringSections): Entry[] {
  const fields = Array.from({ length: reader.u8() }, () => [reader.uleb(), reader.uleb()]);
  const count = reader.uleb();
  if (count > reader.bytes.length) throw damagedLines(`it claims ${count} files`);
  return Array.from({ length: count }, () => {
    const entry = { path: '', folder: 0 };
    for (const [content, form] of fields) {
      const value = readForm(reader, form, sections);
      if (content === DW_LNCT.path) entry.path = String(value);
      else if (content === DW_LNCT.directory_index) entry.folder = Number(value);
    }
    return entry;
  });
}

/** Before DWARF 5, entries count from 1 and end with an empty name. */
function readPlainEntries(reader: ByteReader, areFiles: boolean): Entry[] {
  const entries = [{ path: '', folder: 0 }];
  for (let path; (path = reader.string());) {
    const [folder] = areFiles ? [reader.uleb(), reader.uleb(), reader.uleb()] : [0];
    entries.push({ path, folder });
  }
  return entries;
}

/** Leaves `unit` at the start of the program. */
export function readLineHeader(unit: ByteReader, sections: StringSections): LineHeader {
  const version = unit.u16();
  if (version < 2 || version > 5) throw new FormatError(`${LINE_TABLE} is in DWARF ${version}; 2 to 5 can be read`);
  if (version === 5) unit.skip(2);
  const reader = unit.part(unit.u32());
  const instructionLength = reader.u8();
  if (version >= 4) reader.skip(1);
  const [startsAsStatement, lineBase, lineRange] = [reader.u8() !== 0, (reader.u8() << 24) >> 24, reader.u8()];
  if (lineRange === 0) throw damagedLines('its line range is 0');
  const operandCounts = reader.take(reader.u8() - 1);
  const [folders, entries] = [false, true].map((areFiles) =>
    version === 5 ? readDescribedEntries(reader, sections) : readPlainEntries(reader, areFiles),
  );
  const files = entries.map(({ path, folder }) => {
    const parent = folder > 0 && !/^([A-Za-z]:)?[/\\]/.test(path) ? folders[folder]?.path : '';
    return parent ? `${parent}/${path}` : path;
  });
  const folder = folders.at(0)?.path || null;
  return { version, instructionLength, startsAsStatement, lineBase, lineRange, operandCounts, folder, files };
}
