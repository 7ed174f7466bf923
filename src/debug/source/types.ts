// C types, from their DWARF entries. What a type is made of is looked up only when asked for, since types have cycles.
import { DW_AT, DW_ATE, DW_TAG } from '../../formats/dwarf/constants.ts';
import { DEEPEST, type Entry } from '../../formats/dwarf/entries.ts';

export interface Member {
  readonly name: string;
  readonly type: CType;
  readonly bitOffset: number;
  /** For a bit-field. */
  readonly bits?: number;
}

export type CType = { readonly size: number } & (
  | {
      readonly kind: 'integer';
      readonly signed: boolean;
      readonly style?: 'char' | 'bool';
      readonly names?: ReadonlyMap<number, string>;
    }
  | { readonly kind: 'float' | 'void' }
  | { readonly kind: 'pointer'; target(): CType }
  | { readonly kind: 'array'; readonly element: CType; readonly count: number }
  | { readonly kind: 'struct'; members(): Member[] }
);

export const VOID: CType = { kind: 'void', size: 1 };
export const DOUBLE: CType = { kind: 'float', size: 8 };
export const integer = (size: number, signed: boolean): CType => ({ kind: 'integer', size, signed });
export const pointerTo = (target: CType): CType => ({ kind: 'pointer', size: 4, target: () => target });

function baseType(entry: Entry, size: number): CType {
  const encoding = entry.number(DW_AT.encoding);
  if (![1, 2, 4, 8].includes(size) || encoding === DW_ATE.complex_float) return VOID;
  if (encoding === DW_ATE.float) return size < 4 ? VOID : { kind: 'float', size };
  const isChar = encoding === DW_ATE.signed_char || encoding === DW_ATE.unsigned_char;
  const style = isChar ? 'char' : encoding === DW_ATE.boolean ? 'bool' : undefined;
  return { kind: 'integer', size, style, signed: encoding === DW_ATE.signed || encoding === DW_ATE.signed_char };
}

function memberOf(entry: Entry): Member {
  const type = typeOf(entry.type);
  const [bits, fromTop] = [entry.number(DW_AT.bit_size), entry.number(DW_AT.bit_offset)];
  // Before DWARF 5, GCC counts a bit-field's place from the top of its storage unit.
  const within = fromTop === undefined ? 0 : 8 * (entry.number(DW_AT.byte_size) ?? type.size) - fromTop - (bits ?? 0);
  const bitOffset = entry.number(DW_AT.data_bit_offset) ?? 8 * (entry.number(DW_AT.data_member_location) ?? 0) + within;
  return { name: entry.name, type, bitOffset, bits };
}

export function typeOf(entry: Entry | undefined, depth = 0): CType {
  if (!entry || depth > DEEPEST) return VOID;
  const size = entry.number(DW_AT.byte_size) ?? 0;
  switch (entry.tag) {
    case DW_TAG.base_type:
      return baseType(entry, size);
    case DW_TAG.pointer_type:
      return { kind: 'pointer', size: 4, target: () => typeOf(entry.type) };
    case DW_TAG.enumeration_type: {
      const names = new Map(entry.children.map((child) => [child.number(DW_AT.const_value) ?? NaN, child.name]));
      return { kind: 'integer', size: Math.min(size, 8), names, signed: [...names.keys()].some((value) => value < 0) };
    }
    case DW_TAG.array_type:
      return entry.children.reduceRight(
        (element: CType, range) => {
          const count = range.number(DW_AT.count) ?? (range.number(DW_AT.upper_bound) ?? -1) + 1;
          return { kind: 'array', element, count, size: count * element.size };
        },
        typeOf(entry.type, depth + 1),
      );
    case DW_TAG.structure_type:
    case DW_TAG.union_type:
      return {
        kind: 'struct',
        size,
        members: () => entry.children.filter(({ tag }) => tag === DW_TAG.member).map(memberOf),
      };
    case DW_TAG.subroutine_type:
      return VOID;
    default:
      return typeOf(entry.type, depth + 1);
  }
}
