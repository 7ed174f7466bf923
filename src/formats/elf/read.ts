import { ByteReader } from '../byte-reader.ts';
import { FormatError } from '../format-error.ts';
import type { Segment } from '../segments.ts';
import { ELF_SIZE, EM_ARM, NULL_SYMBOL, PT_LOAD, SHF, SHN, SHT } from './types.ts';
import type { Elf, ElfRelocation, ElfSection, ElfSymbol } from './types.ts';

export interface ElfFile extends Elf {
  readonly sections: readonly (ElfSection & { readonly fileOffset: number })[];
  /** The bytes that a programmer or loader puts in memory, at their load addresses. */
  readonly segments: readonly Segment[];
}

interface ProgramHeader {
  readonly offset: number;
  readonly loadAddress: number;
  readonly address: number;
  readonly memorySize: number;
  readonly bytes: Uint8Array;
}

type Section = ElfSection & { name: string; fileOffset: number; relocations: ElfRelocation[] };

const WHAT = 'the ELF file';
const MAX_NAME_LENGTH = 4096;
const MACHINES: Record<number, string> = {
  3: 'a 32-bit x86 PC',
  8: 'a MIPS processor',
  20: 'a PowerPC processor',
  62: 'an x86-64 PC',
  83: 'an AVR microcontroller',
  94: 'an Xtensa processor',
  105: 'an MSP430 microcontroller',
  183: 'a 64-bit ARM processor',
  243: 'a RISC-V processor',
};

export function isElf(bytes: Uint8Array): boolean {
  return bytes[0] === 0x7f && bytes[1] === 0x45 && bytes[2] === 0x4c && bytes[3] === 0x46;
}

function damaged(detail: string): FormatError {
  return new FormatError(`${WHAT} is damaged: ${detail}`);
}

function checkProcessor(bytes: Uint8Array): void {
  const reader = new ByteReader(bytes, WHAT, 18);
  const [first, second] = reader.take(2);
  const bigEndian = bytes[5] === 2;
  const machine = bigEndian ? (first << 8) | second : (second << 8) | first;
  if (machine === EM_ARM && bytes[4] === 1 && !bigEndian) return;
  const other = machine === EM_ARM ? 'another kind of ARM processor' : MACHINES[machine];
  throw new FormatError(`${WHAT} is for ${other ?? `another processor (machine ${machine})`}, not the RP2040's ARM`);
}

function readProgramHeaders(bytes: Uint8Array, at: number, count: number): ProgramHeader[] {
  const headers: ProgramHeader[] = [];
  for (let i = 0; i < count; i++) {
    const r = new ByteReader(bytes, WHAT, at + i * ELF_SIZE.segment);
    const [type, offset, address, loadAddress, size, memorySize] = [
      r.u32(),
      r.u32(),
      r.u32(),
      r.u32(),
      r.u32(),
      r.u32(),
    ];
    if (type !== PT_LOAD) continue;
    const content = new ByteReader(bytes, WHAT, size ? offset : 0).take(size);
    headers.push({ offset, address, loadAddress, memorySize, bytes: content });
  }
  return headers;
}

/** Looks up names in a string table. */
function namesIn(table: ElfSection | undefined): (offset: number) => string {
  const bytes = table?.bytes ?? new Uint8Array();
  const text = new TextDecoder().decode(bytes);
  const ascii = text.length === bytes.length;
  return (offset) => {
    if (offset === 0) return '';
    const end = bytes.indexOf(0, offset);
    if (end < 0) throw damaged('a name is outside its string table');
    if (end - offset > MAX_NAME_LENGTH) throw damaged(`a name is over ${MAX_NAME_LENGTH} characters long`);
    return ascii ? text.slice(offset, end) : new TextDecoder().decode(bytes.subarray(offset, end));
  };
}

function readSections(r: ByteReader, count: number, namesIndex: number, headers: ProgramHeader[]): Section[] {
  const nameOffsets: number[] = [];
  const sections: Section[] = [];
  let total = 0;
  for (let i = 0; i < count; i++) {
    nameOffsets.push(r.u32());
    const [type, flags, address, fileOffset, size] = [r.u32(), r.u32(), r.u32(), r.u32(), r.u32()];
    const [link, info, align, entrySize] = [r.u32(), r.u32(), r.u32(), r.u32()];
    const stored = type !== SHT.NOBITS && type !== SHT.NULL && size > 0;
    const bytes = stored ? new ByteReader(r.bytes, WHAT, fileOffset).take(size) : r.bytes.subarray(0, 0);
    total += bytes.length;
    if (total > r.bytes.length) throw damaged('its sections overlap');
    const holds = (h: ProgramHeader): boolean =>
      address >= h.address &&
      address + size <= h.address + h.memorySize &&
      (!stored || (fileOffset >= h.offset && fileOffset + size <= h.offset + h.bytes.length));
    const home = flags & SHF.ALLOC ? headers.find(holds) : undefined;
    const loadAddress = home ? home.loadAddress + address - home.address : address;
    const place = { address, loadAddress, fileOffset, size, align };
    sections.push({ name: '', type, flags, ...place, link, info, entrySize, bytes, relocations: [] });
  }
  const nameAt = namesIn(sections[namesIndex]);
  sections.forEach((section, i) => (section.name = nameAt(nameOffsets[i])));
  return sections;
}

function readSymbols(sections: readonly Section[]): ElfSymbol[] {
  const table = sections.find(({ type }) => type === SHT.SYMTAB);
  if (!table?.size) return [NULL_SYMBOL];
  const nameAt = namesIn(sections[table.link]);
  const symbols: ElfSymbol[] = [];
  for (const r = new ByteReader(table.bytes, 'the symbol table'); !r.done;) {
    const [name, value, size, info, other, section] = [nameAt(r.u32()), r.u32(), r.u32(), r.u8(), r.u8(), r.u16()];
    if (section >= sections.length && section !== SHN.ABS && section !== SHN.COMMON) {
      throw damaged('a symbol is in a section that does not exist');
    }
    symbols.push({ name, value, size, type: info & 15, binding: info >> 4, visibility: other & 3, section });
  }
  return symbols;
}

function attachRelocations(sections: readonly Section[], symbolCount: number): void {
  for (const table of sections) {
    if (table.type !== SHT.REL) continue;
    for (const r = new ByteReader(table.bytes, 'a relocation table'); !r.done;) {
      const [offset, info] = [r.u32(), r.u32()];
      if (table.info >= sections.length || info >>> 8 >= symbolCount) throw damaged('a relocation refers to nothing');
      sections[table.info].relocations.push({ offset, type: info & 0xff, symbol: info >>> 8 });
    }
  }
}

/** The result shares memory with `bytes`. */
export function readElf(bytes: Uint8Array): ElfFile {
  if (!isElf(bytes)) throw new FormatError('not an ELF file');
  checkProcessor(bytes);
  const r = new ByteReader(bytes, WHAT, 16);
  const [type, , , entry, headersAt, sectionsAt] = [r.u16(), r.u16(), r.u32(), r.u32(), r.u32(), r.u32()];
  r.skip(8);
  const [headerCount, , sectionCount, namesIndex] = [r.u16(), r.u16(), r.u16(), r.u16()];
  if (headerCount > 1024) throw damaged(`it claims ${headerCount} segments`);

  const headers = readProgramHeaders(bytes, headersAt, headerCount);
  const sections = readSections(new ByteReader(bytes, WHAT, sectionsAt), sectionCount, namesIndex, headers);
  const symbols = readSymbols(sections);
  attachRelocations(sections, symbols.length);

  // A segment may take in the file's own headers as padding, so sections say better what is loaded.
  const loaded = sections.length > 1 ? sections.filter(({ flags }) => flags & SHF.ALLOC) : headers;
  const segments = loaded.filter((s) => s.bytes.length).map((s) => ({ address: s.loadAddress, bytes: s.bytes }));
  return { type, entry, sections, symbols, segments };
}
