// DWARF expressions that say where a variable is, from LLVM's expressions and the places of their operands.
import { DW_OP } from '../../../formats/dwarf/constants.ts';
import type { MetadataNode } from '../ir/metadata.ts';
import { type Data, sleb, uleb } from './data.ts';

/** A word is in a register, in memory at an address, or nowhere but can be worked out. */
export type Word = { readonly register: number } | { readonly address: Data } | { readonly value: Data };

export interface Source {
  readonly words: readonly (Word | undefined)[];
  readonly bits: number;
}

/** Some bytes of a variable. A part with no size is the whole of it. */
export interface Part {
  readonly offset: number;
  readonly size: number | undefined;
  readonly location: Data;
}

const WITHOUT_OPERANDS = new Set(
  'deref dup over swap and div minus mod mul neg not or plus shl shr shra xor eq ge gt le lt ne stack_value'.split(' '),
);

export const pushNumber = (number: number): Data =>
  number >= 0 && number < 32 ? [DW_OP.lit0 + number] : [DW_OP.constu, ...uleb(number >>> 0)];

function locationOf(word: Word): Data {
  if ('register' in word) return [DW_OP.reg0 + word.register];
  return 'address' in word ? word.address : [...word.value, DW_OP.stack_value];
}

function valueOf(word: Word): Data {
  if ('register' in word) return [DW_OP.breg0 + word.register, 0];
  return 'address' in word ? [...word.address, DW_OP.deref] : word.value;
}

function extension(bits: number, signed: boolean): Data {
  if (bits >= 32) return [];
  if (!signed) return [...pushNumber(2 ** bits - 1), DW_OP.and];
  return [...pushNumber(32 - bits), DW_OP.shl, ...pushNumber(32 - bits), DW_OP.shra];
}

/** The bits of its variable that an expression describes. */
export function fragmentOf({ items }: MetadataNode): { offset: number; size: number } {
  const isFragment = items.at(-3) === 'DW_OP_LLVM_fragment';
  return isFragment ? { offset: Number(items.at(-2)), size: Number(items.at(-1)) } : { offset: 0, size: Infinity };
}

/** DWARF's stack is 32 bits wide here, so arithmetic on anything wider is left undescribed. */
function compute(items: string[], sources: readonly Source[]): Data | undefined {
  const data: Data = [];
  const push = (index: number): boolean => {
    const { words, bits } = sources[index];
    if (words.length !== 1 || !words[0]) return false;
    data.push(...valueOf(words[0]), ...extension(bits, false));
    return true;
  };
  if (sources.length > 0 && !items.includes('DW_OP_LLVM_arg') && !push(0)) return undefined;
  while (items.length > 0) {
    const name = items.shift()!.replace('DW_OP_', '');
    const operand = (): number => Number(BigInt.asIntN(32, BigInt(items.shift()!)));
    if (WITHOUT_OPERANDS.has(name)) data.push(DW_OP[name as keyof typeof DW_OP]);
    else if (name === 'constu') data.push(...pushNumber(operand() >>> 0));
    else if (name === 'consts') data.push(DW_OP.consts, ...sleb(operand()));
    else if (name === 'plus_uconst' || name === 'deref_size') data.push(DW_OP[name], ...uleb(operand() >>> 0));
    else if (name === 'lit0') data.push(DW_OP.lit0);
    else if (name === 'LLVM_convert' && Number(items[0]) <= 32) {
      data.push(...extension(operand(), items.shift() === 'DW_ATE_signed'));
    } else if (name !== 'LLVM_arg' || sources.length === 0 || !push(operand())) return undefined;
  }
  return data;
}

/** With `isAddress`, the sources give the variable's address rather than its value. */
export function describe(expression: MetadataNode, sources: readonly Source[], isAddress: boolean): Part[] {
  const fragment = fragmentOf(expression);
  if (fragment.offset % 8 !== 0) return [];
  const [offset, size] = [fragment.offset / 8, fragment.size === Infinity ? undefined : Math.ceil(fragment.size / 8)];
  const items = expression.items.slice(0, size === undefined ? undefined : -3).map(String);
  if (items.length === 0 && !isAddress) {
    const { words, bits } = sources[0];
    if (words.length > 1) {
      const bytes = size ?? Math.ceil(bits / 8);
      return words.flatMap((word, at) =>
        word && 4 * at < bytes
          ? [{ offset: offset + 4 * at, size: Math.min(4, bytes - 4 * at), location: locationOf(word) }]
          : [],
      );
    }
    if (bits % 8 === 0) return words[0] ? [{ offset, size, location: locationOf(words[0]) }] : [];
    items.push('DW_OP_stack_value');
  }
  // A value that is loaded last of all is simply in memory.
  if (!isAddress && items.at(-1) === 'DW_OP_deref') items.pop();
  const location = compute(items, sources);
  return location ? [{ offset, size, location }] : [];
}

/** One expression for a whole variable, with gaps where a part is not known. */
export function joinParts(parts: readonly Part[]): Data | undefined {
  if (parts.length === 0) return undefined;
  if (parts[0].size === undefined) return parts[0].location;
  const data: Data = [];
  let end = 0;
  for (const { offset, size = 0, location } of parts.toSorted((a, b) => a.offset - b.offset)) {
    if (offset > end) data.push(DW_OP.piece, ...uleb(offset - end));
    data.push(...location, DW_OP.piece, ...uleb(size));
    end = offset + size;
  }
  return data;
}
