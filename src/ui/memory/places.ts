// The memories on show, and how typed text becomes an address in one.
import { BANKED_SRAM, CACHE_RAM, contains, FLASH, type Region, ROM, SRAM } from '../../formats/memory-layout.ts';
import type { ProgramSymbol } from '../../formats/program-info.ts';
import { formatHex, parseNumber } from '../controls/numbers.ts';

export interface Bank extends Region {
  readonly name: string;
  /** Why it cannot be edited. */
  readonly fixed?: string;
}

export const BANKS: readonly Bank[] = [
  { ...SRAM, name: 'SRAM' },
  { ...FLASH, name: 'Flash', fixed: 'Flash changes only by erasing and programming.' },
  { ...ROM, name: 'Boot ROM', fixed: 'The boot ROM cannot be changed.' },
  { name: 'USB RAM', start: 0x50100000, size: 4096 },
  { ...CACHE_RAM, name: 'Flash cache' },
  { ...BANKED_SRAM, name: 'SRAM by bank' },
];

/** Flash appears four times from 0x10000000, each 16 MB long, and repeats within each. */
function unaliased(address: number): number {
  return address >>> 26 === FLASH.start >>> 26 ? FLASH.start + (address % FLASH.size) : address;
}

/** Throws a message fit to show. */
export function locate(given: number): { bank: Bank; address: number } {
  const address = unaliased(given);
  const bank = BANKS.find((candidate) => contains(candidate, address));
  if (!bank)
    throw new RangeError(`There is no memory at ${formatHex(given)}. SRAM starts at ${formatHex(SRAM.start)}.`);
  return { bank, address };
}

/** Reads `0x20000100`, `20000100`, `samples` or `samples+0x10`. Throws a message fit to show. */
export function parseAddress(text: string, symbols: readonly ProgramSymbol[]): number {
  const [, base, offset] = /^\s*&?(.*?)\s*(?:\+(.*))?$/.exec(text)!;
  const added = offset === undefined ? 0 : parseNumber(offset);
  const symbol = symbols.find(({ name }) => name === base);
  if (symbol) return symbol.address + added;
  if (/^[\da-f]{8}$/i.test(base)) return parseInt(base, 16) + added;
  if (!/^[a-z_]/i.test(base)) return parseNumber(base) + added;
  const why = symbols.length > 0 ? 'A local variable has no fixed address.' : 'Names come with a program’s ELF file.';
  throw new RangeError(`No function or variable is named ${base}. ${why}`);
}

/** As `samples+0x10`. */
export function nameOf(address: number, symbols: readonly ProgramSymbol[]): string | null {
  const symbol = symbols.findLast(({ address: start, size }) => contains({ start, size }, address));
  if (!symbol) return null;
  return address === symbol.address ? symbol.name : `${symbol.name}+0x${(address - symbol.address).toString(16)}`;
}
