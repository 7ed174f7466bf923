import { ByteWriter } from '../byte-writer.ts';
import { FormatError } from '../format-error.ts';
import { ELF_SIZE, EM_ARM, ET, NULL_SECTION, PF, PT_LOAD, SHF, SHN, SHT, STB } from './types.ts';
import type { Elf, ElfSection } from './types.ts';

const EABI_VERSION_5 = 0x05000000;
const SOFT_FLOAT = 0x200;

class StringTable {
  readonly out = new ByteWriter().u8(0);
  private readonly offsets = new Map([['', 0]]);

  add(text: string): number {
    let offset = this.offsets.get(text);
    if (offset === undefined) {
      offset = this.out.length;
      this.offsets.set(text, offset);
      this.out.string(text);
    }
    return offset;
  }
}

function table(name: string, type: number, out: ByteWriter, more?: Partial<ElfSection>): ElfSection {
  return { ...NULL_SECTION, name, type, bytes: out.view(), size: out.length, align: 1, ...more };
}

/** The symbol table, its names, and a relocation table for each section that needs one. */
function symbolTables({ sections, symbols }: Elf): ElfSection[] {
  const names = new StringTable();
  const entries = new ByteWriter();
  const newIndex: number[] = [];
  // ELF wants the local symbols first.
  for (const local of [true, false]) {
    symbols.forEach(({ name, value, size, type, binding, visibility, section }, i) => {
      if ((binding === STB.LOCAL) !== local) return;
      newIndex[i] = entries.length / ELF_SIZE.symbol;
      entries.u32(names.add(name)).u32(value).u32(size);
      entries
        .u8((binding << 4) | type)
        .u8(visibility)
        .u16(section);
    });
  }
  const link = sections.length;
  const info = symbols.filter(({ binding }) => binding === STB.LOCAL).length;
  const tables = [
    table('.symtab', SHT.SYMTAB, entries, { link: link + 1, info, align: 4, entrySize: ELF_SIZE.symbol }),
    table('.strtab', SHT.STRTAB, names.out),
  ];
  sections.forEach(({ name, relocations }, info) => {
    if (relocations.length === 0) return;
    const out = new ByteWriter();
    for (const { offset, type, symbol } of relocations) out.u32(offset).u32((newIndex[symbol] << 8) | type);
    const more = { link, info, flags: SHF.INFO_LINK, align: 4, entrySize: ELF_SIZE.relocation };
    tables.push(table(`.rel${name}`, SHT.REL, out, more));
  });
  return tables;
}

/**
 * `elf.sections` holds content only: the symbol, string and relocation tables are added here.
 * In an executable, each section that takes memory gets a segment of its own.
 */
export function writeElf(elf: Elf): Uint8Array {
  const sections = [...elf.sections, ...symbolTables(elf)];
  const names = new StringTable();
  for (const { name } of [...sections, { name: '.shstrtab' }]) names.add(name);
  sections.push(table('.shstrtab', SHT.STRTAB, names.out));
  if (sections.length >= SHN.LORESERVE) throw new FormatError(`${sections.length} sections are too many for one file`);

  const executable = elf.type === ET.EXEC;
  const loaded = executable ? sections.filter(({ flags, size }) => flags & SHF.ALLOC && size > 0) : [];
  const out = new ByteWriter().fill(ELF_SIZE.header + loaded.length * ELF_SIZE.segment);
  const offsets = new Map<ElfSection, number>();
  for (const section of sections.slice(1)) {
    // A segment's place in the file must match its address, modulo the segment's alignment.
    out.align(4).fill(section.address & 3);
    offsets.set(section, out.length);
    out.bytes(section.bytes);
  }

  const sectionsAt = out.align(4).length;
  for (const s of sections) {
    const words = [names.add(s.name), s.type, s.flags, s.address, offsets.get(s) ?? 0, s.size];
    for (const word of [...words, s.link, s.info, s.align, s.entrySize]) out.u32(word);
  }

  const head = new ByteWriter().text('\x7fELF').bytes([1, 1, 1]).align(16);
  head.u16(elf.type).u16(EM_ARM).u32(1).u32(elf.entry);
  head.u32(loaded.length ? ELF_SIZE.header : 0).u32(sectionsAt);
  head.u32(EABI_VERSION_5 | (executable ? SOFT_FLOAT : 0)).u16(ELF_SIZE.header);
  head.u16(loaded.length ? ELF_SIZE.segment : 0).u16(loaded.length);
  head
    .u16(ELF_SIZE.section)
    .u16(sections.length)
    .u16(sections.length - 1);
  for (const s of loaded.sort((a, b) => a.address - b.address)) {
    const access = PF.R | (s.flags & SHF.WRITE ? PF.W : 0) | (s.flags & SHF.EXECINSTR ? PF.X : 0);
    const words = [PT_LOAD, offsets.get(s) ?? 0, s.address, s.loadAddress, s.bytes.length, s.size, access, 4];
    for (const word of words) head.u32(word);
  }
  const file = out.finish();
  file.set(head.view());
  return file;
}
