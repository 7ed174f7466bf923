// Reads .debug_line, which says what source line each instruction came from.

import { ByteReader } from '../byte-reader.ts';
import { type Elf, type ElfSymbol, ET, symbolAddress } from '../elf/types.ts';
import { DW_LNE, DW_LNS } from './constants.ts';
import { LINE_TABLE, type LineHeader, readLineHeader } from './line-header.ts';

/** It applies from its address up to the next row's. */
export interface LineRow {
  readonly address: number;
  readonly file: string;
  /** 0 for code that belongs to no line. */
  readonly line: number;
  readonly column: number;
  /** A good place for a breakpoint. */
  readonly isStatement: boolean;
  readonly prologueEnd: boolean;
}

/** The rows of one unbroken run of code, in address order. */
export interface LineSequence {
  readonly start: number;
  readonly end: number;
  /** In an object file, the index of the section that the addresses count from. In a program, 0. */
  readonly section: number;
  readonly rows: readonly LineRow[];
}

/** One compilation unit's table. */
export interface LineTable extends Pick<LineHeader, 'version' | 'folder' | 'files'> {
  /** Its place in .debug_line, by which .debug_info refers to it. */
  readonly offset: number;
  readonly sequences: readonly LineSequence[];
}

/** Reads up to the end of one sequence. `symbolAt` gives the symbol that an address at that position counts from. */
function readSequence(
  reader: ByteReader,
  header: LineHeader,
  symbolAt: (position: number) => ElfSymbol | undefined,
): LineSequence | null {
  const { files, instructionLength, lineBase, lineRange, operandCounts } = header;
  const firstSpecial = operandCounts.length + 1;
  const rows: LineRow[] = [];
  let [address, file, line, column, section] = [0, 1, 1, 0, 0];
  let [isStatement, prologueEnd] = [header.startsAsStatement, false];
  const advance = (opcode: number): number => Math.floor((opcode - firstSpecial) / lineRange) * instructionLength;

  while (!reader.done) {
    const opcode = reader.u8();
    if (opcode >= firstSpecial || opcode === DW_LNS.copy) {
      if (opcode >= firstSpecial) {
        address += advance(opcode);
        line += lineBase + ((opcode - firstSpecial) % lineRange);
      }
      rows.push({ address, file: files[file] ?? '', line, column, isStatement, prologueEnd });
      prologueEnd = false;
    } else if (opcode === DW_LNS.extended) {
      const operation = reader.part(reader.uleb());
      const kind = operation.u8();
      if (kind === DW_LNE.end_sequence) return { start: rows[0]?.address ?? address, end: address, section, rows };
      if (kind !== DW_LNE.set_address) continue;
      const symbol = symbolAt(reader.position - 4);
      address = operation.u32() + (symbol ? symbolAddress(symbol) : 0);
      section = symbol?.section ?? 0;
    } else if (opcode === DW_LNS.advance_pc) address += reader.uleb() * instructionLength;
    else if (opcode === DW_LNS.advance_line) line += reader.sleb();
    else if (opcode === DW_LNS.set_file) file = reader.uleb();
    else if (opcode === DW_LNS.set_column) column = reader.uleb();
    else if (opcode === DW_LNS.negate_stmt) isStatement = !isStatement;
    else if (opcode === DW_LNS.const_add_pc) address += advance(255);
    else if (opcode === DW_LNS.fixed_advance_pc) address += reader.u16();
    else if (opcode === DW_LNS.set_prologue_end) prologueEnd = true;
    else for (let i = 0; i < operandCounts[opcode - 1]; i++) reader.uleb();
  }
  return null;
}

/** Throws a `FormatError` if the section is damaged. Code that the linker removed is left out. */
export function readLineTables(elf: Elf): LineTable[] {
  const named = (name: string): Uint8Array => elf.sections.find((s) => s.name === name)?.bytes ?? new Uint8Array();
  const sections = { strings: named('.debug_str'), lineStrings: named('.debug_line_str') };
  const isObject = elf.type === ET.REL;
  const relocations = (isObject && elf.sections.find(({ name }) => name === '.debug_line')?.relocations) || [];
  const symbols = new Map(relocations.map(({ offset, symbol }) => [offset, elf.symbols[symbol]]));

  const tables: LineTable[] = [];
  for (const reader = new ByteReader(named('.debug_line'), LINE_TABLE); !reader.done;) {
    const offset = reader.position;
    const unit = reader.part(reader.u32());
    if (unit.done) continue;
    const header = readLineHeader(unit, sections);
    const sequences: LineSequence[] = [];
    for (let sequence; (sequence = readSequence(unit, header, (position) => symbols.get(offset + 4 + position)));) {
      // Linkers move removed code to address 0, where a program has only a vector table.
      if (sequence.end > sequence.start && (isObject || sequence.start !== 0)) sequences.push(sequence);
    }
    tables.push({ offset, version: header.version, folder: header.folder, files: header.files, sequences });
  }
  return tables;
}

/** The index of the last item whose key is at most `value`, or -1. The items must be in order of key. */
export function lastAtOrBefore<T>(items: readonly T[], key: (item: T) => number, value: number): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (key(items[middle]) <= value) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** Code that belongs to no line counts as part of the line before it. */
export function rowAt({ start, end, rows }: LineSequence, address: number): LineRow | null {
  if (address < start || address >= end) return null;
  let index = lastAtOrBefore(rows, (row) => row.address, address);
  while (index >= 0 && rows[index].line === 0) index--;
  return rows[index] ?? null;
}
