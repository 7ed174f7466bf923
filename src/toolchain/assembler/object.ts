// Turns a finished assembly into a relocatable ELF file.

import { attributesSection, CORTEX_M0_PLUS } from '../../formats/elf/attributes.ts';
import type { ElfSection, ElfSymbol } from '../../formats/elf/types.ts';
import { ET, NULL_SECTION, NULL_SYMBOL, SHN, SHT, STB, STT } from '../../formats/elf/types.ts';
import { writeElf } from '../../formats/elf/write.ts';
import type { Assembly } from './assembly.ts';
import type { Section } from './section.ts';
import type { AsmSymbol } from './symbols.ts';

function toElfSymbol(symbol: AsmSymbol, indexOf: ReadonlyMap<Section, number>): ElfSymbol {
  const { name, size, type, visibility, expression, commonAlignment } = symbol;
  const entry = (section: number, value: number, usual: number): ElfSymbol => {
    return { name, value, size, type, visibility, section, binding: symbol.binding ?? usual };
  };
  const home = symbol.section && indexOf.get(symbol.section);
  if (home) return entry(home, symbol.offset | (type === STT.FUNC ? 1 : 0), STB.LOCAL);
  if (typeof expression === 'bigint') return entry(SHN.ABS, Number(BigInt.asUintN(32, expression)), STB.LOCAL);
  if (commonAlignment) return entry(SHN.COMMON, commonAlignment, STB.GLOBAL);
  return { ...entry(SHN.UNDEF, 0, 0), binding: symbol.binding === STB.WEAK ? STB.WEAK : STB.GLOBAL };
}

/** Symbols that relocations use are listed whatever this says. */
function isListed(symbol: AsmSymbol): boolean {
  if (!symbol.defined) return symbol.binding === STB.GLOBAL;
  return !symbol.temporary && (symbol.expression === null || typeof symbol.expression === 'bigint');
}

export function writeObject(assembly: Assembly): Uint8Array {
  const sections = [...assembly.sections.values()];
  const indexOf = new Map(sections.map((section, i) => [section, i + 1]));
  const symbols: ElfSymbol[] = [NULL_SYMBOL];
  const { sourceName } = assembly;
  if (sourceName) symbols.push({ ...NULL_SYMBOL, name: sourceName, type: STT.FILE, section: SHN.ABS });
  const numbers = new Map<AsmSymbol, number>();
  const numberOf = (symbol: AsmSymbol): number => {
    let number = numbers.get(symbol);
    if (number === undefined) numbers.set(symbol, (number = symbols.push(toElfSymbol(symbol, indexOf)) - 1));
    return number;
  };
  sections.forEach(({ mapping, size }, i) => {
    for (const { name, offset } of mapping) {
      if (offset < size) symbols.push({ ...NULL_SYMBOL, name, value: offset, section: i + 1 });
    }
  });
  for (const symbol of assembly.symbols.named.values()) if (isListed(symbol)) numberOf(symbol);

  const contents = sections.map(({ name, type, flags, size, align, entrySize, out, relocations }): ElfSection => {
    return {
      ...NULL_SECTION,
      ...{ name, type, flags, size, align, entrySize },
      bytes: type === SHT.NOBITS ? NULL_SECTION.bytes : out.view(),
      relocations: relocations
        .map(({ offset, type, symbol }) => ({ offset, type, symbol: numberOf(symbol) }))
        .sort((a, b) => a.offset - b.offset),
    };
  });
  const all = [NULL_SECTION, ...contents, attributesSection(CORTEX_M0_PLUS)];
  return writeElf({ type: ET.REL, entry: 0, sections: all, symbols });
}
