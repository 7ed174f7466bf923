import type { ThumbInstruction } from '../../isa/thumb.ts';

export const [N, Z, C, V] = [1, 2, 4, 8];
export const ALL_FLAGS = N | Z | C | V;

/** By pairs of conditions, each one and its opposite. */
const TESTED = [Z, C, N, V, C | Z, N | V, N | V | Z];

/** A shift by a register keeps C when the amount is 0, so it counts as reading it. */
export function flagsRead({ op, cond }: ThumbInstruction): number {
  if (op === 'b_cond') return TESTED[cond >> 1];
  return /^(adcs|sbcs|rors|(lsl|lsr|asr)s_reg)/.test(op) ? C : 0;
}

export function flagsWritten({ op }: ThumbInstruction): number {
  if (/^(adds|subs|adcs|sbcs|negs|cmp|cmn)/.test(op)) return ALL_FLAGS;
  if (/^(lsls|lsrs|asrs|rors)/.test(op)) return N | Z | C;
  return /^(movs|ands|eors|orrs|bics|mvns|muls|tst)/.test(op) ? N | Z : 0;
}
