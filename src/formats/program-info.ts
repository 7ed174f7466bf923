// Names and source lines for the addresses of a linked program, whichever toolchain built it.

import { lastAtOrBefore, type LineSequence, readLineTables, rowAt } from './dwarf/line-table.ts';
import { readElf } from './elf/read.ts';
import { type Elf, isMappingSymbol, SHF, SHN, STB, STT, symbolAddress } from './elf/types.ts';
import { FormatError } from './format-error.ts';

export interface ProgramSymbol {
  readonly name: string;
  /** Without the Thumb bit. */
  readonly address: number;
  /** A label that states no size runs up to the next symbol, or the end of its section. */
  readonly size: number;
  readonly kind: 'function' | 'object' | 'label';
  readonly global: boolean;
}

export interface SourceLine {
  /** As the compiler was given it: absolute, or relative to where it ran. */
  readonly file: string;
  readonly line: number;
}

export interface ProgramInfo {
  /** What takes up memory, in address order. */
  readonly symbols: readonly ProgramSymbol[];
  /** The function or variable that the address is in. */
  symbolAt(address: number): ProgramSymbol | null;
  /** Null if there is no line table, or it is damaged: such a program still runs. */
  lineAt(address: number): SourceLine | null;
  /** It also knows the linker's own symbols, such as `__StackTop`. */
  addressOf(name: string): number | null;
}

/** Of symbols at one address, the one with the highest rank names it best. */
function rank({ type, binding, size }: Elf['symbols'][number]): number {
  return (size ? 8 : 0) + (type === STT.NOTYPE ? 0 : 4) + (binding === STB.GLOBAL ? 2 : binding === STB.LOCAL ? 1 : 0);
}

function placedSymbols({ symbols, sections }: Elf): ProgramSymbol[] {
  const placed = symbols
    .filter(({ name, type }) => name !== '' && type <= STT.FUNC && !isMappingSymbol(name))
    .filter(({ section }) => (sections[section]?.flags ?? 0) & SHF.ALLOC)
    .sort((a, b) => symbolAddress(a) - symbolAddress(b) || rank(a) - rank(b));
  return placed.map((symbol) => {
    const address = symbolAddress(symbol);
    const home = sections[symbol.section];
    const next = placed.at(lastAtOrBefore(placed, symbolAddress, address) + 1);
    const end = Math.min(home.address + home.size, next ? symbolAddress(next) : Infinity);
    return {
      name: symbol.name,
      address,
      size: symbol.size || (address < home.address ? 0 : Math.max(0, end - address)),
      kind: symbol.type === STT.FUNC ? 'function' : symbol.type === STT.OBJECT ? 'object' : 'label',
      global: symbol.binding !== STB.LOCAL,
    };
  });
}

function sequencesOf(elf: Elf): LineSequence[] {
  try {
    return readLineTables(elf)
      .flatMap(({ sequences }) => sequences)
      .sort((a, b) => a.start - b.start);
  } catch (error) {
    if (error instanceof FormatError) return [];
    throw error;
  }
}

/** The last of `items`, which are in address order, that holds the address. */
function holding(items: readonly ProgramSymbol[], address: number): ProgramSymbol | null {
  const item = items[lastAtOrBefore(items, (symbol) => symbol.address, address)];
  return item && address < item.address + item.size ? item : null;
}

export function readProgramInfo(bytes: Uint8Array): ProgramInfo {
  const elf = readElf(bytes);
  const symbols = placedSymbols(elf);
  const typed = symbols.filter(({ kind }) => kind !== 'label');
  const addresses = new Map<string, number>();
  for (const symbol of elf.symbols) {
    if (symbol.section === SHN.UNDEF || symbol.type > STT.FUNC) continue;
    if (symbol.binding !== STB.LOCAL || !addresses.has(symbol.name)) addresses.set(symbol.name, symbolAddress(symbol));
  }
  // Most runs never ask for a line, so the tables wait until one does.
  let sequences: LineSequence[] | undefined;
  return {
    symbols,
    symbolAt: (address) => holding(typed, address) ?? holding(symbols, address),
    lineAt(address) {
      sequences ??= sequencesOf(elf);
      const sequence = sequences[lastAtOrBefore(sequences, ({ start }) => start, address)];
      const row = sequence && rowAt(sequence, address);
      return row ? { file: row.file, line: row.line } : null;
    },
    addressOf: (name) => addresses.get(name) ?? null,
  };
}
