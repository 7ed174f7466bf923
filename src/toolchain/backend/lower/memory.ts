// Addresses, loads, stores and copies. The processor faults on an unaligned access, so each is cut to its alignment.
import type { Instruction } from '../ir/module.ts';
import { alignUp, bitsOf, memberCount, memberOffset, memberType, sizeOf, type Type, wordCount } from '../ir/types.ts';
import type { Builder } from '../words/builder.ts';
import type { Slot, Value } from '../words/code.ts';
import type { Context, Handler, Words } from './context.ts';
import { callHelper } from './convention.ts';
import { machineInstruction } from './inline-assembly.ts';
import { extend, resize } from './integers.ts';
import { pack, unpack } from './vectors.ts';

/** Beyond this many accesses, a call of memcpy or memset is the better bargain. */
const MAX_INLINE_PIECES = 8;

export interface Pointer {
  readonly address: Value;
  readonly align: number;
}

/** The fewest aligned accesses that cover `bytes` bytes. */
function pieces(bytes: number, align: number): [offset: number, size: number][] {
  const found: [number, number][] = [];
  for (let offset = 0, size = Math.min(align, 4); offset < bytes; offset += size) {
    while (offset + size > bytes) size /= 2;
    found.push([offset, size]);
  }
  return found;
}

export function advance(builder: Builder, { address, align }: Pointer, offset: number): Pointer {
  return { address: builder.binary('add', address, offset), align: Math.min(align, offset & -offset || align) };
}

export function loadBytes(builder: Builder, { address, align }: Pointer, bytes: number, volatile = false): Words {
  const words: Words = [];
  for (const [offset, size] of pieces(bytes, align)) {
    const piece = builder.load(builder.binary('add', address, offset), size, volatile);
    const shifted = builder.binary('shl', piece, 8 * (offset % 4));
    words.push(offset % 4 === 0 ? piece : builder.binary('or', words.pop()!, shifted));
  }
  return words;
}

function storeBytes(builder: Builder, words: Words, { address, align }: Pointer, bytes: number): void {
  for (const [offset, size] of pieces(bytes, align)) {
    const piece = builder.binary('lshr', words[offset >> 2], 8 * (offset % 4));
    const isWide = piece.kind === 'number' && size < 4;
    builder.store(
      isWide ? builder.extend(piece, 8 * size, false) : piece,
      builder.binary('add', address, offset),
      size,
    );
  }
}

const isAggregate = (type: Type): boolean => type.kind === 'struct' || type.kind === 'array';

export function loadValue(builder: Builder, from: Pointer, type: Type, volatile = false): Words {
  if (!isAggregate(type)) return unpack(builder, loadBytes(builder, from, Math.ceil(bitsOf(type) / 8), volatile), type);
  return Array.from({ length: memberCount(type) }, (_, index) =>
    loadValue(builder, advance(builder, from, memberOffset(type, index)), memberType(type, index), volatile),
  ).flat();
}

export function storeValue(builder: Builder, words: Words, to: Pointer, type: Type): void {
  if (!isAggregate(type)) {
    const [packed, bits] = [pack(builder, { words, type }), bitsOf(type)];
    return storeBytes(builder, bits % 8 === 0 ? packed : extend(builder, packed, bits, false), to, Math.ceil(bits / 8));
  }
  for (let index = 0, start = 0; index < memberCount(type); index++) {
    const member = memberType(type, index);
    const part = words.slice(start, (start += wordCount(member)));
    storeValue(builder, part, advance(builder, to, memberOffset(type, index)), member);
  }
}

function inlinePieces(length: Value, align: number, limit: number): [number, number][] | undefined {
  if (length.kind !== 'number' || length.number >>> 0 > limit * Math.min(align, 4)) return undefined;
  return pieces(length.number, align);
}

export interface BlockOptions {
  readonly mayOverlap?: boolean;
  readonly volatile?: boolean;
  /** For `__builtin_memcpy_inline`, which promises to make no call. */
  readonly inline?: boolean;
}

export function copyMemory(
  builder: Builder,
  to: Pointer,
  from: Pointer,
  length: Value,
  options: BlockOptions = {},
): void {
  const limit = options.inline ? Infinity : options.mayOverlap ? MAX_INLINE_PIECES / 2 : MAX_INLINE_PIECES;
  const parts = inlinePieces(length, Math.min(to.align, from.align), limit);
  if (!parts) {
    callHelper(builder, options.mayOverlap ? 'memmove' : 'memcpy', [[to.address], [from.address], [length]], 0);
    return;
  }
  for (const group of options.mayOverlap ? [parts] : parts.map((part) => [part])) {
    const loaded = group.map(([at, size]) =>
      builder.load(builder.binary('add', from.address, at), size, options.volatile),
    );
    group.forEach(([at, size], index) => builder.store(loaded[index], builder.binary('add', to.address, at), size));
  }
}

export function fillMemory(builder: Builder, to: Pointer, value: Value, length: Value, options: BlockOptions): void {
  const byte = builder.extend(value, 8, false);
  const parts = inlinePieces(length, to.align, options.inline ? Infinity : MAX_INLINE_PIECES);
  if (!parts) callHelper(builder, 'memset', [[to.address], [byte], [length]], 0);
  for (const [offset, size] of parts ?? []) {
    const pattern = size === 1 ? byte : builder.binary('mul', byte, 0x01010101);
    builder.store(pattern, builder.binary('add', to.address, offset), size);
  }
}

/** Reserves bytes in the frame. The stack is aligned to 8 only, so more than that is arranged at run time. */
export function reserve(builder: Builder, size: number, align: number): Value {
  const slot: Slot = { area: 'local', size: size + Math.max(0, align - 8), align: Math.min(align, 8), offset: 0 };
  builder.code.locals.push(slot);
  return alignAddress(builder, builder.code.inFrame('address', slot), align);
}

function alignAddress(builder: Builder, address: Value, align: number): Value {
  return align <= 8 ? address : builder.binary('and', builder.binary('add', address, align - 1), -align);
}

/** Small objects go first, so that most stay within reach of an immediate offset. */
export function placeLocals(locals: Slot[]): void {
  let end = 0;
  for (const slot of locals.sort((a, b) => Math.max(a.size, 8) - Math.max(b.size, 8))) {
    slot.offset = alignUp(end, slot.align);
    end = slot.offset + slot.size;
  }
}

function allocate(context: Context, instruction: Instruction): Words {
  const { builder } = context;
  const { operands, objectType, align = 8 } = instruction;
  const count = operands[0] ? indexWord(context, instruction, 0, false) : builder.number(1);
  const bytes = builder.binary('mul', count, sizeOf(objectType!));
  // The address of a byte is made by `add rd, sp, #n`, which counts in words.
  if (bytes.kind === 'number' && builder.block.rank === 0)
    return [reserve(builder, bytes.number >>> 0, Math.max(align, 4))];
  builder.code.hasFramePointer = true;
  const rounded = builder.binary('and', builder.binary('add', bytes, Math.max(align, 8) - 1), -8);
  const [top] = machineInstruction(builder, 'mov $0, sp', [], 1);
  const bottom = builder.binary('sub', top, rounded);
  machineInstruction(builder, 'mov sp, $0', [bottom]);
  // The outgoing arguments stay at the very bottom, so the object starts above them.
  return [alignAddress(builder, builder.binary('add', bottom, builder.code.outgoingBytes()), align)];
}

function indexWord(context: Context, { operands }: Instruction, index: number, signed: boolean): Value {
  return resize(context.builder, context.words(operands[index]), bitsOf(operands[index].type), 32, signed)[0];
}

function elementAddress(context: Context, instruction: Instruction): Words {
  const { builder } = context;
  let [base] = context.words(instruction.operands[0]);
  let type: Type = { kind: 'array', count: 0, element: instruction.objectType! };
  let offset = 0;
  const terms: Value[] = [];
  for (let at = 1; at < instruction.operands.length; at++) {
    const index = indexWord(context, instruction, at, true);
    if (index.kind === 'number')
      offset = (offset + Number(BigInt.asIntN(32, BigInt(memberOffset(type, index.number))))) | 0;
    else terms.push(builder.binary('mul', index, memberOffset(type, 1)));
    type = memberType(type, index.number);
  }
  // A constant base absorbs the offset for nothing. Otherwise it goes last, where a load or store can take it.
  if (base.kind === 'symbol' || base.kind === 'number') [base, offset] = [builder.binary('add', base, offset), 0];
  return [
    builder.binary(
      'add',
      terms.reduce((sum, term) => builder.binary('add', sum, term), base),
      offset,
    ),
  ];
}

const pointerOf = (context: Context, { operands, align = 1 }: Instruction): Pointer => ({
  address: context.words(operands[operands.length - 1])[0],
  align,
});

export const MEMORY_INSTRUCTIONS: Readonly<Record<string, Handler>> = {
  alloca: allocate,
  getelementptr: elementAddress,
  load: (context, instruction) =>
    loadValue(
      context.builder,
      pointerOf(context, instruction),
      instruction.type,
      instruction.keywords.includes('volatile'),
    ),
  store(context, instruction) {
    const [value] = instruction.operands;
    storeValue(context.builder, context.words(value), pointerOf(context, instruction), value.type);
  },
};
