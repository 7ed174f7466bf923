// Values that only the linker can finish, because they hold an address.

import { R_ARM, STT } from '../../formats/elf/types.ts';
import type { Assembly } from './assembly.ts';
import { AssemblyError } from './error.ts';
import { evaluate, type Expression, findUndefined, type Value } from './evaluate.ts';
import type { Section } from './section.ts';
import type { AsmSymbol } from './symbols.ts';

const ABSOLUTE: Record<number, number> = { 1: R_ARM.ABS8, 2: R_ARM.ABS16, 4: R_ARM.ABS32 };

export function notDefined({ name }: AsmSymbol, at?: number): AssemblyError {
  const missing = /^\d/.test(name) ? `there is no label '${parseInt(name, 10)}:' after this line` : null;
  return new AssemblyError(missing ?? `'${name}' is not defined in this file`, at);
}

/** For use once the whole source has been read. */
export function finalValue(expression: Expression, at?: number): Value {
  const value = evaluate(expression);
  if (value?.plus?.defined === false && value.plus.temporary) throw notDefined(value.plus, at);
  if (value && (!value.minus || (value.plus && value.minus.section))) return value;
  const missing = findUndefined(expression);
  if (missing) throw notDefined(missing, at);
  throw new AssemblyError('an address can only have a number added, or an address in the same section subtracted', at);
}

/** Asks the linker to add the symbol's address at `offset`, and returns what to add to the addend stored there. */
export function relocate(section: Section, offset: number, type: number, symbol: AsmSymbol): number {
  // A function's own symbol is needed for its Thumb bit.
  const home = symbol.temporary && symbol.type !== STT.FUNC ? symbol.section : null;
  section.relocations.push({ offset, type, symbol: home?.symbol ?? symbol });
  return home ? symbol.offset : 0;
}

/** Appends the address of a place in `target`. */
export function writeAddress(section: Section, target: Section, offset: number): void {
  relocate(section, section.size, R_ARM.ABS32, target.symbol);
  section.out.u32(offset);
}

function store(section: Section, offset: number, size: number, value: bigint, at: number, assembly: Assembly): void {
  const bits = 8 * size;
  if (BigInt.asUintN(bits, value < 0n ? -value : value) !== (value < 0n ? -value : value)) {
    assembly.warn(`${value} does not fit in ${bits} bits, and becomes ${BigInt.asUintN(bits, value)}`, at);
  }
  section.patch(offset, Math.min(size, 4), Number(BigInt.asIntN(32, value)));
  if (size === 8) section.patch(offset + 4, 4, Number(BigInt.asIntN(32, value >> 32n)));
}

/** Fills in `size` bytes that have been set aside at `offset`. */
export function patchValue(
  section: Section,
  offset: number,
  size: number,
  expression: Expression,
  at: number,
  assembly: Assembly,
): void {
  const { plus, minus, addend } = finalValue(expression, at);
  if (!plus) return store(section, offset, size, addend, at, assembly);
  if (minus && (minus.section !== section || size !== 4)) {
    if (!plus.defined) throw notDefined(plus, at);
    throw new AssemblyError(`'${plus.name}' and '${minus.name}' are in different sections`, at);
  }
  if (size === 8) throw new AssemblyError('an address has 32 bits: use .word', at);
  const moved = relocate(section, offset, minus ? R_ARM.REL32 : ABSOLUTE[size], plus);
  store(section, offset, size, addend + BigInt(moved + (minus ? offset - minus.offset : 0)), at, assembly);
}

/** Appends a number or an address of 1, 2, 4 or 8 bytes. */
export function writeValue(size: number, expression: Expression, at: number, assembly: Assembly): void {
  const { section } = assembly;
  const out = section.data();
  const offset = out.length;
  if (typeof expression === 'bigint' && size <= 4 && expression >= 0n && expression < 256n) {
    out.u8(Number(expression));
    for (let i = 1; i < size; i++) out.u8(0);
    return;
  }
  out.fill(size);
  if (typeof expression === 'bigint') store(section, offset, size, expression, at, assembly);
  else assembly.defer(() => patchValue(section, offset, size, expression, at, assembly));
}
