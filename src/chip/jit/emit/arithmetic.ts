// The instructions that only compute.

import { SP, type ThumbInstruction } from '../../../isa/thumb.ts';
import { hasIndex } from '../../cpu/decode-table.ts';
import {
  add,
  and,
  type Code,
  extend16,
  extend8,
  get,
  geU,
  gtU,
  int,
  leU,
  ltU,
  mul,
  not,
  or,
  rotl,
  rotr,
  select,
  set,
  shl,
  shrS,
  shrU,
  sub,
  tee,
  xor,
} from '../wasm/code.ts';
import { Local } from './locals.ts';
import type { Path } from './path.ts';

const [LEFT, RIGHT, SUM, RESULT, CARRY] = [Local.Left, Local.Right, Local.Sum, Local.Result, Local.Carry].map(get);
const ADD_OVERFLOW = and(xor(LEFT, SUM), xor(RIGHT, SUM));
const bit = (value: Code, position: Code): Code => and(shrU(value, position), int(1));

/** Null for an instruction of another kind. */
export function emitArithmetic(path: Path, instruction: ThumbInstruction): Code | null {
  const { op, rd, rn, rm, imm } = instruction;
  const a = (): Code => path.read(rn);
  const b = (): Code => (hasIndex(op) ? path.read(rm) : int(imm));
  const constant = hasIndex(op) ? path.constant(rm) : imm;
  const logic = (value: Code, known?: number): Code => {
    path.flags.setResult();
    return path.write(rd, tee(Local.Result, value), known);
  };
  switch (op) {
    case 'movs_reg':
    case 'movs_imm':
      return logic(b(), constant);
    case 'ands':
      return logic(and(a(), b()));
    case 'eors':
      return logic(xor(a(), b()));
    case 'orrs':
      return logic(or(a(), b()));
    case 'bics':
      return logic(and(a(), not(b())));
    case 'mvns':
      return logic(not(b()));
    case 'muls':
      return logic(mul(a(), b()));
    case 'tst':
      path.flags.setResult();
      return set(Local.Result, and(a(), b()));
    case 'adds_reg':
    case 'adds_imm3':
    case 'adds_imm8':
      return [addition(path, a(), b(), constant), path.write(rd, SUM)];
    case 'cmn':
      return addition(path, a(), b(), constant);
    case 'subs_reg':
    case 'subs_imm3':
    case 'subs_imm8':
      return [subtraction(path, a(), b(), constant), path.write(rd, SUM)];
    case 'cmp_imm':
    case 'cmp_reg':
    case 'cmp_high':
      return subtraction(path, a(), b(), constant);
    case 'negs':
      return [subtraction(path, int(0), b(), constant), path.write(rd, SUM)];
    case 'adcs':
    case 'sbcs':
      return [additionWithCarry(path, a(), op === 'adcs' ? b() : not(b())), path.write(rd, SUM)];
    case 'lsls_imm':
    case 'lsrs_imm':
    case 'asrs_imm':
      return shiftByConstant(path, instruction);
    case 'lsls_reg':
    case 'lsrs_reg':
    case 'asrs_reg':
    case 'rors':
      return shiftByRegister(path, instruction);
    case 'mov_high':
      return rd === SP ? path.write(SP, and(b(), int(~3))) : path.write(rd, b(), constant);
    case 'add_high':
    case 'add_rd_sp':
      return path.write(rd, add(a(), b()));
    case 'adr':
      return path.write(rd, int(literalAddress(path.pc, imm)), literalAddress(path.pc, imm));
    case 'sxth':
      return path.write(rd, extend16(b()));
    case 'sxtb':
      return path.write(rd, extend8(b()));
    case 'uxth':
      return path.write(rd, and(b(), int(0xffff)));
    case 'uxtb':
      return path.write(rd, and(b(), int(0xff)));
    case 'rev':
      return path.write(rd, rotl(swapBytes(b()), int(16)));
    case 'rev16':
      return path.write(rd, swapBytes(b()));
    case 'revsh':
      return path.write(rd, extend16(swapBytes(b())));
    default:
      return null;
  }
}

export function literalAddress(pc: number, offset: number): number {
  return ((pc + 4) & ~3) + offset;
}

/** Within each halfword. */
function swapBytes(value: Code): Code {
  return or(shl(and(value, int(0xff00ff)), int(8)), and(shrU(value, int(8)), int(0xff00ff)));
}

function operate(a: Code, b: Code, sum: Code): Code {
  return [set(Local.Left, a), set(Local.Right, b), set(Local.Result, tee(Local.Sum, sum))];
}

function addition(path: Path, a: Code, b: Code, constant = -1): Code {
  path.flags.setResult(ltU(SUM, RIGHT), constant >= 0 ? and(not(LEFT), SUM) : ADD_OVERFLOW);
  return operate(a, b, add(LEFT, RIGHT));
}

function subtraction(path: Path, a: Code, b: Code, constant = -1): Code {
  const overflow = constant >= 0 ? and(LEFT, not(SUM)) : and(xor(LEFT, RIGHT), xor(LEFT, SUM));
  if (constant === 0) path.flags.setResult(int(1), int(0), true);
  else path.flags.setResult(geU(LEFT, RIGHT), overflow, true);
  return operate(a, b, sub(LEFT, RIGHT));
}

function additionWithCarry(path: Path, a: Code, b: Code): Code {
  const carryIn = set(Local.Carry, path.flags.carry);
  path.flags.setResult(or(ltU(SUM, CARRY), ltU(add(LEFT, RIGHT), RIGHT)), ADD_OVERFLOW);
  return [carryIn, operate(a, b, add(add(LEFT, RIGHT), CARRY))];
}

function shiftByConstant(path: Path, { op, rd, rm, imm }: ThumbInstruction): Code {
  const known = path.constant(rm);
  const keep = set(Local.Carry, path.read(rm));
  let result = shl(CARRY, int(imm));
  if (op === 'asrs_imm') result = shrS(CARRY, int(Math.min(imm, 31)));
  else if (op === 'lsrs_imm') result = imm === 32 ? int(0) : shrU(CARRY, int(imm));
  path.flags.setResult(bit(CARRY, int(op === 'lsls_imm' ? 32 - imm : imm - 1)));
  // A move and a shift are how Thumb code makes an address such as SIO's.
  const constant = op === 'lsls_imm' && known !== undefined ? known << imm : undefined;
  return [keep, path.write(rd, tee(Local.Result, result), constant)];
}

function shiftByRegister(path: Path, { op, rd, rm }: ThumbInstruction): Code {
  const [value, amount] = [path.read(rd), get(Local.Value)];
  const below32 = (code: Code): Code => and(code, sub(int(0), ltU(amount, int(32))));
  const upTo32 = (code: Code): Code => and(code, leU(amount, int(32)));
  const atMost31 = (code: Code): Code => select(gtU(code, int(31)), int(31), code);
  const lastOut = sub(amount, int(1));
  let [result, carry] = [rotr(value, amount), shrU(RESULT, int(31))];
  if (op === 'lsls_reg') [result, carry] = [below32(shl(value, amount)), upTo32(shrU(value, sub(int(32), amount)))];
  if (op === 'lsrs_reg') [result, carry] = [below32(shrU(value, amount)), upTo32(shrU(value, lastOut))];
  if (op === 'asrs_reg') [result, carry] = [shrS(value, atMost31(amount)), bit(value, atMost31(lastOut))];
  const code = [
    set(Local.Value, and(path.read(rm), int(0xff))),
    set(Local.Result, result),
    set(Local.Carry, select(amount, carry, path.flags.carry)),
    path.write(rd, RESULT),
  ];
  path.flags.setResult(CARRY);
  return code;
}
