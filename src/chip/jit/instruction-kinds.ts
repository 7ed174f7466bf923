import { LR, PC, SP, SPECIAL_REGISTERS, type ThumbInstruction, type ThumbOp } from '../../isa/thumb.ts';

export enum Flow {
  Next,
  Branch,
  Conditional,
  Call,
  ComputedCall,
  ComputedJump,
  Return,
}

const LEFT_TO_INTERPRETER = new Set<ThumbOp>(['bkpt', 'wfe', 'wfi', 'sev', 'svc', 'udf', 'udf_wide']);
const WITH_LISTS = new Set<ThumbOp>(['push', 'pop', 'ldmia', 'stmia']);
const { ipsr, primask } = SPECIAL_REGISTERS;

export function isCompilable({ op, rd, rn, imm, list }: ThumbInstruction): boolean {
  if (op === 'mrs') return rd !== SP && rd !== PC && (imm === primask || imm === ipsr);
  if (op === 'msr') return rn !== SP && rn !== PC && imm === primask;
  return WITH_LISTS.has(op) ? list !== 0 : !LEFT_TO_INTERPRETER.has(op);
}

export function flowOf({ op, rd, rm, list }: ThumbInstruction): Flow {
  switch (op) {
    case 'b':
      return Flow.Branch;
    case 'b_cond':
      return Flow.Conditional;
    case 'bl':
      return Flow.Call;
    case 'blx':
      return Flow.ComputedCall;
    case 'bx':
      return rm === LR ? Flow.Return : Flow.ComputedJump;
    case 'pop':
      return list & (1 << PC) ? Flow.Return : Flow.Next;
    case 'mov_high':
    case 'add_high':
      return rd !== PC ? Flow.Next : op === 'mov_high' && rm === LR ? Flow.Return : Flow.ComputedJump;
    default:
      return Flow.Next;
  }
}

export function isSingleAccess({ op }: ThumbInstruction): boolean {
  return op.startsWith('ldr') || op.startsWith('str');
}

/** Whether compiled code may stop before the instruction, and hand it to the interpreter. */
export function mayLeave(instruction: ThumbInstruction): boolean {
  const { op, rd, list } = instruction;
  if (op === 'add_high') return rd === SP;
  return list !== 0 || isSingleAccess(instruction) || /^(sub_sp|bl?x|cps|msr|mrs)/.test(op);
}
