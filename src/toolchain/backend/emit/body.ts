// Writes a function's blocks, from the prologue to the last return.
import type { Schedule } from '../allocate/sequence.ts';
import type { Placed } from '../allocate/steps.ts';
import type { FunctionTrace } from '../debug/function-trace.ts';
import { PC, REGISTER_NAMES } from '../registers.ts';
import type { Unit } from '../unit.ts';
import type { Block, Code } from '../words/code.ts';
import { inlineAssembly } from './assembly-size.ts';
import { type Arrangement, arrangeBlocks } from './block-order.ts';
import type { Frame } from './frame.ts';
import { emitComparison, emitCopy, emitOperation, opposite } from './instructions.ts';
import type { Listing } from './listing.ts';

export interface Body {
  readonly unit: Unit;
  readonly code: Code;
  readonly schedule: Schedule;
  readonly frame: Frame;
  readonly out: Listing;
  readonly trace: FunctionTrace | undefined;
  readonly isNaked: boolean;
}

export function emitBody(body: Body): void {
  new BodyWriter(body, arrangeBlocks(body.code, body.schedule, body.unit.optimize)).write();
}

class BodyWriter {
  private readonly labels = new Map<Block, string>();
  private following: Block | undefined;

  constructor(
    private readonly body: Body,
    private readonly arrangement: Arrangement,
  ) {}

  write(): void {
    const { code, schedule, frame, out, trace, isNaked } = this.body;
    const { order, destination } = this.arrangement;
    const addressed = new Map<Block, string[]>();
    for (const block of code.blocks.filter(({ labels }) => labels.length > 0)) {
      addressed.set(destination(block), [...(addressed.get(destination(block)) ?? []), ...block.labels]);
    }
    if (!isNaked) frame.enter(out);
    const starts = order.map((block, at) => {
      this.following = order[at + 1];
      const start = { kind: 'label' as const, name: '' };
      out.add(start);
      for (const label of addressed.get(block) ?? []) out.label(label);
      const steps = schedule.blocks[block.index];
      trace?.enterBlock(block);
      steps.forEach((step, index) => {
        trace?.before(steps, index);
        if (step.kind === 'copy') emitCopy(out, frame, code, step);
        else if (step.operation === block.terminator) this.finish(block, step);
        else if (step.operation.op === 'asm') this.assembly(step, []);
        else emitOperation(out, frame, step);
        trace?.after(step);
      });
      return start;
    });
    trace?.end();
    // Only the blocks that something branches to are given a name.
    starts.forEach((start, at) => (start.name = this.labels.get(order[at]) ?? ''));
  }

  private labelOf(target: Block): string {
    const block = this.arrangement.destination(target);
    if (!this.labels.has(block)) this.labels.set(block, this.body.out.newLabel());
    return this.labels.get(block)!;
  }

  private isNext(block: Block): boolean {
    return this.arrangement.destination(block) === this.following;
  }

  private jump(target: Block): void {
    if (!this.isNext(target)) this.body.out.branch('', this.labelOf(target));
  }

  private finish({ successors, operations }: Block, step: Placed): void {
    const { out, frame, isNaked } = this.body;
    const { op } = step.operation;
    if (op === 'jump') this.jump(successors[0]);
    else if (op === 'goto') out.leave('mov', PC, step.args[0]);
    else if (op === 'return') frame.leave(out, step.args.length);
    else if (op === 'branch') {
      const condition = emitComparison(out, step);
      const [ifTrue, ifFalse] = successors;
      const invert = this.isNext(ifTrue) || (!this.isNext(ifFalse) && ifFalse.frequency > ifTrue.frequency);
      out.branch(invert ? opposite(condition) : condition, this.labelOf(invert ? ifFalse : ifTrue));
      this.jump(invert ? ifTrue : ifFalse);
    } else if (op === 'asm') {
      // The statement's own branches may be short ones, so each lands close by and goes on from there.
      const landings = successors.map(() => out.newLabel());
      this.assembly(step, landings);
      successors.forEach((successor, index) => {
        if (index > 0) out.label(landings[index]);
        out.branch('', this.labelOf(successor));
      });
    } else if (
      !isNaked &&
      operations.findLast((each, at) => at < operations.length - 1 && each.op !== 'debug')?.op !== 'call'
    ) {
      out.leave('udf', '#254');
    }
  }

  private assembly({ operation, args, results }: Placed, landings: readonly string[]): void {
    const { out, unit } = this.body;
    const parts = operation.template!.map((part) => {
      if (typeof part === 'string') return part;
      return part.of === 'successor'
        ? landings[part.index]
        : REGISTER_NAMES[(part.of === 'arg' ? args : results)[part.index]];
    });
    const source = parts.join('');
    if (!source.trim()) return;
    out.add(inlineAssembly(source, unit.macros, out.newLabel));
    if (/\.syntax\s+divided/.test(source)) out.note('\t.syntax unified');
    if (source.includes('.macro') && !unit.macros.includes(source)) unit.macros.push(source);
  }
}
