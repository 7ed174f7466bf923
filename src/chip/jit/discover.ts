// Finds a region: the code that the interpreter has been seen to reach from some roots, with small callees inlined.
//
// An inlined call still sets lr, and its return still tests where it is going, so a wrong guess only leaves the region.

import type { ThumbInstruction } from '../../isa/thumb.ts';
import { Block } from './graph.ts';
import type { Heat } from './heat.ts';
import { Flow, flowOf } from './instruction-kinds.ts';
import type { Source } from './source.ts';

/** In instructions. Compiling takes more than proportionally longer as a region grows. */
export const LARGEST_REGION = 1000;
const LARGEST_INLINED = 160;
const DEEPEST_INLINING = 3;
const MOST_CALLEES = 3;
/** The cycles left are checked only between blocks. */
const LONGEST_BLOCK = 20;
/** GCC's switch helpers return into the caller, at most this far beyond the call. */
const SWITCH_REACH = 1024;

/** The region's own code, or one inlined call. */
interface Frame {
  readonly caller: Frame | null;
  readonly returnAddress: number;
  readonly depth: number;
  readonly nodes: Map<number, Node>;
}

interface Node {
  readonly pc: number;
  readonly instruction: ThumbInstruction;
  readonly frame: Frame;
  readonly next: { pc: number; node: Node | null }[];
  waysIn: number;
}

export interface Discovery {
  readonly blocks: readonly Block[];
  /** The addresses of the region's own instructions. */
  readonly covered: ReadonlySet<number>;
  /** Where it is left only because the interpreter had not been there. */
  readonly frontier: ReadonlySet<number>;
  readonly size: number;
}

export function discover(roots: readonly number[], source: Source, heat: Heat): Discovery {
  const top: Frame = { caller: null, returnAddress: 0, depth: 0, nodes: new Map() };
  const nodes: Node[] = [];
  const entries = new Set<Node>();
  const frontier = new Set<number>();

  function reach(pc: number, frame: Frame): Node | null {
    const known = frame.nodes.get(pc);
    if (known) return known;
    const instruction = nodes.length < LARGEST_REGION ? source.instructionAt(pc) : null;
    if (!instruction) return null;
    const node: Node = { pc, instruction, frame, next: [], waysIn: 0 };
    frame.nodes.set(pc, node);
    nodes.push(node);
    return node;
  }

  function enterAt(pc: number): void {
    const node = reach(pc, top);
    if (node) entries.add(node);
  }

  function link(from: Node, pc: number, frame: Frame | null): void {
    const node = frame && reach(pc, frame);
    if (node) node.waysIn++;
    from.next.push({ pc, node });
  }

  function linkIfSeen(from: Node, pc: number): void {
    const seen = heat.wasSeen(pc) || from.frame.nodes.has(pc);
    if (!seen) frontier.add(pc);
    link(from, pc, seen ? from.frame : null);
  }

  function calleesOf(pc: number, instruction: ThumbInstruction): readonly number[] {
    return instruction.op === 'bl' ? [(pc + 4 + instruction.imm) | 0] : heat.targetsOf(pc);
  }

  /** How many instructions inlining this function takes, or Infinity if it should not be inlined. */
  function sizeOf(start: number, depth: number): number {
    const reached = new Set([start]);
    let size = 0;
    for (const pc of reached) {
      const instruction = depth <= DEEPEST_INLINING && size++ < LARGEST_INLINED && source.instructionAt(pc);
      if (!instruction) return Infinity;
      const flow = flowOf(instruction);
      const [after, target] = [pc + instruction.size, (pc + 4 + instruction.imm) | 0];
      if (flow === Flow.Next) reached.add(after);
      else if (flow === Flow.Branch) reached.add(target);
      else if (flow === Flow.Conditional) [after, target].forEach((to) => heat.wasSeen(to) && reached.add(to));
      else if (flow === Flow.ComputedJump) heat.targetsOf(pc).forEach((to) => reached.add(to));
      else if (flow !== Flow.Return) {
        const callees = calleesOf(pc, instruction);
        if (callees.length === 0 || callees.length > MOST_CALLEES || !heat.wasSeen(after)) return Infinity;
        for (const callee of callees) size += sizeOf(callee, depth + 1);
        reached.add(after);
      }
    }
    return size;
  }

  function expandCall(node: Node): void {
    const { pc, instruction, frame } = node;
    const returnAddress = pc + instruction.size;
    const callees = calleesOf(pc, instruction);
    const depth = frame.depth + 1;
    const inlined = callees.slice(0, MOST_CALLEES).filter((callee) => {
      const size = sizeOf(callee, depth);
      return size <= LARGEST_INLINED && (frame !== top || nodes.length + size < LARGEST_REGION / 2);
    });
    for (const callee of inlined) link(node, callee, { caller: frame, returnAddress, depth, nodes: new Map() });
    if (inlined.length === callees.length && callees.length > 0) return;
    if (instruction.op === 'bl') link(node, callees[0], null);
    if (frame !== top) return;
    if (heat.wasSeen(returnAddress)) enterAt(returnAddress);
    else frontier.add(returnAddress);
  }

  function expandReturn(node: Node): void {
    const { caller, returnAddress } = node.frame;
    if (!caller) return;
    if (heat.wasSeen(returnAddress)) return link(node, returnAddress, caller);
    for (const pc of heat.targetsOf(node.pc)) if ((pc - returnAddress) >>> 0 < SWITCH_REACH) link(node, pc, caller);
  }

  function expand(node: Node): void {
    const { pc, instruction, frame } = node;
    const [after, target] = [pc + instruction.size, (pc + 4 + instruction.imm) | 0];
    switch (flowOf(instruction)) {
      case Flow.Next:
        return link(node, after, frame);
      case Flow.Branch:
        return link(node, target, frame);
      case Flow.Conditional:
        linkIfSeen(node, target);
        return linkIfSeen(node, after);
      case Flow.ComputedJump:
        return heat.targetsOf(pc).forEach((to) => link(node, to, frame));
      case Flow.Return:
        return expandReturn(node);
      default:
        return expandCall(node);
    }
  }

  roots.forEach(enterAt);
  for (const node of nodes) expand(node);
  return { blocks: groupIntoBlocks(entries), covered: new Set(top.nodes.keys()), frontier, size: nodes.length };
}

function groupIntoBlocks(entries: ReadonlySet<Node>): Block[] {
  const blocks = new Map<Node, Block>();
  function blockAt(node: Node): Block {
    if (!blocks.has(node)) blocks.set(node, new Block(node.pc, node.frame.caller !== null));
    return blocks.get(node)!;
  }
  for (const node of entries) blockAt(node).isEntry = true;
  for (const [first, block] of blocks) {
    let node = first;
    for (;;) {
      block.steps.push(node);
      const following = flowOf(node.instruction) === Flow.Next ? node.next[0].node : null;
      if (!following || following.waysIn > 1 || entries.has(following) || block.steps.length === LONGEST_BLOCK) break;
      node = following;
    }
    for (const { pc, node: target } of node.next) {
      const to = target && blockAt(target);
      to?.predecessors.push(block);
      block.edges.push({ pc, to, checked: false });
    }
  }
  return [...blocks.values()];
}
