// Directives that lay down numbers, text and space.

import { ByteWriter } from '../../../formats/byte-writer.ts';
import { SHT } from '../../../formats/elf/types.ts';
import type { Assembly, Directive } from '../assembly.ts';
import type { Cursor } from '../cursor.ts';
import { AssemblyError } from '../error.ts';
import { combine, constantOf, type Expression, requireConstant } from '../evaluate.ts';
import { parseExpression, parseNumber } from '../expression.ts';
import { writeValue } from '../references.ts';

const MAX_ALIGNMENT_BITS = 24;
const MAX_SECTION_SIZE = 2 ** 31;

function integers(size: number): Directive {
  return (cursor, assembly) =>
    cursor.list(() => {
      const at = cursor.mark();
      const expression = parseExpression(cursor, assembly);
      // GCC marks the entries of constructor tables so. On this platform it means a plain address.
      if (cursor.peek() === '(') cursor.match(/\(target1\)/iy);
      writeValue(size, expression, at, assembly);
    });
}

function floats(Type: typeof Float32Array | typeof Float64Array): Directive {
  return (cursor, { section }) =>
    cursor.list(() => {
      const found = cursor.match(/(?:0[fd])?([-+]?)\s*((?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|inf(?:inity)?|nan)/iy);
      if (!found) return cursor.expected('a floating-point number');
      const magnitude = /^inf/i.test(found[2]) ? Infinity : Number(found[2]);
      section.data().bytes(new Uint8Array(Type.of(found[1] === '-' ? -magnitude : magnitude).buffer));
    });
}

function strings(terminated: boolean): Directive {
  return (cursor, { section }) =>
    cursor.list(() => {
      do section.data().bytes(cursor.stringBytes());
      while (cursor.peek() === '"');
      if (terminated) section.data().u8(0);
    });
}

function leb128(kind: 'uleb' | 'sleb'): Directive {
  return (cursor, assembly) =>
    cursor.list(() => {
      const at = cursor.mark();
      const expression = parseExpression(cursor, assembly);
      const known = constantOf(expression);
      const out = assembly.section.data();
      if (known !== null) return void out[kind](known);
      const offset = out.length;
      const size = assembly.guessSize(1, (guess) => {
        const bytes = new ByteWriter()[kind](requireConstant(expression, at)).view();
        if (bytes.length === guess) out.view().set(bytes, offset);
        return bytes.length;
      });
      out.fill(size);
    });
}

function optionalNumber(cursor: Cursor, assembly: Assembly, min?: number, max?: number): number | undefined {
  return cursor.eat(',') && cursor.peek() !== ',' && !cursor.done ? parseNumber(cursor, assembly, min, max) : undefined;
}

/** The count may depend on later lines. */
function fill(count: Expression, byte: number, at: number, assembly: Assembly, ifNegative: string): void {
  const { section } = assembly;
  const measure = (): number => {
    const value = Number(requireConstant(count, at));
    if (value < 0) throw new AssemblyError(ifNegative, at);
    if (value > MAX_SECTION_SIZE) throw new AssemblyError(`${value} bytes are more than any memory holds`, at);
    return value;
  };
  const size = constantOf(count) === null ? assembly.guessSize(0, measure) : measure();
  if (section.type !== SHT.NOBITS || byte !== 0) assembly.reserve(size);
  else if (section.size + size > MAX_SECTION_SIZE) throw new AssemblyError(`${section.name} is over 2 GB long`, at);
  section.fill(size, byte);
}

const space: Directive = (cursor, assembly) => {
  const at = cursor.mark();
  const count = parseExpression(cursor, assembly);
  fill(count, optionalNumber(cursor, assembly, -128, 255) ?? 0, at, assembly, 'the size is negative');
};

/** `.org`, and assignment to `.`. A plain number counts from the start of the section. */
export const moveTo: Directive = (cursor, assembly) => {
  const at = cursor.mark();
  const target = parseExpression(cursor, assembly);
  const from = constantOf(target) === null ? assembly.here() : BigInt(assembly.section.size);
  const byte = optionalNumber(cursor, assembly, -128, 255) ?? 0;
  fill(combine('-', target, from), byte, at, assembly, 'this would move backwards: the section is already longer');
};

const repeatValue: Directive = (cursor, assembly) => {
  const count = parseNumber(cursor, assembly, 0, MAX_SECTION_SIZE);
  const size = optionalNumber(cursor, assembly, 0, 8) ?? 1;
  const value = optionalNumber(cursor, assembly) ?? 0;
  if (value === 0 || size === 0) return fill(BigInt(count * size), 0, 0, assembly, '');
  assembly.reserve(count * size);
  const pattern = new ByteWriter().u32(value).u32(0).view().subarray(0, size);
  for (let i = 0; i < count; i++) assembly.section.data().bytes(pattern);
};

export function parseAlignment(cursor: Cursor, assembly: Assembly): number {
  const at = cursor.mark();
  const bytes = parseNumber(cursor, assembly, 0, 1 << MAX_ALIGNMENT_BITS) || 1;
  if (bytes & (bytes - 1)) throw new AssemblyError(`an alignment must be a power of two, and ${bytes} is not`, at);
  return bytes;
}

function align(read: (cursor: Cursor, assembly: Assembly) => number): Directive {
  return (cursor, assembly) => {
    const alignment = cursor.done ? 4 : read(cursor, assembly);
    const byte = optionalNumber(cursor, assembly, -128, 255);
    const limit = optionalNumber(cursor, assembly, 0) || undefined;
    assembly.reserve(-assembly.section.size & (alignment - 1));
    assembly.section.pad(alignment, byte, limit);
  };
}

const alignToPower = align((cursor, assembly) => 1 << parseNumber(cursor, assembly, 0, MAX_ALIGNMENT_BITS));

/** One directive under several names. */
export function named(names: string, directive: Directive): Record<string, Directive> {
  return Object.fromEntries(names.split(' ').map((name) => [name, directive]));
}

export const DATA_DIRECTIVES: Readonly<Record<string, Directive>> = {
  ...named('.byte .dc.b', integers(1)),
  ...named('.hword .short .2byte .dc.w', integers(2)),
  ...named('.word .long .int .4byte .dc.l .dc.a', integers(4)),
  ...named('.quad .8byte', integers(8)),
  ...named('.float .single', floats(Float32Array)),
  '.double': floats(Float64Array),
  '.ascii': strings(false),
  ...named('.asciz .string', strings(true)),
  '.uleb128': leb128('uleb'),
  '.sleb128': leb128('sleb'),
  ...named('.space .skip .zero', space),
  '.fill': repeatValue,
  '.org': moveTo,
  ...named('.align .p2align', alignToPower),
  '.balign': align(parseAlignment),
  '.even': (_, { section }) => section.pad(2),
};
