// Every ARMv6-M instruction, declared once for the assembler, the disassembler, the interpreter and the JIT.
//
// A pattern spells the encoding from its top bit down; a 32-bit encoding has its first halfword on top.
//   0 1    fixed bits              .    a bit that decoding ignores, written as 0      +  likewise, written as 1
//   d      rd: the destination, or the register that a load or store transfers
//   n m    rn and rm: sources, or an address's base and index
//   x      one register that is both rd and rn
//   i      imm                     c    cond
//   l      list: r0 to r7          L P  list: lr and pc
//   S J j  the top three bits of BL's imm

export type FieldName = 'rd' | 'rn' | 'rm' | 'imm' | 'cond' | 'list';

interface Traits {
  /** `imm` is the field shifted left by this much. */
  readonly shift?: number;
  readonly signed?: true;
  /** A field of 0 stands for a shift by 32. */
  readonly zeroIs32?: true;
  /** Registers that the encoding implies. */
  readonly rd?: number;
  readonly rn?: number;
}

type Row = readonly [pattern: string, syntax: string, traits?: Traits];

export const SP = 13;
export const LR = 14;
export const PC = 15;

// Where two patterns overlap, the earlier row wins.
// prettier-ignore
const ROWS = {
  movs_reg:   ['00000 00000 mmm ddd', 'movs {rd}, {rm}'],
  lsls_imm:   ['00000 iiiii mmm ddd', 'lsls {rd}, {rm}, #{imm}'],
  lsrs_imm:   ['00001 iiiii mmm ddd', 'lsrs {rd}, {rm}, #{imm}', { zeroIs32: true }],
  asrs_imm:   ['00010 iiiii mmm ddd', 'asrs {rd}, {rm}, #{imm}', { zeroIs32: true }],
  adds_reg:   ['0001100 mmm nnn ddd', 'adds {rd}, {rn}, {rm}'],
  subs_reg:   ['0001101 mmm nnn ddd', 'subs {rd}, {rn}, {rm}'],
  adds_imm3:  ['0001110 iii nnn ddd', 'adds {rd}, {rn}, #{imm}'],
  subs_imm3:  ['0001111 iii nnn ddd', 'subs {rd}, {rn}, #{imm}'],
  movs_imm:   ['00100 ddd iiiiiiii',  'movs {rd}, #{imm}'],
  cmp_imm:    ['00101 nnn iiiiiiii',  'cmp {rn}, #{imm}'],
  adds_imm8:  ['00110 xxx iiiiiiii',  'adds {rd}, #{imm}'],
  subs_imm8:  ['00111 xxx iiiiiiii',  'subs {rd}, #{imm}'],

  ands:       ['010000 0000 mmm xxx', 'ands {rd}, {rm}'],
  eors:       ['010000 0001 mmm xxx', 'eors {rd}, {rm}'],
  lsls_reg:   ['010000 0010 mmm xxx', 'lsls {rd}, {rm}'],
  lsrs_reg:   ['010000 0011 mmm xxx', 'lsrs {rd}, {rm}'],
  asrs_reg:   ['010000 0100 mmm xxx', 'asrs {rd}, {rm}'],
  adcs:       ['010000 0101 mmm xxx', 'adcs {rd}, {rm}'],
  sbcs:       ['010000 0110 mmm xxx', 'sbcs {rd}, {rm}'],
  rors:       ['010000 0111 mmm xxx', 'rors {rd}, {rm}'],
  tst:        ['010000 1000 mmm nnn', 'tst {rn}, {rm}'],
  negs:       ['010000 1001 mmm ddd', 'negs {rd}, {rm}'],
  cmp_reg:    ['010000 1010 mmm nnn', 'cmp {rn}, {rm}'],
  cmn:        ['010000 1011 mmm nnn', 'cmn {rn}, {rm}'],
  orrs:       ['010000 1100 mmm xxx', 'orrs {rd}, {rm}'],
  muls:       ['010000 1101 mmm xxx', 'muls {rd}, {rm}'],
  bics:       ['010000 1110 mmm xxx', 'bics {rd}, {rm}'],
  mvns:       ['010000 1111 mmm ddd', 'mvns {rd}, {rm}'],

  add_high:   ['01000100 x mmmm xxx', 'add {rd}, {rm}'],
  cmp_high:   ['01000101 n mmmm nnn', 'cmp {rn}, {rm}'],
  mov_high:   ['01000110 d mmmm ddd', 'mov {rd}, {rm}'],
  bx:         ['010001110 mmmm ...',  'bx {rm}'],
  blx:        ['010001111 mmmm ...',  'blx {rm}'],

  ldr_pc:     ['01001 ddd iiiiiiii',  'ldr {rd}, [pc, #{imm}]', { shift: 2, rn: PC }],
  str_reg:    ['0101000 mmm nnn ddd', 'str {rd}, [{rn}, {rm}]'],
  strh_reg:   ['0101001 mmm nnn ddd', 'strh {rd}, [{rn}, {rm}]'],
  strb_reg:   ['0101010 mmm nnn ddd', 'strb {rd}, [{rn}, {rm}]'],
  ldrsb_reg:  ['0101011 mmm nnn ddd', 'ldrsb {rd}, [{rn}, {rm}]'],
  ldr_reg:    ['0101100 mmm nnn ddd', 'ldr {rd}, [{rn}, {rm}]'],
  ldrh_reg:   ['0101101 mmm nnn ddd', 'ldrh {rd}, [{rn}, {rm}]'],
  ldrb_reg:   ['0101110 mmm nnn ddd', 'ldrb {rd}, [{rn}, {rm}]'],
  ldrsh_reg:  ['0101111 mmm nnn ddd', 'ldrsh {rd}, [{rn}, {rm}]'],
  str_imm:    ['01100 iiiii nnn ddd', 'str {rd}, [{rn}, #{imm}]', { shift: 2 }],
  ldr_imm:    ['01101 iiiii nnn ddd', 'ldr {rd}, [{rn}, #{imm}]', { shift: 2 }],
  strb_imm:   ['01110 iiiii nnn ddd', 'strb {rd}, [{rn}, #{imm}]'],
  ldrb_imm:   ['01111 iiiii nnn ddd', 'ldrb {rd}, [{rn}, #{imm}]'],
  strh_imm:   ['10000 iiiii nnn ddd', 'strh {rd}, [{rn}, #{imm}]', { shift: 1 }],
  ldrh_imm:   ['10001 iiiii nnn ddd', 'ldrh {rd}, [{rn}, #{imm}]', { shift: 1 }],
  str_sp:     ['10010 ddd iiiiiiii',  'str {rd}, [sp, #{imm}]', { shift: 2, rn: SP }],
  ldr_sp:     ['10011 ddd iiiiiiii',  'ldr {rd}, [sp, #{imm}]', { shift: 2, rn: SP }],

  adr:        ['10100 ddd iiiiiiii',  'add {rd}, pc, #{imm}', { shift: 2, rn: PC }],
  add_rd_sp:  ['10101 ddd iiiiiiii',  'add {rd}, sp, #{imm}', { shift: 2, rn: SP }],
  add_sp:     ['101100000 iiiiiii',   'add sp, #{imm}', { shift: 2, rd: SP, rn: SP }],
  sub_sp:     ['101100001 iiiiiii',   'sub sp, #{imm}', { shift: 2, rd: SP, rn: SP }],
  sxth:       ['1011001000 mmm ddd',  'sxth {rd}, {rm}'],
  sxtb:       ['1011001001 mmm ddd',  'sxtb {rd}, {rm}'],
  uxth:       ['1011001010 mmm ddd',  'uxth {rd}, {rm}'],
  uxtb:       ['1011001011 mmm ddd',  'uxtb {rd}, {rm}'],
  push:       ['1011010 L llllllll',  'push {list}', { rn: SP }],
  pop:        ['1011110 P llllllll',  'pop {list}', { rn: SP }],
  cpsie:      ['10110110011 0 ..+.',  'cpsie i'],
  cpsid:      ['10110110011 1 ..+.',  'cpsid i'],
  rev:        ['1011101000 mmm ddd',  'rev {rd}, {rm}'],
  rev16:      ['1011101001 mmm ddd',  'rev16 {rd}, {rm}'],
  revsh:      ['1011101011 mmm ddd',  'revsh {rd}, {rm}'],
  bkpt:       ['10111110 iiiiiiii',   'bkpt {imm}'],
  nop:        ['10111111 0000 0000',  'nop'],
  yield:      ['10111111 0001 0000',  'yield'],
  wfe:        ['10111111 0010 0000',  'wfe'],
  wfi:        ['10111111 0011 0000',  'wfi'],
  sev:        ['10111111 0100 0000',  'sev'],
  // The hints that have no meaning yet run as no-ops.
  hint:       ['10111111 iiii 0000',  'hint #{imm}'],

  stmia:      ['11000 nnn llllllll',  'stmia {rn}!, {list}'],
  // The base is written back unless it is in the list.
  ldmia:      ['11001 nnn llllllll',  'ldmia {rn}!, {list}'],
  udf:        ['1101 1110 iiiiiiii',  'udf #{imm}'],
  svc:        ['1101 1111 iiiiiiii',  'svc {imm}'],
  // A branch goes to its own address + 4 + imm.
  b_cond:     ['1101 cccc iiiiiiii',  'b{cond} {target}', { shift: 1, signed: true }],
  b:          ['11100 iiiiiiiiiii',   'b {target}', { shift: 1, signed: true }],

  bl:         ['11110 S iiiiiiiiii 11 J 1 j iiiiiiiiiii', 'bl {target}', { shift: 1, signed: true }],
  msr:        ['11110011100 . nnnn 10.0 +... iiiiiiii',   'msr {special}, {rn}'],
  mrs:        ['11110011111 . ++++ 10.0 dddd iiiiiiii',   'mrs {rd}, {special}'],
  dsb:        ['111100111011 ++++ 10.0 ++++ 0100 iiii',   'dsb {barrier}'],
  dmb:        ['111100111011 ++++ 10.0 ++++ 0101 iiii',   'dmb {barrier}'],
  isb:        ['111100111011 ++++ 10.0 ++++ 0110 iiii',   'isb {barrier}'],
  udf_wide:   ['111101111111 iiii 1010 iiiiiiiiiiii',     'udf.w #{imm}'],
} as const satisfies Record<string, Row>;

export type ThumbOp = keyof typeof ROWS;

/** `width` bits of the encoding, from bit `lsb` up, are the field's bits from `at` up. */
interface Slice {
  readonly lsb: number;
  readonly width: number;
  readonly at: number;
}

export interface Field {
  readonly name: FieldName;
  readonly width: number;
  readonly slices: readonly Slice[];
}

export interface ThumbEncoding extends Traits {
  readonly op: ThumbOp;
  /** The position in `THUMB_ENCODINGS`. */
  readonly index: number;
  /** In bytes. */
  readonly size: 2 | 4;
  readonly mask: number;
  readonly match: number;
  /** `match`, with the bits that should be 1 though decoding ignores them. */
  readonly base: number;
  readonly fields: readonly Field[];
  /** `{target}`, `{special}` and `{barrier}` are ways to show `imm`. */
  readonly syntax: string;
}

/** Operands that an instruction lacks are 0. `imm` is scaled and sign-extended; bit n of `list` is register n. */
export type ThumbOperands = Record<FieldName, number>;

export interface ThumbInstruction extends Readonly<ThumbOperands> {
  readonly op: ThumbOp;
  readonly size: 2 | 4;
}

const LETTERS: Record<FieldName, string> = { rd: 'dx', rn: 'nx', rm: 'm', imm: 'iSJj', cond: 'c', list: 'lLP' };
const FIXED_PLACES: Record<string, number> = { L: LR, P: PC, S: 23, J: 22, j: 21 };

function parseField(name: FieldName, bitsFromBottom: readonly string[]): Field {
  const slices: { lsb: number; width: number; at: number }[] = [];
  let width = 0;
  let next = 0;
  bitsFromBottom.forEach((letter, bit) => {
    if (!LETTERS[name].includes(letter)) return;
    const at = FIXED_PLACES[letter] ?? next++;
    const last = slices.at(-1);
    if (last && last.lsb + last.width === bit && last.at + last.width === at) last.width++;
    else slices.push({ lsb: bit, width: 1, at });
    width++;
  });
  return { name, width, slices };
}

function parseRow([op, [pattern, syntax, traits]]: [string, Row], index: number): ThumbEncoding {
  const bits = [...pattern.replaceAll(' ', '')].reverse();
  const where = (letters: string): number =>
    bits.reduce((sum, c, bit) => sum + (letters.includes(c) ? 2 ** bit : 0), 0);
  const fields = (Object.keys(LETTERS) as FieldName[]).map((name) => parseField(name, bits));
  return {
    ...traits,
    op: op as ThumbOp,
    index,
    size: bits.length === 16 ? 2 : 4,
    mask: where('01'),
    match: where('1'),
    base: where('1+'),
    fields: fields.filter((field) => field.width > 0),
    syntax,
  };
}

export const THUMB_ENCODINGS: readonly ThumbEncoding[] = Object.entries<Row>(ROWS).map(parseRow);

export const THUMB = Object.fromEntries(THUMB_ENCODINGS.map((e) => [e.op, e])) as Record<ThumbOp, ThumbEncoding>;

/** By the value of `cond`. */
export const CONDITIONS = 'eq ne cs cc mi pl vs vc hi ls ge lt gt le'.split(' ');

/** The operands of MRS and MSR, with their values of `imm`. */
// prettier-ignore
export const SPECIAL_REGISTERS: Readonly<Record<string, number>> = {
  apsr: 0, iapsr: 1, eapsr: 2, xpsr: 3, ipsr: 5, epsr: 6, iepsr: 7, msp: 8, psp: 9, primask: 16, control: 20,
};

/** Whether this halfword is the first of two. */
export function isWide(halfword: number): boolean {
  return halfword >= 0xe800;
}

/** BL stores the two bits below its sign inverted when the sign is 0. The change is its own inverse. */
function flipLongBranch(field: number): number {
  return field & 0x800000 ? field : field ^ 0x600000;
}

/** `second` matters only when `isWide(first)`. Null means an undefined instruction, which faults. */
export function decodeThumb(first: number, second = 0): ThumbInstruction | null {
  const size = isWide(first) ? 4 : 2;
  const word = size === 4 ? (first << 16) | second : first;
  const encoding = THUMB_ENCODINGS.find((e) => e.size === size && (word & e.mask) >>> 0 === e.match);
  if (!encoding) return null;
  const { op, rd = 0, rn = 0 } = encoding;
  const instruction = { op, size: encoding.size, rd, rn, rm: 0, imm: 0, cond: 0, list: 0 };
  for (const { name, width, slices } of encoding.fields) {
    let value = 0;
    for (const slice of slices) value |= ((word >>> slice.lsb) & ((1 << slice.width) - 1)) << slice.at;
    if (name === 'imm') {
      if (op === 'bl') value = flipLongBranch(value);
      if (encoding.signed) value = (value << (32 - width)) >> (32 - width);
      value = encoding.zeroIs32 && value === 0 ? 32 : value << (encoding.shift ?? 0);
    }
    instruction[name] = value;
  }
  return instruction;
}

/** The values that `imm` can take: `min` to `max`, in steps of `step`. */
export function immediateRange(encoding: ThumbEncoding): { min: number; max: number; step: number } {
  const count = 2 ** (encoding.fields.find((field) => field.name === 'imm')?.width ?? 0);
  const step = 1 << (encoding.shift ?? 0);
  const min = encoding.zeroIs32 ? 1 : encoding.signed ? (-count / 2) * step : 0;
  return { min, max: min + (count - 1) * step, step };
}

/** The inverse of `decodeThumb`, for operands that fit. A 32-bit result has its first halfword on top. */
export function encodeThumb(encoding: ThumbEncoding, operands: Readonly<Partial<ThumbOperands>>): number {
  let word = encoding.base;
  for (const { name, slices } of encoding.fields) {
    let value = operands[name] ?? 0;
    if (name === 'imm') value >>= encoding.shift ?? 0;
    if (encoding.op === 'bl') value = flipLongBranch(value);
    for (const slice of slices) word |= ((value >>> slice.at) & ((1 << slice.width) - 1)) << slice.lsb;
  }
  return word >>> 0;
}
