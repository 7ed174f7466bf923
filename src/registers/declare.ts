/** The small language in which the files of rp2040/ declare their registers. */
import type { Access, BlockDef, FieldDef, RegisterDef } from './types.ts';

export const RW: Access = 'read-write';
export const RO: Access = 'read-only';
export const WO: Access = 'write-only';
export const W1C: Access = 'write-1-to-clear';
export const SC: Access = 'self-clearing';

/** Named values: each a number, or a number and what it means. */
export type Values = Readonly<Record<string, number | readonly [number, string]>>;
export type FieldSpec = Omit<FieldDef, 'name'>;
export type Fields = Readonly<Record<string, FieldSpec>>;

export interface RegisterOptions {
  readonly reset?: number;
  readonly readChanges?: boolean;
  readonly perCore?: boolean;
}

export interface RegisterSpec extends RegisterOptions {
  readonly offset: number;
  readonly description: string;
  /** A register learns its name from the block, and a plain word passes it on to its one field. */
  readonly fields: (registerName: string) => Fields;
}
export type Registers = Readonly<Record<string, RegisterSpec>>;

/** Bits `msb` down to `lsb`, both included. */
export function field(msb: number, lsb: number, access: Access, description: string, values: Values = {}): FieldSpec {
  if (lsb < 0 || msb < lsb || msb > 31) throw new RangeError(`Bits ${msb}:${lsb} are not a range within a word.`);
  const width = msb - lsb + 1;
  return {
    lsb,
    width,
    mask: (2 ** width - 1) * 2 ** lsb,
    access,
    description,
    values: Object.entries(values)
      .map(([name, value]) =>
        typeof value === 'number' ? { name, value } : { name, value: value[0], description: value[1] },
      )
      .sort((a, b) => a.value - b.value),
  };
}

export function bit(position: number, access: Access, description: string, values?: Values): FieldSpec {
  return field(position, position, access, description, values);
}

/** Neighbouring one-bit fields from bit 0 up, given as names and descriptions. */
export function flags(access: Access, descriptions: Readonly<Record<string, string>>, values?: Values): Fields {
  return Object.fromEntries(
    Object.entries(descriptions).map(([name, text], position) => [name, bit(position, access, text, values)]),
  );
}

export function register(offset: number, description: string, fields: Fields, options?: RegisterOptions): RegisterSpec {
  return { offset, description, fields: () => fields, ...options };
}

export interface WordOptions extends RegisterOptions {
  /** How many bits it has: all 32 unless given. */
  readonly width?: number;
  readonly lsb?: number;
  /** The field's name, where it is not the register's. */
  readonly field?: string;
  readonly values?: Values;
}

/** A register that holds a single number. */
export function word(offset: number, access: Access, description: string, options: WordOptions = {}): RegisterSpec {
  const { lsb = 0, width = 32 - lsb, field: fieldName, values, ...rest } = options;
  const only = field(lsb + width - 1, lsb, access, description, values);
  return { offset, description, fields: (name) => ({ [fieldName ?? name]: only }), ...rest };
}

/** Declares registers, fields or values once for each item of a list. */
export function each<Item, T>(
  items: readonly Item[],
  declare: (item: Item, index: number) => Readonly<Record<string, T>>,
): Record<string, T> {
  return Object.assign({}, ...items.map(declare));
}

/** Declares registers, fields or values for each n from 0 to `count - 1`. */
export function repeat<T>(count: number, declare: (n: number) => Readonly<Record<string, T>>): Record<string, T> {
  return each([...Array(count).keys()], declare);
}

/** Marks registers of which each core has its own copy. */
export function perCore(registers: Registers): Registers {
  return each(Object.entries(registers), ([name, spec]) => ({ [name]: { ...spec, perCore: true } }));
}

/**
 * The enable, force and status registers that follow a block's raw interrupt register.
 * `sources` says of each bit, from bit 0 up, what has happened when it is raised.
 */
export function interruptControls(
  offset: number,
  sources: Readonly<Record<string, string>>,
  { prefix = '', line = 'the interrupt' } = {},
): Registers {
  const describe = (access: Access, lead: string): Fields =>
    flags(
      access,
      each(Object.entries(sources), ([name, event]) => ({ [name]: `${lead} ${event}.` })),
    );
  return {
    [`${prefix}INTE`]: register(offset, `Which events may raise ${line}.`, describe(RW, 'Interrupt when')),
    [`${prefix}INTF`]: register(offset + 4, `Raises ${line} by hand, until cleared.`, describe(RW, 'Act as if')),
    [`${prefix}INTS`]: register(offset + 8, `Why ${line} is raised now.`, describe(RO, 'Interrupting because')),
  };
}

/** The raw interrupt register that goes with {@link interruptControls}. */
export function rawInterrupts(offset: number, access: Access, sources: Readonly<Record<string, string>>): Registers {
  const hint = access === W1C ? ' Write 1 to clear it.' : '';
  const texts = each(Object.entries(sources), ([name, event]) => ({ [name]: `Set when ${event}.${hint}` }));
  return { INTR: register(offset, 'Which events have happened, whether enabled or not.', flags(access, texts)) };
}

function compileRegister(name: string, spec: RegisterSpec): RegisterDef {
  const fields = Object.entries(spec.fields(name))
    .map(([fieldName, rest]) => ({ name: fieldName, ...rest }))
    .sort((a, b) => a.lsb - b.lsb);
  const masks = { 'read-write': 0, 'read-only': 0, 'write-only': 0, 'write-1-to-clear': 0, 'self-clearing': 0 };
  let taken = 0;
  for (const { name: fieldName, mask, access } of fields) {
    if (taken & mask) throw new Error(`${name}.${fieldName} overlaps another field.`);
    taken |= mask;
    masks[access] += mask;
  }
  const { offset, description, reset = 0, readChanges = false, perCore = false } = spec;
  return { name, offset, reset, description, fields, masks, readChanges, perCore };
}

export function block(description: string, specs: Registers): BlockDef {
  const registers = Object.entries(specs)
    .map(([name, spec]) => compileRegister(name, spec))
    .sort((a, b) => a.offset - b.offset);
  const clash = registers.find((entry, i) => entry.offset === registers[i - 1]?.offset);
  if (clash) throw new Error(`${clash.name} has the same offset as another register.`);
  return { description, registers };
}
