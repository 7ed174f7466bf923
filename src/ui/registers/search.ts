// Finds registers by name, field, address or the words that describe them.
import type { FieldDef } from '../../registers/types.ts';
import { addressFor, type MappedRegister, REGISTERS, WRITE_MODES } from '../../workers/emulator/registers/maps.ts';

export interface Match {
  readonly target: MappedRegister;
  /** Set when it is a field that matched. */
  readonly field?: FieldDef;
}

enum Rank {
  Exact,
  Address,
  Name,
  Field,
  Description,
}

/** The first digits of an address: at least four after 0x, and all eight without. */
function addressDigits(query: string): string | null {
  const found = /^(?:0X([\dA-F]{4,8})|([\dA-F]{8}))U?$/.exec(query.replaceAll('_', ''));
  return found && (found[1] ?? found[2]);
}

function answersAt(target: MappedRegister, digits: string): boolean {
  const span = 16 ** (8 - digits.length);
  const start = parseInt(digits, 16) * span;
  return WRITE_MODES.some((mode) => {
    const address = addressFor(target, mode);
    // SIO's set and clear addresses are registers in their own right.
    if (address === null || (mode !== 'plain' && address - target.address < 0x1000)) return false;
    return address + 4 > start && address < start + span;
  });
}

function rank(target: MappedRegister, query: string, words: readonly string[]): [Rank, FieldDef?] | null {
  const { name, register } = target;
  const { fields } = register;
  const holds = (text: string): boolean => words.every((word) => text.includes(word));
  if (name === query || register.name === query) return [Rank.Exact];
  const exact = fields.find((field) => `${name}.${field.name}` === query);
  if (exact) return [Rank.Exact, exact];
  if (holds(name)) return [Rank.Name];
  const named = fields.find((field) => field.name === query) ?? fields.find((field) => holds(`${name}.${field.name}`));
  if (named) return [Rank.Field, named];
  if (holds(`${name} ${register.description.toUpperCase()}`)) return [Rank.Description];
  const described = fields.find((field) => holds(`${name} ${field.description.toUpperCase()}`));
  return described ? [Rank.Description, described] : null;
}

/** Best first. */
export function searchRegisters(text: string): Match[] {
  const query = text.trim().toUpperCase();
  const words = query.split(/\s+/);
  const digits = addressDigits(query);
  const found = [...REGISTERS.values()].flatMap((target) => {
    const [order, field] = (digits && answersAt(target, digits) ? [Rank.Address] : rank(target, query, words)) ?? [];
    return order === undefined ? [] : [{ order, target, field }];
  });
  return found.sort((a, b) => a.order - b.order);
}
