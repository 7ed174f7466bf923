// WebAssembly instructions as nested arrays, with branches that name their target rather than count their way out.

/** Any object can name a block. */
export type Label = object;

interface Scope {
  readonly opcode: number;
  readonly label: Label | null;
  readonly body: Code;
}

interface Depth {
  readonly target: Label;
}

/** A number is one byte. */
export type Code = number | Scope | Depth | readonly Code[];

export const I32 = 0x7f;
export const END = 0x0b;
const NO_RESULT = 0x40;

export function unsigned(value: number): Code {
  return value < 0x80 ? value : [(value & 0x7f) | 0x80, unsigned(value >>> 7)];
}

function signed(value: number): Code {
  return value >= -0x40 && value < 0x40 ? value & 0x7f : [(value & 0x7f) | 0x80, signed(value >> 7)];
}

type Unary = (a: Code) => Code;
type Binary = (a: Code, b: Code) => Code;

const unary =
  (opcode: number): Unary =>
  (a) => [a, opcode];
const binary =
  (opcode: number): Binary =>
  (a, b) => [a, b, opcode];

export const int = (value: number): Code => [0x41, signed(value | 0)];
export const get = (local: number): Code => [0x20, local];
export const set = (local: number, value: Code): Code => [value, 0x21, local];
export const tee = (local: number, value: Code): Code => [value, 0x22, local];
export const select = (condition: Code, yes: Code, no: Code): Code => [yes, no, condition, 0x1b];

export const [isZero, extend8, extend16] = [0x45, 0xc0, 0xc1].map(unary);
export const [eq, ne, ltS, ltU, gtS, gtU, leS, leU, geS, geU] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9].map((n) =>
  binary(0x46 + n),
);
export const [add, sub, mul, divS, divU] = [0x6a, 0x6b, 0x6c, 0x6d, 0x6e].map(binary);
export const [and, or, xor, shl, shrS, shrU, rotl, rotr] = [0, 1, 2, 3, 4, 5, 6, 7].map((n) => binary(0x71 + n));
export const not = (a: Code): Code => xor(a, int(-1));

export enum Load {
  Word = 0x28,
  SignedByte = 0x2c,
  Byte,
  SignedHalf,
  Half,
}

export enum Store {
  Word = 0x36,
  Byte = 0x3a,
  Half,
}

export const load = (kind: Load, address: Code, offset: number): Code => [address, kind, 0, unsigned(offset)];
export const store = (kind: Store, address: Code, offset: number, value: Code): Code => [
  address,
  value,
  kind,
  0,
  unsigned(offset),
];
export const loadWord = (address: number): Code => load(Load.Word, int(0), address);
export const storeWord = (address: number, value: Code): Code => store(Store.Word, int(0), address, value);

export const double = {
  of: unary(0xb7),
  ge: binary(0x66),
  add: binary(0xa0),
  sub: binary(0xa1),
  load: (address: number): Code => [int(0), 0x2b, 0, unsigned(address)],
  store: (address: number, value: Code): Code => [int(0), value, 0x39, 0, unsigned(address)],
};

export function addToDouble(address: number, amount: Code): Code {
  return double.store(address, double.add(double.load(address), double.of(amount)));
}

export const block = (label: Label, body: Code): Code => ({ opcode: 0x02, label, body });
export const loop = (label: Label, body: Code): Code => ({ opcode: 0x03, label, body });
export const when = (condition: Code, body: Code): Code => [condition, { opcode: 0x04, label: null, body }];
export const br = (target: Label): Code => [0x0c, { target }];
export const brIf = (condition: Code, target: Label): Code => [condition, 0x0d, { target }];
export const call = (index: number): Code => [0x10, index];
export const callIndirect = (type: number, index: Code): Code => [index, 0x11, type, 0];
export const give = (value: Code): Code => [value, 0x0f];

export function brTable(index: Code, targets: readonly Label[], otherwise: Label): Code {
  return [index, 0x0e, unsigned(targets.length), targets.map((target) => ({ target })), { target: otherwise }];
}

export function toBytes(code: Code): number[] {
  const bytes: number[] = [];
  const open: (Label | null)[] = [];
  function write(part: Code): void {
    if (typeof part === 'number') {
      bytes.push(part);
    } else if (Array.isArray(part)) {
      for (let n = 0; n < part.length; n++) write(part[n]);
    } else if ('target' in part) {
      const level = open.lastIndexOf(part.target);
      if (level < 0) throw new Error('A branch names a block that is not around it.');
      write(unsigned(open.length - 1 - level));
    } else if ('body' in part) {
      bytes.push(part.opcode, NO_RESULT);
      open.push(part.label);
      write(part.body);
      open.pop();
      bytes.push(END);
    }
  }
  write(code);
  return bytes;
}
