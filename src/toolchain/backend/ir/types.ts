// LLVM's types, and how the ARM procedure call standard lays them out in memory.

/** A pointer is a 32-bit `int`: the machine makes no difference. */
export interface ScalarType {
  readonly kind: 'int' | 'float';
  readonly bits: number;
}

export interface SequenceType {
  readonly kind: 'array' | 'vector';
  readonly count: number;
  readonly element: Type;
}

/** A named struct may be used before it is defined, so its fields are filled in late. */
export interface StructType {
  readonly kind: 'struct';
  fields: readonly Type[];
  packed: boolean;
}

export type Type = ScalarType | SequenceType | StructType | { readonly kind: 'void' | 'label' | 'metadata' };

export const intType = (bits: number): ScalarType => ({ kind: 'int', bits });
export const BOOLEAN = intType(1);
export const WORD = intType(32);
export const VOID: Type = { kind: 'void' };

export const alignUp = (value: number, alignment: number): number => Math.ceil(value / alignment) * alignment;

const powerOfTwoAbove = (value: number): number => 2 ** Math.ceil(Math.log2(Math.max(value, 1)));

/** The width of a scalar, or of all the lanes of a vector. */
export function bitsOf(type: Type): number {
  if (type.kind === 'vector') return type.count * bitsOf(type.element);
  return 'bits' in type ? type.bits : 8 * sizeOf(type);
}

export function alignOf(type: Type): number {
  switch (type.kind) {
    case 'int':
    case 'float':
      return Math.min(8, powerOfTwoAbove(type.bits / 8));
    case 'vector':
      return bitsOf(type) === 128 ? 8 : powerOfTwoAbove(bitsOf(type) / 8);
    case 'array':
      return alignOf(type.element);
    case 'struct':
      return layoutOf(type).align;
    default:
      return 1;
  }
}

/** The distance in bytes between two neighbours in an array. */
export function sizeOf(type: Type): number {
  switch (type.kind) {
    case 'int':
    case 'float':
    case 'vector':
      return alignUp(Math.ceil(bitsOf(type) / 8), alignOf(type));
    case 'array':
      return type.count * sizeOf(type.element);
    case 'struct':
      return layoutOf(type).size;
    default:
      return 0;
  }
}

interface Layout {
  readonly offsets: readonly number[];
  readonly size: number;
  readonly align: number;
}

const layouts = new WeakMap<StructType, Layout>();

function layoutOf(type: StructType): Layout {
  const known = layouts.get(type);
  if (known) return known;
  let [size, align] = [0, 1];
  const offsets = type.fields.map((field) => {
    const fieldAlign = type.packed ? 1 : alignOf(field);
    const offset = alignUp(size, fieldAlign);
    size = offset + sizeOf(field);
    align = Math.max(align, fieldAlign);
    return offset;
  });
  const layout = { offsets, size: alignUp(size, align), align };
  layouts.set(type, layout);
  return layout;
}

export function memberCount(type: Type): number {
  return type.kind === 'struct' ? type.fields.length : 'count' in type ? type.count : 0;
}

/** A field of a struct, or an element of an array or vector. Other types have no members, and give `void`. */
export function memberType(type: Type, index: number): Type {
  return (type.kind === 'struct' ? type.fields[index] : 'element' in type ? type.element : undefined) ?? VOID;
}

export function memberOffset(type: Type, index: number): number {
  return type.kind === 'struct' ? layoutOf(type).offsets[index] : index * sizeOf(memberType(type, index));
}

/** How many registers a value fills. Each scalar inside an aggregate or vector starts a register of its own. */
export function wordCount(type: Type): number {
  if ('bits' in type) return Math.ceil(type.bits / 32);
  return wordsBefore(type, memberCount(type));
}

/** Where a member starts among the registers of the whole. */
export function wordsBefore(type: Type, index: number): number {
  if (type.kind === 'struct') return type.fields.slice(0, index).reduce((sum, field) => sum + wordCount(field), 0);
  return 'element' in type ? index * wordCount(type.element) : 0;
}
