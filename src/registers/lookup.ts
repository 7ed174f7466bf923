/** Finds registers by name or by address. */
import { DWC2 } from './dwc2.ts';
import { RP2040_BLOCKS } from './rp2040.ts';
import type { FieldDef, MappedBlock, RegisterDef } from './types.ts';

export interface FoundRegister {
  readonly block: MappedBlock;
  readonly register: RegisterDef;
  readonly field?: FieldDef;
  /** The register's own address, never an alias. */
  readonly address: number;
}

/** What a write through one of a register's four addresses does. */
export type Alias = 'plain' | 'xor' | 'set' | 'clear';

export class UnknownRegisterError extends Error {
  override readonly name = 'UnknownRegisterError';
}

/** The Pico's, and the USB host's. */
export const BLOCKS: readonly MappedBlock[] = [...RP2040_BLOCKS, DWC2];

const ALIASES: readonly Alias[] = ['plain', 'xor', 'set', 'clear'];
const ALIAS_STRIDE = 0x1000;
const WITHOUT_ALIASES = new Set(['SIO', 'PPB', 'USB_DPRAM', 'SSI', 'DWC2']);
const MOST_SUGGESTIONS = 3;

/** Whether a block also answers at +0x1000, +0x2000 and +0x3000, where a write flips, sets or clears bits. */
export function hasAtomicAliases(block: MappedBlock): boolean {
  return !WITHOUT_ALIASES.has(block.name);
}

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++)
      next.push(Math.min(row[j]! + (a[i] === b[j] ? 0 : 1), row[j + 1]! + 1, next[j]! + 1));
    row = next;
  }
  return row[b.length]!;
}

function nearNames(wanted: string, names: readonly string[]): string[] {
  const tolerance = Math.max(2, Math.floor(wanted.length / 3));
  return names
    .map((name) => ({ name, distance: editDistance(wanted, name) }))
    .filter(({ name, distance }) => distance <= tolerance || name.includes(wanted))
    .sort((a, b) => a.distance - b.distance)
    .slice(0, MOST_SUGGESTIONS)
    .map(({ name }) => name);
}

function suggest(names: readonly string[]): string {
  return names.length > 0 ? ` Did you mean ${names.join(' or ')}?` : '';
}

function pick<T extends { name: string }>(items: readonly T[], wanted: string, missing: string, prefix: string): T {
  const found = items.find(({ name }) => name === wanted);
  if (found) return found;
  const near = nearNames(
    wanted,
    items.map(({ name }) => name),
  );
  throw new UnknownRegisterError(`${missing} named ${wanted}.${suggest(near.map((name) => prefix + name))}`);
}

/** Finds a block by its name in either case. Throws an {@link UnknownRegisterError} that suggests near names. */
export function findBlock(name: string): MappedBlock {
  return pick(BLOCKS, name.trim().toUpperCase(), 'There is no block', '');
}

/** Finds `BLOCK.REGISTER` or `BLOCK.REGISTER.FIELD`, in either case. Throws an {@link UnknownRegisterError}. */
export function findRegister(path: string): FoundRegister {
  const [blockName = '', registerName, fieldName, ...extra] = path.trim().toUpperCase().split('.');
  if (!blockName || !registerName || fieldName === '' || extra.length > 0) {
    const owners = BLOCKS.filter((block) => block.registers.some(({ name }) => name === blockName));
    const hint = suggest(owners.slice(0, MOST_SUGGESTIONS).map(({ name }) => `${name}.${blockName}`));
    throw new UnknownRegisterError(
      `"${path}" is not of the form BLOCK.REGISTER or BLOCK.REGISTER.FIELD, such as SIO.GPIO_OUT.${hint}`,
    );
  }
  const block = findBlock(blockName);
  const register = pick(block.registers, registerName, `${block.name} has no register`, `${block.name}.`);
  const found = { block, register, address: block.base + register.offset };
  if (fieldName === undefined) return found;
  const owner = `${block.name}.${register.name}`;
  return { ...found, field: pick(register.fields, fieldName, `${owner} has no field`, `${owner}.`) };
}

type Located = FoundRegister & { readonly alias: Alias };
let byAddress: Map<number, Located> | undefined;

function indexAddresses(): Map<number, Located> {
  const index = new Map<number, Located>();
  for (const block of BLOCKS) {
    const aliases = hasAtomicAliases(block) ? ALIASES : ALIASES.slice(0, 1);
    for (const register of block.registers) {
      const address = block.base + register.offset;
      aliases.forEach((alias, n) => index.set(address + n * ALIAS_STRIDE, { block, register, address, alias }));
    }
  }
  return index;
}

/** The register that holds the byte at `address`, directly or through an atomic alias. */
export function registerAt(address: number): Located | undefined {
  byAddress ??= indexAddresses();
  return byAddress.get((address & ~3) >>> 0);
}
