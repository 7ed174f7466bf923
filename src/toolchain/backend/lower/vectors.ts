// GNU vectors are worked on one lane at a time. In memory and in calls their lanes are packed like one long integer.
import { bitsOf, memberCount, memberType, type Type, wordCount, wordsBefore } from '../ir/types.ts';
import type { Builder } from '../words/builder.ts';
import { type Handler, type Typed, typedOperands, type Words } from './context.ts';
import { bitwise, compare, constant, resize, select, shiftBy } from './integers.ts';

export function lanesOf({ words, type }: Typed): Words[] {
  const size = wordCount(memberType(type, 0));
  return Array.from({ length: memberCount(type) }, (_, lane) => words.slice(lane * size, (lane + 1) * size));
}

/** Applies a scalar operation to each lane, if the result is a vector. Operands that are not go to every lane. */
export function eachLane(args: Typed[], type: Type, operation: (args: Typed[], type: Type) => Words): Words {
  if (type.kind !== 'vector') return operation(args, type);
  const lanes = args.map((arg) => (arg.type.kind === 'vector' ? lanesOf(arg) : undefined));
  return Array.from({ length: type.count }, (_, lane) => {
    const scalars = args.map((arg, at) =>
      lanes[at] ? { words: lanes[at][lane], type: memberType(arg.type, 0) } : arg,
    );
    return operation(scalars, type.element);
  }).flat();
}

const needsPacking = (type: Type): boolean => type.kind === 'vector' && bitsOf(type.element) % 32 !== 0;

export const packedCount = (type: Type): number =>
  needsPacking(type) ? Math.ceil(bitsOf(type) / 32) : wordCount(type);

export function pack(builder: Builder, value: Typed): Words {
  if (!needsPacking(value.type)) return value.words;
  const [bits, laneBits] = [bitsOf(value.type), bitsOf(memberType(value.type, 0))];
  return lanesOf(value)
    .map((lane, index) => shiftBy(builder, 'shl', resize(builder, lane, laneBits, bits, false), index * laneBits))
    .reduce((all, lane) => bitwise(builder, 'or', all, lane));
}

export function unpack(builder: Builder, words: Words, type: Type): Words {
  if (!needsPacking(type)) return words;
  const element = memberType(type, 0);
  const lane = (index: number): Words =>
    shiftBy(builder, 'lshr', words, index * bitsOf(element)).slice(0, wordCount(element));
  return Array.from({ length: memberCount(type) }, (_, index) => lane(index)).flat();
}

/** Where a member that may be several levels down lies among the words of the whole. */
function span(whole: Type, indices: readonly number[]): [start: number, end: number] {
  let [type, start] = [whole, 0];
  for (const index of indices) [type, start] = [memberType(type, index), start + wordsBefore(type, index)];
  return [start, start + wordCount(type)];
}

function ifLane(builder: Builder, index: Typed, lane: number, chosen: Words, otherwise: Words): Words {
  const wide = resize(builder, index.words, bitsOf(index.type), 32, false);
  return select(builder, compare(builder, 'eq', wide, constant(builder, BigInt(lane), 32), 32), chosen, otherwise);
}

export const MEMBER_INSTRUCTIONS: Readonly<Record<string, Handler>> = {
  extractvalue: (context, { operands: [whole], indices = [] }) =>
    context.words(whole).slice(...span(whole.type, indices)),
  insertvalue(context, { operands: [whole, member], indices = [] }) {
    const [start, end] = span(whole.type, indices);
    return context.words(whole).toSpliced(start, end - start, ...context.words(member));
  },
  extractelement(context, instruction) {
    const [vector, index] = typedOperands(context, instruction);
    return lanesOf(vector).reduce((found, words, lane) => ifLane(context.builder, index, lane, words, found));
  },
  insertelement(context, instruction) {
    const [vector, element, index] = typedOperands(context, instruction);
    return lanesOf(vector).flatMap((words, lane) => ifLane(context.builder, index, lane, element.words, words));
  },
  shufflevector(context, instruction) {
    const [a, b, mask] = typedOperands(context, instruction);
    const lanes = [...lanesOf(a), ...lanesOf(b)];
    return mask.words.flatMap((index) => lanes[index.number]);
  },
};
