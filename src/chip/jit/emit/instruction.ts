import { PC, SP, SPECIAL_REGISTERS, type ThumbInstruction } from '../../../isa/thumb.ts';
import { CONTROL, CONTROL_UNPRIVILEGED, IPSR, PRIMASK, READY } from '../../cpu/state.ts';
import { Exit, type Step } from '../graph.ts';
import { isSingleAccess } from '../instruction-kinds.ts';
import { and, type Code, int, or, when } from '../wasm/code.ts';
import { emitArithmetic } from './arithmetic.ts';
import { emitBranch } from './branches.ts';
import { emitLoadMany, emitStackAdjustment, emitStoreMany } from './multiple-access.ts';
import type { Path } from './path.ts';
import { emitSingleAccess } from './single-access.ts';

/** All that an instruction does, apart from taking time and jumping. `following` is the rest of its block. */
export function emitInstruction(path: Path, instruction: ThumbInstruction, following: readonly Step[]): Code {
  if (isSingleAccess(instruction)) return emitSingleAccess(path, instruction, following);
  const { op, rd } = instruction;
  switch (op) {
    case 'push':
    case 'stmia':
      return emitStoreMany(path, instruction);
    case 'pop':
    case 'ldmia':
      return emitLoadMany(path, instruction);
    case 'add_sp':
    case 'sub_sp':
      return emitStackAdjustment(path, instruction);
    case 'cpsid':
    case 'cpsie':
    case 'mrs':
    case 'msr':
      return emitSpecial(path, instruction);
    case 'b':
    case 'bl':
    case 'bx':
    case 'blx':
      return emitBranch(path, instruction);
    case 'nop':
    case 'yield':
    case 'hint':
    case 'dmb':
    case 'dsb':
    case 'isb':
      return [];
  }
  if (rd === PC) return emitBranch(path, instruction);
  if (rd === SP && op === 'add_high') return emitStackAdjustment(path, instruction);
  const code = emitArithmetic(path, instruction);
  if (code === null) throw new Error(`The JIT has no translation for ${op}.`);
  return code;
}

/** What critical sections use. Unprivileged code, and unmasking an interrupt that waits, go to the interpreter. */
function emitSpecial(path: Path, { op, rd, rn, imm }: ThumbInstruction): Code {
  if (op === 'mrs' && imm === SPECIAL_REGISTERS.ipsr) return path.write(rd, path.word(IPSR));
  const unprivileged = and(path.word(CONTROL), int(CONTROL_UNPRIVILEGED));
  const mayUnmask = op === 'cpsie' || op === 'msr';
  const test = when(mayUnmask ? or(unprivileged, path.word(READY)) : unprivileged, path.leave(Exit.Interpret));
  if (op === 'mrs') return [test, path.write(rd, path.word(PRIMASK))];
  return [test, path.setWord(PRIMASK, op === 'msr' ? and(path.read(rn), int(1)) : int(op === 'cpsid' ? 1 : 0))];
}
