// Writes the linked program as an ELF file.

import { attributesSection, CORTEX_M0_PLUS } from '../../formats/elf/attributes.ts';
import type { ElfSection, ElfSymbol } from '../../formats/elf/types.ts';
import { ET, isMappingSymbol, NULL_SECTION, NULL_SYMBOL, SHF, SHN, SHT, STB, STT } from '../../formats/elf/types.ts';
import { writeElf } from '../../formats/elf/write.ts';
import type { InputSection, ObjectFile, OutputSection } from './objects.ts';
import type { GlobalSymbols } from './symbols.ts';

function toElfSection(output: OutputSection, bytes: Uint8Array): ElfSection {
  const { name, memory, blank, address, loadAddress, size, align, inputs } = output;
  const runs = inputs.some(({ header }) => header.flags & SHF.EXECINSTR) ? SHF.EXECINSTR : 0;
  const flags = memory === 'none' ? 0 : SHF.ALLOC | runs | (blank || name === '.data' ? SHF.WRITE : 0);
  return {
    ...NULL_SECTION,
    name,
    type: blank ? SHT.NOBITS : SHT.PROGBITS,
    flags,
    address,
    loadAddress,
    size,
    align,
    bytes,
  };
}

function collectSymbols(
  objects: readonly ObjectFile[],
  globals: GlobalSymbols,
  indexOf: ReadonlyMap<OutputSection, number>,
): ElfSymbol[] {
  const symbols = [NULL_SYMBOL];
  const add = (symbol: ElfSymbol, input: InputSection | null): void => {
    if (!input) return void (symbol.section === SHN.ABS && symbols.push(symbol));
    if (!input.output || input.isDebug) return;
    const { name, size, type, binding, visibility } = symbol;
    const section = indexOf.get(input.output) ?? SHN.ABS;
    symbols.push({ name, value: symbol.value + input.address, size, type, binding, visibility, section });
  };
  for (const { elf, sections } of objects) {
    if (!sections.some((section) => section?.live)) continue;
    for (const symbol of elf.symbols) {
      const listed = symbol.binding === STB.LOCAL && symbol.type !== STT.SECTION && !symbol.name.startsWith('.L');
      if (listed) add(symbol, sections[symbol.section] ?? null);
    }
    // Without a mark of its own, data that follows code would be disassembled.
    const marked = new Set(elf.symbols.filter(({ name }) => isMappingSymbol(name)).map(({ section }) => section));
    for (const input of sections) {
      const mixed = input?.output?.name === '.text' || input?.output?.name === '.data';
      if (mixed && input.header.size > 0 && !marked.has(input.index)) add({ ...NULL_SYMBOL, name: '$d' }, input);
    }
  }
  for (const { symbol, section } of globals.definitions.values()) add(symbol, section);
  return symbols;
}

export function writeExecutable(
  contents: ReadonlyMap<OutputSection, Uint8Array>,
  objects: readonly ObjectFile[],
  globals: GlobalSymbols,
  entry: number,
): Uint8Array {
  const kept = [...contents].filter(([{ size }]) => size > 0);
  const indexOf = new Map(kept.map(([output], i) => [output, i + 1]));
  const sections = [
    NULL_SECTION,
    ...kept.map(([output, bytes]) => toElfSection(output, bytes)),
    attributesSection(CORTEX_M0_PLUS),
  ];
  return writeElf({ type: ET.EXEC, entry, sections, symbols: collectSymbols(objects, globals, indexOf) });
}
