// The shape of a function: its edges, its loops, an order for its blocks, and how often each may run.
import { type Block, type Code, edgeBlock, type Loop } from './code.ts';

const TURNS_PER_LOOP = 8;

/**
 * Drops unreachable blocks and orders the rest so that each follows its predecessors, back edges aside, and each loop
 * is in one piece. Afterwards a block with several predecessors is reached only by jumps, which gives the register
 * allocator a place for the moves of every edge.
 */
export function analyseFlow(code: Code): void {
  splitEdges(code);
  const search = searchDepthFirst(code.blocks[0]);
  findLoops(search);
  // A table may still name the label of a block that nothing reaches.
  const [entry, ...others] = code.blocks;
  for (const block of others) if (block.predecessors.length === 0) entry.labels.push(...block.labels);
  code.blocks = orderBlocks(search);
  code.blocks.forEach((block, index) => {
    block.index = index;
    for (let loop = block.loop; loop; loop = loop.parent) loop.blocks.push(block);
  });
  estimateFrequencies(code.blocks);
}

export function contains(loop: Loop, block: Block): boolean {
  return block.index >= loop.header.index && block.index < loop.header.index + loop.blocks.length;
}

function splitEdges({ blocks }: Code): void {
  const entries = new Map<Block, number>();
  for (const block of blocks) for (const next of block.successors) entries.set(next, (entries.get(next) ?? 0) + 1);
  for (const block of blocks) {
    if (block.successors.length === 0 || block.terminator.op === 'jump') continue;
    const { location } = block.terminator;
    block.successors = block.successors.map((next) => (entries.get(next) === 1 ? next : edgeBlock(next, [], location)));
  }
}

interface Search {
  /** Each block's `index` is its place here. */
  readonly preorder: Block[];
  isAncestor(ancestor: Block, block: Block): boolean;
}

function searchDepthFirst(entry: Block): Search {
  const preorder = [entry];
  const seen = new Set(preorder);
  const lastDescendant: number[] = [];
  const path = [{ block: entry, next: 0 }];
  while (path.length > 0) {
    const top = path[path.length - 1];
    const successor = top.block.successors[top.next++];
    if (!successor) {
      lastDescendant[top.block.index] = preorder.length - 1;
      path.pop();
      continue;
    }
    successor.predecessors.push(top.block);
    if (seen.has(successor)) continue;
    seen.add(successor);
    successor.index = preorder.push(successor) - 1;
    path.push({ block: successor, next: 0 });
  }
  return { preorder, isAncestor: (a, b) => a.index <= b.index && b.index <= lastDescendant[a.index] };
}

/** Inner loops come first. A cycle that can be entered at two places is left as plain blocks. */
function findLoops({ preorder, isAncestor }: Search): void {
  const outermostHeader = (block: Block): Block => {
    let loop = block.loop;
    while (loop?.parent) loop = loop.parent;
    return loop?.header ?? block;
  };
  for (const header of preorder.toReversed()) {
    const latches = header.predecessors.filter((block) => isAncestor(header, block));
    if (latches.length === 0) continue;
    const body = new Set(latches.map(outermostHeader));
    let hasOneEntry = true;
    for (const block of body) {
      if (block === header) continue;
      if (!(hasOneEntry = isAncestor(header, block))) break;
      for (const predecessor of block.predecessors) body.add(outermostHeader(predecessor));
    }
    if (!hasOneEntry) continue;
    const loop: Loop = { header, parent: undefined, blocks: [] };
    for (const block of body.add(header)) {
      if (block.loop) block.loop.parent = loop;
      else block.loop = loop;
    }
  }
}

const isDeadEnd = (block: Block): boolean => block.terminator.op === 'unreachable';

function orderBlocks({ preorder, isAncestor }: Search): Block[] {
  const waiting = preorder.map((block) => block.predecessors.filter((from) => !isAncestor(block, from)).length);
  // An edge into a join goes last, next to the join.
  const rankOf = (block: Block): number =>
    block.rank + (block.isEdge && waiting[block.successors[0].index] !== 1 ? preorder.length : 0);
  const ready = new Map<Loop | undefined, Block[]>([[undefined, [preorder[0]]]]);
  const deadEnds: Block[] = [];
  const order: Block[] = [];
  let loop: Loop | undefined;
  for (;;) {
    const block = ready.get(loop)!.pop();
    if (!block) {
      if (!loop) return [...order, ...deadEnds];
      loop = loop.parent;
      continue;
    }
    order.push(block);
    if (block.loop !== loop) ready.set((loop = block.loop), []);
    const released = block.successors.filter((next) => !isAncestor(next, block) && --waiting[next.index] === 0);
    for (const next of released.sort((a, b) => rankOf(a) - rankOf(b)).reverse()) {
      if (isDeadEnd(next)) deadEnds.push(next);
      else ready.get(next.loop?.header === next ? next.loop.parent : next.loop)!.push(next);
    }
  }
}

function estimateFrequencies(blocks: readonly Block[]): void {
  const leaves = (block: Block, next: Block): boolean => block.loop !== undefined && !contains(block.loop, next);
  const exitCounts = new Map<Loop | undefined, number>();
  for (const block of blocks) {
    const exits = block.successors.filter((next) => leaves(block, next)).length;
    exitCounts.set(block.loop, (exitCounts.get(block.loop) ?? 0) + exits);
  }
  blocks[0].frequency = 1;
  for (const block of blocks) {
    const { loop, successors } = block;
    if (loop?.header === block) block.frequency = Math.min(block.frequency * TURNS_PER_LOOP, 1e12);
    block.frequency = Math.max(block.frequency, 1e-3);
    const usual = successors.filter((next) => !leaves(block, next) && !isDeadEnd(next)).length;
    for (const next of successors) {
      if (next.index <= block.index || isDeadEnd(next)) continue;
      if (leaves(block, next)) next.frequency += loop!.header.frequency / TURNS_PER_LOOP / exitCounts.get(loop)!;
      else next.frequency += block.frequency / usual;
    }
  }
}
