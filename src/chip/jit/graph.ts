import type { ThumbInstruction } from '../../isa/thumb.ts';

/** Why compiled code gives control back. */
export enum Exit {
  /** Go on at r15, in other compiled code if there is any. */
  Jump,
  /** The burst may end within the next few instructions. */
  Budget,
  /** The interpreter must run the instruction at r15. */
  Interpret,
  /** Likewise, for an access that could have been compiled to reach further. */
  Access,
}

export interface Step {
  readonly pc: number;
  readonly instruction: ThumbInstruction;
}

export interface Edge {
  readonly pc: number;
  /** Null if the edge leaves the region. */
  readonly to: Block | null;
  /** Whether the cycles left are checked on the way. */
  checked: boolean;
}

/** Instructions that run one after another. A function that is inlined has blocks of its own at each call. */
export class Block {
  readonly steps: Step[] = [];
  /** After a conditional branch: taken, then not taken. After a computed one: the likely targets. */
  readonly edges: Edge[] = [];
  readonly predecessors: Block[] = [];
  /** Whether the dispatcher can start here. */
  isEntry = false;
  isLoopHead = false;
  /** Its place in the compiled function. */
  order = 0;
  /** The most cycles that can pass from here to the next check. */
  need = 0;
  /** The flags whose values can be seen from here on. */
  liveFlags = 0;

  constructor(
    readonly pc: number,
    readonly inlined: boolean,
  ) {}

  /** Whether there is just one way in, so that all that was known before it still holds. */
  get continues(): boolean {
    return this.predecessors.length === 1 && !this.isEntry && !this.isLoopHead;
  }
}
