// Decides which definition each name stands for.

import {
  type ElfSection,
  type ElfSymbol,
  ET,
  NULL_SECTION,
  NULL_SYMBOL,
  SHF,
  SHN,
  SHT,
  STB,
} from '../../formats/elf/types.ts';
import { createObject, type Definition, type ObjectFile } from './objects.ts';

const STRENGTH = { weak: 0, common: 1, strong: 2 };

function strength({ binding, section }: ElfSymbol): number {
  return section === SHN.COMMON ? STRENGTH.common : binding === STB.GLOBAL ? STRENGTH.strong : STRENGTH.weak;
}

function define(object: ObjectFile, symbol: ElfSymbol): Definition | null {
  const section = object.sections[symbol.section] ?? null;
  return section || symbol.section >= SHN.LORESERVE ? { object, symbol, section } : null;
}

export class GlobalSymbols {
  readonly definitions = new Map<string, Definition>();
  readonly duplicates: (readonly [first: Definition, second: Definition])[] = [];

  addObject(object: ObjectFile): void {
    for (const symbol of object.elf.symbols) {
      const definition = symbol.binding === STB.LOCAL ? null : define(object, symbol);
      if (!definition) continue;
      const known = this.definitions.get(symbol.name);
      const gain = known ? strength(symbol) - strength(known.symbol) : 1;
      if (!known || gain > 0) this.definitions.set(symbol.name, definition);
      else if (gain < 0) continue;
      else if (symbol.section === SHN.COMMON) {
        const [size, value] = [Math.max(symbol.size, known.symbol.size), Math.max(symbol.value, known.symbol.value)];
        this.definitions.set(symbol.name, { ...known, symbol: { ...symbol, size, value } });
      } else if (symbol.binding === STB.GLOBAL && !(object.wantedFor !== null && known.object?.wantedFor === null)) {
        // A library gives way to the program, which may have its own puts and still use the rest of that file.
        this.duplicates.push([known, definition]);
      }
    }
  }

  /** Makes an object that has room for each common symbol. */
  allocateCommons(): ObjectFile {
    const commons = [...this.definitions.values()].map(({ symbol }) => symbol).filter((s) => s.section === SHN.COMMON);
    const sections = commons.map(({ name, size, value }): ElfSection => {
      return {
        ...NULL_SECTION,
        name: `.bss.${name}`,
        type: SHT.NOBITS,
        flags: SHF.ALLOC | SHF.WRITE,
        size,
        align: value,
      };
    });
    const symbols = commons.map((symbol, i) => ({ ...symbol, value: 0, section: i + 1, binding: STB.GLOBAL }));
    const elf = { type: ET.REL, entry: 0, sections: [NULL_SECTION, ...sections], symbols: [NULL_SYMBOL, ...symbols] };
    const object = createObject('common symbols', elf);
    this.addObject(object);
    return object;
  }

  /** Defines one of the linker's own symbols, unless the program has. */
  provide(name: string, value: number): void {
    if (this.definitions.get(name)?.object) return;
    const symbol = { ...NULL_SYMBOL, name, value, binding: STB.GLOBAL, section: SHN.ABS };
    this.definitions.set(name, { symbol, section: null, object: null });
  }

  /** What a relocation's symbol stands for, or null if nothing defines it. */
  resolve(object: ObjectFile, index: number): Definition | null {
    const symbol = object.elf.symbols[index];
    return symbol.binding === STB.LOCAL ? define(object, symbol) : (this.definitions.get(symbol.name) ?? null);
  }
}
