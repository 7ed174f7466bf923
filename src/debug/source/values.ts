// The values of a stopped program, and how they are written out. Looking changes nothing.
import type { Machine } from '../../board/machine.ts';
import { hexDigits } from '../../formats/memory-layout.ts';
import type { CType, Member } from './types.ts';

const MOST_CHILDREN = 256;
const MOST_SHOWN = 12;
const LONGEST_TEXT = 80;

/** What is wrong with an expression, or with the value that it asks for. */
export class ValueError extends Error {}

export interface Value {
  readonly type: CType;
  /** If it lives in memory. */
  readonly address?: number;
  /** Throws a `ValueError` for a byte that cannot be had. */
  byte(offset: number): number;
}

export function inMemory(machine: Machine, core: number, type: CType, address: number): Value {
  return {
    type,
    address,
    byte(offset) {
      const value = machine.peek((address + offset) >>> 0, 1, core);
      if (value < 0) throw new ValueError(`nothing at 0x${hexDigits(address)}`);
      return value;
    },
  };
}

export function constant(type: CType, number: bigint | number): Value {
  const view = new DataView(new ArrayBuffer(8));
  if (type.kind !== 'float') view.setBigUint64(0, BigInt(number), true);
  else if (type.size === 4) view.setFloat32(0, Number(number), true);
  else view.setFloat64(0, Number(number), true);
  return { type, byte: (offset) => (offset < 8 ? view.getUint8(offset) : 0) };
}

function bitsOf(value: Value, from: number, count: number): bigint {
  let bits = 0n;
  for (let at = (from + count - 1) >> 3; at >= from >> 3; at--) bits = (bits << 8n) | BigInt(value.byte(at));
  return BigInt.asUintN(count, bits >> BigInt(from & 7));
}

/** A float as a number; an integer, a pointer or an array's address as a bigint. */
export function numberOf(value: Value): bigint | number {
  const { type, address } = value;
  if (type.kind === 'array' && address !== undefined) return BigInt(address);
  if (type.kind !== 'integer' && type.kind !== 'float' && type.kind !== 'pointer')
    throw new ValueError('that is not a number');
  const bits = bitsOf(value, 0, 8 * type.size);
  if (type.kind !== 'float') return type.kind === 'integer' && type.signed ? BigInt.asIntN(8 * type.size, bits) : bits;
  const { buffer } = BigUint64Array.of(bits);
  return (type.size === 4 ? new Float32Array(buffer) : new Float64Array(buffer))[0];
}

export function partOf(whole: Value, { type, bitOffset, bits }: Omit<Member, 'name'>): Value {
  const offset = Math.floor(bitOffset / 8);
  if (bits === undefined)
    return { type, address: whole.address && whole.address + offset, byte: (at) => whole.byte(offset + at) };
  const field = (): bigint => bitsOf(whole, bitOffset, Math.min(bits, 64));
  const signed = type.kind === 'integer' && type.signed;
  return { type, byte: (at) => constant(type, signed ? BigInt.asIntN(bits, field()) : field()).byte(at) };
}

/** The members of anonymous structs and unions count as the whole's own. */
export function childrenOf(value: Value, most = MOST_CHILDREN, depth = 0): [name: string, value: Value][] {
  const { type } = value;
  if (type.kind === 'array') {
    const element = (n: number): Value => partOf(value, { type: type.element, bitOffset: 8 * n * type.element.size });
    return Array.from({ length: Math.max(0, Math.min(type.count, most)) }, (_, n) => [`[${n}]`, element(n)]);
  }
  if (type.kind !== 'struct' || depth > 4) return [];
  return type
    .members()
    .flatMap((member) =>
      member.name ? [[member.name, partOf(value, member)]] : childrenOf(partOf(value, member), most, depth + 1),
    );
}

const isChar = (type: CType): boolean => type.kind === 'integer' && type.style === 'char';

function textOf(value: Value, limit: number): string | null {
  const bytes: number[] = [];
  for (let byte; bytes.length < Math.min(limit, LONGEST_TEXT) && (byte = value.byte(bytes.length));) bytes.push(byte);
  const text = new TextDecoder().decode(Uint8Array.from(bytes));
  return /[^\P{C}\n\r\t]|\ufffd/u.test(text) ? null : JSON.stringify(text) + (bytes.length === LONGEST_TEXT ? '…' : '');
}

/** The fewest digits that give this float back. */
function shortest(value: number): number {
  const digits = [1, 2, 3, 4, 5, 6, 7, 8].find((count) => Math.fround(Number(value.toPrecision(count))) === value);
  return Number(value.toPrecision(digits ?? 9));
}

/** `follow` gives what a pointer points to. */
export function formatValue(value: Value, follow: (pointer: Value) => Value, depth = 0): string {
  const { type } = value;
  try {
    if (type.kind === 'void') return '?';
    if (type.kind === 'array' || type.kind === 'struct') {
      const text = type.kind === 'array' && isChar(type.element) && value.byte(0) !== 0 && textOf(value, type.count);
      if (text || depth === 2) return text || '{…}';
      const parts = childrenOf(value, MOST_SHOWN + 1)
        .slice(0, MOST_SHOWN + 1)
        .map(([name, child], n) =>
          n === MOST_SHOWN
            ? '…'
            : `${type.kind === 'struct' ? `${name} = ` : ''}${formatValue(child, follow, depth + 1)}`,
        );
      return `{${parts.join(', ')}}`;
    }
    const number = numberOf(value);
    if (type.kind === 'pointer') {
      const text = number !== 0n && isChar(type.target()) && textOf(follow(value), Infinity);
      return `0x${number.toString(16)}${text ? ` ${text}` : ''}`;
    }
    if (type.kind !== 'integer') return String(type.size === 4 ? shortest(Number(number)) : number);
    if (type.style === 'bool' && number <= 1) return String(number === 1n);
    const letter = type.style === 'char' && number >= 32 && number < 127 && depth === 0;
    return type.names?.get(Number(number)) ?? `${number}${letter ? ` '${String.fromCharCode(Number(number))}'` : ''}`;
  } catch (error) {
    if (error instanceof ValueError) return `<${error.message}>`;
    throw error;
  }
}
