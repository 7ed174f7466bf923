// The code of an object or a program, laid out as GNU objdump lays it out.
import { getInteger } from '../../formats/byte-writer.ts';
import { lastAtOrBefore } from '../../formats/dwarf/line-table.ts';
import {
  type Elf,
  type ElfSymbol,
  ET,
  isMappingSymbol,
  SHF,
  SHT,
  STB,
  STT,
  symbolAddress,
} from '../../formats/elf/types.ts';
import { hexDigits } from '../../formats/memory-layout.ts';
import { disassembleThumb } from '../../isa/thumb-disassemble.ts';

export interface DisassemblyOptions {
  /** Only this function. */
  readonly only?: string;
  /** Lines to put before the instruction at an address, such as its source. */
  readonly annotate?: (address: number) => readonly string[];
}

const DATA_DIRECTIVES: Record<number, string> = { 1: '.byte', 2: '.short', 4: '.word' };
/** Smaller numbers read as well in decimal. */
const HEX_FROM = 33;

const rank = ({ type, binding }: ElfSymbol): number => (type === STT.NOTYPE ? 0 : 2) + Number(binding === STB.GLOBAL);

/** In address order, with one for each address. */
function ordered(symbols: readonly ElfSymbol[]): ElfSymbol[] {
  const sorted = symbols.toSorted((a, b) => symbolAddress(a) - symbolAddress(b) || rank(a) - rank(b));
  return [...new Map(sorted.map((symbol) => [symbolAddress(symbol), symbol])).values()];
}

const namesPlace = ({ name, type, section }: ElfSymbol): boolean =>
  name !== '' && type <= STT.FUNC && section > 0 && !isMappingSymbol(name);

function describe(symbols: readonly ElfSymbol[], address: number): string {
  const symbol = symbols[lastAtOrBefore(symbols, symbolAddress, address)];
  const offset = symbol && address - symbolAddress(symbol);
  return address.toString(16) + (symbol ? ` <${symbol.name}${offset ? `+0x${offset.toString(16)}` : ''}>` : '');
}

function sectionLines(elf: Elf, index: number, everywhere: ElfSymbol[], options: DisassemblyOptions): string[] {
  const { address: base, bytes, relocations } = elf.sections[index];
  const own = elf.symbols.filter(({ section }) => section === index);
  const labels = ordered(own.filter(namesPlace));
  const mappings = ordered(own.filter(({ name }) => isMappingSymbol(name)));
  const known = elf.type === ET.REL ? labels : everywhere;
  const pending = new Map(relocations.map(({ offset, symbol }) => [offset, elf.symbols[symbol]]));
  const wanted = own.find(({ name }) => name === options.only);
  if (options.only !== undefined && !wanted) return [];
  const start = wanted ? symbolAddress(wanted) : base;
  const following = (symbols: ElfSymbol[], address: number): number => {
    const next = symbols.at(lastAtOrBefore(symbols, symbolAddress, address) + 1);
    return Math.min(next ? symbolAddress(next) : Infinity, base + bytes.length);
  };
  const end = !wanted ? base + bytes.length : wanted.size ? start + wanted.size : following(labels, start);

  const lines: string[] = [];
  for (let address = Math.max(start, base); address < Math.min(end, base + bytes.length);) {
    const offset = address - base;
    const label = labels[lastAtOrBefore(labels, symbolAddress, address)];
    if (label && symbolAddress(label) === address) lines.push('', `${hexDigits(address)} <${label.name}>:`);
    const room = Math.min(following(labels, address), following(mappings, address)) - address;
    const isData = mappings[lastAtOrBefore(mappings, symbolAddress, address)]?.name.startsWith('$d');
    const unresolved = pending.get(offset);
    const symbolName = unresolved && (unresolved.name || elf.sections[unresolved.section]?.name);
    const [first, second] = [getInteger(bytes, offset, 2), getInteger(bytes, offset + 2, 2)];
    const nameOf = (target: number): string => (symbolName ? `<${symbolName}>` : describe(known, target));
    const instruction = isData || address % 2 ? null : disassembleThumb(first, second, address, nameOf);
    let size: number, code: string, text: string;
    if (instruction && instruction.size <= room) {
      const { mnemonic, operands, literal } = instruction;
      const number = Number(/#(\d+)/.exec(operands)?.[1] ?? 0);
      const comment =
        literal !== null ? `(${describe(known, literal)})` : number >= HEX_FROM && `0x${number.toString(16)}`;
      ({ size } = instruction);
      code = hexDigits(first, 4) + (size === 4 ? ` ${hexDigits(second, 4)}` : '');
      text = [mnemonic, operands, comment && `@ ${comment}`].filter(Boolean).join('\t');
      lines.push(...(options.annotate?.(address) ?? []));
    } else {
      size = [4, 2, 1].find((length) => length <= room && address % length === 0)!;
      code = hexDigits(getInteger(bytes, offset, size), 2 * size);
      text = `${DATA_DIRECTIVES[size]}\t0x${code}${symbolName ? `\t@ ${symbolName}` : ''}`;
    }
    lines.push(`${address.toString(16).padStart(base ? 8 : 4)}:\t${code.padEnd(10)}\t${text}`);
    address += size;
  }
  return lines;
}

export function disassemble(elf: Elf, options: DisassemblyOptions = {}): string {
  const everywhere = ordered(elf.symbols.filter((s) => namesPlace(s) && elf.sections[s.section]?.flags & SHF.ALLOC));
  const parts = elf.sections.map(({ name, flags, type }, index) => {
    const lines = flags & SHF.EXECINSTR && type !== SHT.NOBITS ? sectionLines(elf, index, everywhere, options) : [];
    return lines.length > 0 ? `\nDisassembly of section ${name}:\n${lines.join('\n')}\n` : '';
  });
  return parts.join('');
}
