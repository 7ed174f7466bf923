// The tables of sections that `size` and `objdump -h` print.
import { type Elf, type ElfSection, SHF, SHT } from '../../formats/elf/types.ts';
import { hexDigits } from '../../formats/memory-layout.ts';

export const SIZE_HEADING = '   text\t   data\t    bss\t    dec\t    hex\tfilename\n';

const BOOKKEEPING: readonly number[] = [SHT.NULL, SHT.SYMTAB, SHT.STRTAB, SHT.REL, SHT.RELA];

function kindOf({ flags, type }: ElfSection): 'text' | 'data' | 'bss' | null {
  if (!(flags & SHF.ALLOC)) return null;
  if (flags & SHF.EXECINSTR || !(flags & SHF.WRITE)) return 'text';
  return type === SHT.NOBITS ? 'bss' : 'data';
}

/** A row under `SIZE_HEADING`. */
export function sizeRow({ sections }: Elf, name: string): string {
  const sum = (kind: string): number => sections.reduce((all, s) => all + (kindOf(s) === kind ? s.size : 0), 0);
  const [text, data, bss] = ['text', 'data', 'bss'].map(sum);
  const total = text + data + bss;
  return `${[text, data, bss, total, total.toString(16)].map((cell) => String(cell).padStart(7)).join('\t')}\t${name}\n`;
}

export function sectionTable({ sections }: Elf): string {
  const shown = sections.filter(({ type }) => !BOOKKEEPING.includes(type));
  const width = shown.reduce((widest, { name }) => Math.max(widest, name.length), 13);
  const rows = shown.map((section, index) => {
    const numbers = [section.size, section.address, section.loadAddress].map((value) => hexDigits(value)).join('  ');
    return `${String(index).padStart(3)} ${section.name.padEnd(width)} ${numbers}  ${kindOf(section) ?? '-'}\n`;
  });
  return `Idx ${'Name'.padEnd(width)} Size      VMA       LMA       Kind\n${rows.join('')}`;
}
