// The order in which blocks are written, and which of them need not be written at all.
import type { Schedule } from '../allocate/sequence.ts';
import type { Block, Code } from '../words/code.ts';

export interface Arrangement {
  readonly order: readonly Block[];
  /** Where a jump to a block really goes. */
  destination(block: Block): Block;
}

export function arrangeBlocks({ blocks }: Code, schedule: Schedule, optimize: boolean): Arrangement {
  const isSilent = (block: Block): boolean =>
    schedule.blocks[block.index].every(
      (step) => step.kind === 'operation' && ['jump', 'debug', 'keep'].includes(step.operation.op),
    );
  const skipped = new Map<Block, Block>();
  const destination = (block: Block): Block => {
    while (skipped.has(block)) block = skipped.get(block)!;
    return block;
  };
  for (const block of blocks.slice(1)) {
    // Without optimisation a `break` or `goto` keeps its instruction, so that a debugger can stop there.
    if (!(optimize || block.isEdge) || !isSilent(block)) continue;
    if (destination(block.successors[0]) !== block) skipped.set(block, block.successors[0]);
  }
  const order = blocks.filter((block) => !skipped.has(block));
  for (const { loop } of optimize ? blocks.filter((block) => block.loop?.header === block) : []) {
    // With the moves of the way back just above the loop, each turn takes one branch rather than two.
    const latch = loop!.blocks.at(-1)!;
    const closes = latch.successors[0] === loop!.header && latch.predecessors[0].terminator.op === 'branch';
    if (!closes || !latch.isEdge || skipped.has(latch) || skipped.has(loop!.header)) continue;
    order.splice(order.indexOf(latch), 1);
    order.splice(order.indexOf(loop!.header), 0, latch);
  }
  return { order, destination };
}
