// Evaluates a location expression, which says where a variable's bytes are.
import { ByteReader } from '../byte-reader.ts';
import { DW_OP } from './constants.ts';

export interface LocationContext {
  /** Each gives undefined for what is no longer known. */
  register(number: number): number | undefined;
  read(address: number, size: number): number | undefined;
  frameBase(): number | undefined;
  readonly callFrame: number | undefined;
}

/** With neither `address` nor `bytes`, it is optimised out. Without `size`, it is the whole variable. */
export interface Piece {
  readonly address?: number;
  readonly bytes?: Uint8Array;
  readonly size?: number;
}

const BINARY: Readonly<Record<number, (a: number, b: number) => number | boolean>> = {
  [DW_OP.and]: (a, b) => a & b,
  [DW_OP.div]: (a, b) => a / b,
  [DW_OP.minus]: (a, b) => a - b,
  [DW_OP.mod]: (a, b) => (a >>> 0) % (b >>> 0),
  [DW_OP.mul]: Math.imul,
  [DW_OP.or]: (a, b) => a | b,
  [DW_OP.plus]: (a, b) => a + b,
  [DW_OP.shl]: (a, b) => a << b,
  [DW_OP.shr]: (a, b) => a >>> b,
  [DW_OP.shra]: (a, b) => a >> b,
  [DW_OP.xor]: (a, b) => a ^ b,
  [DW_OP.eq]: (a, b) => a === b,
  [DW_OP.ge]: (a, b) => a >= b,
  [DW_OP.gt]: (a, b) => a > b,
  [DW_OP.le]: (a, b) => a <= b,
  [DW_OP.lt]: (a, b) => a < b,
  [DW_OP.ne]: (a, b) => a !== b,
};

const plus = (base: number | undefined, offset: number): number | undefined =>
  base === undefined ? base : base + offset;

/** The value that an operation pushes, or undefined if it is unknown or needs what is lost. */
// prettier-ignore
function operate(op: number, reader: ByteReader, stack: number[], context: LocationContext): number | undefined {
  const pop = (): number => stack.pop() ?? 0;
  if (op >= DW_OP.lit0 && op < DW_OP.reg0) return op - DW_OP.lit0;
  if (op >= DW_OP.reg0 && op < DW_OP.breg0) return context.register(op - DW_OP.reg0);
  if (op >= DW_OP.breg0 && op < DW_OP.breg0 + 32) return plus(context.register(op - DW_OP.breg0), reader.sleb());
  if (op in BINARY) return Number(BINARY[op](stack.splice(-2, 1)[0], pop()));
  switch (op) {
    case DW_OP.addr: case DW_OP.const4u: case DW_OP.const4s: return reader.u32();
    case DW_OP.const1u: return reader.u8();
    case DW_OP.const1s: return (reader.u8() << 24) >> 24;
    case DW_OP.const2u: return reader.u16();
    case DW_OP.const2s: return (reader.u16() << 16) >> 16;
    case DW_OP.constu: return reader.uleb();
    case DW_OP.consts: return reader.sleb();
    case DW_OP.dup: return stack.at(-1);
    case DW_OP.over: return stack.at(-2);
    case DW_OP.swap: return stack.splice(-2, 1)[0];
    case DW_OP.drop: return stack.splice(-2)[0];
    case DW_OP.neg: return -pop();
    case DW_OP.not: return ~pop();
    case DW_OP.plus_uconst: return pop() + reader.uleb();
    case DW_OP.deref: return context.read(pop() >>> 0, 4);
    case DW_OP.deref_size: return context.read(pop() >>> 0, reader.u8());
    case DW_OP.fbreg: return plus(context.frameBase(), reader.sleb());
    case DW_OP.call_frame_cfa: return context.callFrame;
    case DW_OP.stack_value: return stack.pop();
    default: return undefined;
  }
}

export function evaluateLocation(expression: Uint8Array, context: LocationContext): Piece[] {
  const reader = new ByteReader(expression, 'a location');
  const pieces: Piece[] = [];
  const stack: number[] = [];
  let piece: Piece = {};
  while (!reader.done) {
    const op = reader.u8();
    if (op === DW_OP.piece) {
      pieces.push({ ...piece, size: reader.uleb() });
      piece = {};
    } else if (op === DW_OP.implicit_value) piece = { bytes: reader.take(reader.uleb()) };
    else {
      const value = operate(op, reader, stack, context);
      if (value === undefined) return [{}];
      stack.push(value | 0);
      const isValue = op === DW_OP.stack_value || (op >= DW_OP.reg0 && op < DW_OP.breg0);
      piece = isValue ? { bytes: new Uint8Array(Int32Array.of(value).buffer) } : { address: value >>> 0 };
    }
  }
  return pieces.length > 0 ? pieces : [piece];
}
