// The interpreter's view of the instruction table: every 16-bit encoding, reduced to one word when it is first met.
//
//   bits 0-5 operation    6-9 rd    10-13 rn    14-18 rm    19-31 imm, signed
//
// An instruction has rm or imm but never both, and a missing rm reads as zero, so `r[rm] + imm` serves both forms.

import { decodeThumb, isWide, PC, SP, THUMB, type ThumbInstruction, type ThumbOp } from '../../isa/thumb.ts';
import { ZERO } from './state.ts';

/** Those from `Wide` on may branch. */
// prettier-ignore
export enum Op {
  Undecoded = 0, Movs = 1, Lsls = 2, Lsrs = 3, Asrs = 4, Adds = 5, Subs = 6, Cmp = 7, Ands = 8, Eors = 9, Adcs = 10,
  Sbcs = 11, Rors = 12, Tst = 13, Negs = 14, Cmn = 15, Orrs = 16, Muls = 17, Bics = 18, Mvns = 19, Add = 20, Mov = 21,
  Adr = 22, Sxth = 23, Sxtb = 24, Uxth = 25, Uxtb = 26, Rev = 27, Rev16 = 28, Revsh = 29, Nop = 30, LdrLiteral = 31,
  Ldr = 32, Ldrh = 33, Ldrsh = 34, Ldrb = 35, Ldrsb = 36, Str = 37, Strh = 38, Strb = 39, StoreMany = 40, System = 41,
  Wide = 42, LoadMany = 43, Special = 44, Branch = 45, BranchIf = 46, Exchange = 47,
}

// prettier-ignore
const OPS: Partial<Record<ThumbOp, Op>> = {
  movs_reg: Op.Movs, movs_imm: Op.Movs, lsls_imm: Op.Lsls, lsls_reg: Op.Lsls, lsrs_imm: Op.Lsrs, lsrs_reg: Op.Lsrs,
  asrs_imm: Op.Asrs, asrs_reg: Op.Asrs, adds_reg: Op.Adds, adds_imm3: Op.Adds, adds_imm8: Op.Adds, subs_reg: Op.Subs,
  subs_imm3: Op.Subs, subs_imm8: Op.Subs, cmp_imm: Op.Cmp, cmp_reg: Op.Cmp, cmp_high: Op.Cmp, ands: Op.Ands,
  eors: Op.Eors, adcs: Op.Adcs, sbcs: Op.Sbcs, rors: Op.Rors, tst: Op.Tst, negs: Op.Negs, cmn: Op.Cmn, orrs: Op.Orrs,
  muls: Op.Muls, bics: Op.Bics, mvns: Op.Mvns, add_high: Op.Add, add_rd_sp: Op.Add, add_sp: Op.Add, mov_high: Op.Mov,
  sub_sp: Op.Special, adr: Op.Adr, sxth: Op.Sxth, sxtb: Op.Sxtb, uxth: Op.Uxth, uxtb: Op.Uxtb, rev: Op.Rev,
  rev16: Op.Rev16, revsh: Op.Revsh, nop: Op.Nop, yield: Op.Nop, hint: Op.Nop, ldr_pc: Op.LdrLiteral, ldr_reg: Op.Ldr,
  ldr_imm: Op.Ldr, ldr_sp: Op.Ldr, ldrh_reg: Op.Ldrh, ldrh_imm: Op.Ldrh, ldrsh_reg: Op.Ldrsh, ldrb_reg: Op.Ldrb,
  ldrb_imm: Op.Ldrb, ldrsb_reg: Op.Ldrsb, str_reg: Op.Str, str_imm: Op.Str, str_sp: Op.Str, strh_reg: Op.Strh,
  strh_imm: Op.Strh, strb_reg: Op.Strb, strb_imm: Op.Strb, push: Op.StoreMany, stmia: Op.StoreMany, pop: Op.LoadMany,
  ldmia: Op.LoadMany, b: Op.Branch, b_cond: Op.BranchIf, bx: Op.Exchange, blx: Op.Exchange,
};

/** What `Op.Special` does: the forms of these that read pc, or write pc or sp. It is kept in imm. */
export const SPECIAL_MOV = 0;
export const SPECIAL_ADD = 1;
export const SPECIAL_CMP = 2;

export const DECODED = new Int32Array(0x10000);

function pack(op: Op, rd: number, rn: number, rm: number, imm: number): number {
  return op | (rd << 6) | (rn << 10) | (rm << 14) | (imm << 19);
}

function reduce(instruction: ThumbInstruction): number {
  const { op, rd, rn, rm, imm, cond, list } = instruction;
  const reduced = OPS[op] ?? Op.System;
  switch (op) {
    case 'lsls_imm':
    case 'lsrs_imm':
    case 'asrs_imm':
      return pack(reduced, rd, rm, ZERO, imm);
    case 'sub_sp':
      return imm === 0 ? Op.Nop : pack(Op.Special, SP, SP, ZERO, -imm);
    case 'mov_high':
    case 'add_high':
      if (rd !== SP && rd !== PC && rm !== PC) break;
      return pack(Op.Special, rd, rn, rm, op === 'mov_high' ? SPECIAL_MOV : SPECIAL_ADD);
    case 'cmp_high':
      if (rn !== PC && rm !== PC) break;
      return pack(Op.Special, 0, rn, rm, SPECIAL_CMP);
    case 'push':
    case 'pop':
    case 'stmia':
    case 'ldmia':
      // Bit 8 stands for lr or pc.
      return list === 0 ? Op.System : pack(reduced, 0, rn, ZERO, (list & 0xff) | (list > 0xff ? 0x100 : 0));
    case 'b_cond':
      return pack(reduced, cond, 0, ZERO, imm);
    case 'blx':
      return pack(reduced, 0, 0, rm, 1);
    case 'bx':
      return pack(reduced, 0, 0, rm, 0);
  }
  return pack(reduced, rd, rn, hasIndex(op) ? rm : ZERO, imm);
}

export function hasIndex(op: ThumbOp): boolean {
  return THUMB[op].fields.some((field) => field.name === 'rm');
}

/** Fills in the table for this halfword. */
export function predecode(halfword: number): void {
  const instruction = isWide(halfword) ? null : decodeThumb(halfword);
  DECODED[halfword] = isWide(halfword) ? Op.Wide : instruction ? reduce(instruction) : Op.System;
}

const decodedInFull = new Map<number, ThumbInstruction | null>();
/** Far more than any program holds; only data run as code gets here. */
const MOST_REMEMBERED = 1 << 17;

/** `decodeThumb`, remembered. */
export function decodeCached(first: number, second: number): ThumbInstruction | null {
  const key = isWide(first) ? (first << 16) | second : first;
  let instruction = decodedInFull.get(key);
  if (instruction === undefined) {
    if (decodedInFull.size === MOST_REMEMBERED) decodedInFull.clear();
    decodedInFull.set(key, (instruction = decodeThumb(first, second)));
  }
  return instruction;
}
