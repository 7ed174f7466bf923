import type { Warning } from '../../sim/warning.ts';
import { explainOverflow } from './explain-fault.ts';
import { type CoreState, STACK_LIMIT } from './state.ts';

/** Notices a stack that grows past its limit. Setting sp outright is a change of stack, and is left alone. */
export class StackWatch {
  constructor(
    private readonly state: CoreState,
    private readonly report: (warning: Warning, pc: number) => void,
  ) {}

  /** Moves sp, for a push or a subtraction. */
  lower(sp: number): void {
    const { words, index } = this.state;
    const limit = words[STACK_LIMIT];
    if (sp < limit && words[13] >= limit) this.report(explainOverflow(index, limit), words[15] >>> 0);
    words[13] = sp;
  }
}
