// The register maps that the Registers panel shows.
import { hasAtomicAliases } from '../../../registers/lookup.ts';
import { RP2040_BLOCKS } from '../../../registers/rp2040.ts';
import type { FieldDef, MappedBlock, RegisterDef } from '../../../registers/types.ts';
import { DWC2 } from '../../../registers/dwc2.ts';

/** In the order of the bus's aliases. */
export const WRITE_MODES = ['plain', 'xor', 'set', 'clear'] as const;
export type WriteMode = (typeof WRITE_MODES)[number];

export interface RegisterMap {
  /** No two maps have a block of the same name. */
  readonly blocks: readonly MappedBlock[];
  /** Where a write changes only the bits that are 1, or null if the register has no such address. */
  atomicAddress(block: MappedBlock, register: RegisterDef, mode: Exclude<WriteMode, 'plain'>): number | null;
  /** Whether a 1 is a command although the bits read back a state, so that what is read must not be written back. */
  actsOnOnes(register: RegisterDef): boolean;
}

export interface MappedRegister {
  /** `BLOCK.REGISTER`. */
  readonly name: string;
  readonly map: RegisterMap;
  readonly block: MappedBlock;
  readonly register: RegisterDef;
  readonly address: number;
}

const ALIAS_STRIDE = 0x1000;
const SIO_SUFFIXES = { xor: 'XOR', set: 'SET', clear: 'CLR' };

const RP2040: RegisterMap = {
  blocks: RP2040_BLOCKS,
  atomicAddress(block, register, mode) {
    if (hasAtomicAliases(block)) return block.base + register.offset + ALIAS_STRIDE * WRITE_MODES.indexOf(mode);
    const sibling = block.registers.find(({ name }) => name === `${register.name}_${SIO_SUFFIXES[mode]}`);
    return sibling ? block.base + sibling.offset : null;
  },
  actsOnOnes: ({ name }) => /^(NVIC_I[SC][EP]R|ICSR)$/.test(name),
};

const HOST: RegisterMap = { blocks: [DWC2], atomicAddress: () => null, actsOnOnes: () => false };

export const REGISTER_MAPS: readonly RegisterMap[] = [RP2040, HOST];

/** By `BLOCK.REGISTER`, in the order of the maps. */
export const REGISTERS: ReadonlyMap<string, MappedRegister> = new Map(
  REGISTER_MAPS.flatMap((map) =>
    map.blocks.flatMap((block) =>
      block.registers.map((register): [string, MappedRegister] => {
        const name = `${block.name}.${register.name}`;
        return [name, { name, map, block, register, address: block.base + register.offset }];
      }),
    ),
  ),
);

export function registerNamed(name: string): MappedRegister {
  const found = REGISTERS.get(name);
  if (!found) throw new RangeError(`There is no register named ${name}.`);
  return found;
}

export function addressFor({ map, block, register, address }: MappedRegister, mode: WriteMode): number | null {
  return mode === 'plain' ? address : map.atomicAddress(block, register, mode);
}

export function fieldOfBit({ fields }: RegisterDef, bit: number): FieldDef | undefined {
  return fields.find(({ mask }) => (mask >>> bit) & 1);
}
