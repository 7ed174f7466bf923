// Looking at and poking a register, or one of its fields, by its entry in the register map.
import type { Machine } from '../board/machine.ts';
import type { FoundRegister } from '../registers/lookup.ts';

export function peekRegister(machine: Machine, { address, field }: FoundRegister, core = 0): number {
  const word = machine.peek(address, 4, core);
  return field ? (word & field.mask) >>> field.lsb : word;
}

/** The word that sets one field and leaves the rest: flags and triggers beside it get 0, which does nothing to them. */
export function wordForField({ register, field }: FoundRegister, present: number, value: number): number {
  if (!field) return value >>> 0;
  return ((present & register.masks['read-write'] & ~field.mask) | ((value << field.lsb) & field.mask)) >>> 0;
}

export function pokeRegister(machine: Machine, target: FoundRegister, value: number, core = 0): void {
  const { address } = target;
  machine.apply({ kind: 'poke', address, value: wordForField(target, machine.peek(address, 4, core), value), core });
}
