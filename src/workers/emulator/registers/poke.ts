// What an edit in the Registers panel writes, and the C that would do the same.
import { hexDigits } from '../../../formats/memory-layout.ts';
import type { FieldDef } from '../../../registers/types.ts';
import { addressFor, fieldOfBit, type MappedRegister, registerNamed, type WriteMode } from './maps.ts';

export interface Poke {
  /** `BLOCK.REGISTER`. */
  readonly name: string;
  readonly mode: WriteMode;
  readonly value: number;
  /** Bits that are written back as they stand at that moment. */
  readonly keep: number;
}

const OPERATIONS = { plain: '', set: ', set bits', clear: ', clear bits', xor: ', flip bits' };

/** Only stored bits may be written back: a flag that read 1 would be cleared, and a trigger would fire again. */
function keptBeside({ map, register }: MappedRegister, mask: number): number {
  return map.actsOnOnes(register) ? 0 : (register.masks['read-write'] & ~mask) >>> 0;
}

export function pokeWord({ name }: MappedRegister, mode: WriteMode, value: number): Poke {
  return { name, mode, value, keep: 0 };
}

export function pokeField(target: MappedRegister, { lsb, mask }: FieldDef, value: number): Poke {
  return { name: target.name, mode: 'plain', value: ((value << lsb) & mask) >>> 0, keep: keptBeside(target, mask) };
}

/** Whether a click on one of this field's bits flips it. Otherwise a click writes 1. */
export function isStored({ map, register }: MappedRegister, { access }: FieldDef): boolean {
  return access === 'read-write' && !map.actsOnOnes(register);
}

/** A click on a bit of a register that is showing `word`. */
export function pokeBit(target: MappedRegister, mode: WriteMode, bit: number, word: number): Poke {
  const mask = (1 << bit) >>> 0;
  if (mode !== 'plain') return pokeWord(target, mode, mask);
  const field = fieldOfBit(target.register, bit);
  const value = field && isStored(target, field) ? (mask & ~word) >>> 0 : mask;
  return { name: target.name, mode, value, keep: keptBeside(target, mask) };
}

export function addressOfPoke({ name, mode }: Poke): number {
  const address = addressFor(registerNamed(name), mode);
  if (address === null) throw new RangeError(`${name} has no ${mode} address. Use a plain write.`);
  return address;
}

export function wordOfPoke({ value, keep }: Poke, present: number): number {
  return ((present & keep) | value) >>> 0;
}

/** It needs only stdint.h. */
export function pokeAsC(poke: Poke): string {
  const { name, mode, value, keep } = poke;
  const hex = (number: number): string => `0x${hexDigits(number)}`;
  const place = `*(volatile uint32_t *)${hex(addressOfPoke(poke))}`;
  const kept = value === 0 ? `&= ${hex(keep)}` : `= (${place} & ${hex(keep)}) | ${hex(value)}`;
  return `${place} ${keep === 0 ? `= ${hex(value)}` : kept}; // ${name}${OPERATIONS[mode]}`;
}
