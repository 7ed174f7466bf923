// Finds the sections that the program can reach.

import { SHF } from '../../formats/elf/types.ts';
import { boundedSection, isAlwaysKept } from './layout.ts';
import type { InputSection, ObjectFile } from './objects.ts';
import type { GlobalSymbols } from './symbols.ts';

/** `roots` are symbols to keep; null keeps everything. */
export function markLive(
  objects: readonly ObjectFile[],
  globals: GlobalSymbols,
  roots: readonly string[] | null,
): void {
  const all = objects.flatMap(({ sections }) => sections).filter((section) => section !== null);
  const waiting: InputSection[] = [];
  const keep = (section: InputSection | null | undefined): void => {
    if (!section || section.live || section.isDebug) return;
    section.live = true;
    waiting.push(section);
  };
  for (const section of all) {
    if (!roots || isAlwaysKept(section.header.name) || section.header.flags & SHF.GNU_RETAIN) keep(section);
  }
  for (const name of roots ?? []) keep(globals.definitions.get(name)?.section);

  const bounded = new Set<string>();
  for (const { object, header } of waiting) {
    for (const { symbol } of header.relocations) {
      const target = globals.resolve(object, symbol);
      keep(target?.section);
      const whole = target ? null : boundedSection(object.elf.symbols[symbol].name);
      if (whole === null || bounded.has(whole)) continue;
      bounded.add(whole);
      all.filter(({ header }) => header.name === whole).forEach(keep);
    }
  }
  for (const { sections } of objects) {
    if (!sections.some((section) => section?.live)) continue;
    for (const section of sections) if (section?.isDebug) section.live = true;
  }
}
