// Works out where the cycles left must be checked, and where the flags can be seen.

import type { ThumbInstruction } from '../../isa/thumb.ts';
import { cyclesOf, TAKEN_BRANCH_CYCLES } from '../cpu/timing.ts';
import { ALL_FLAGS, flagsRead, flagsWritten } from './flag-use.ts';
import type { Block } from './graph.ts';
import { Flow, flowOf, mayLeave } from './instruction-kinds.ts';

/** In cycles. The interpreter runs up to this much, and a block more, at the end of each burst. */
const LONGEST_UNCHECKED = 32;

export function mostCyclesOf(instruction: ThumbInstruction): number {
  return instruction.op === 'b_cond' ? TAKEN_BRANCH_CYCLES : cyclesOf(instruction);
}

/** The blocks must have been arranged. */
export function analyse(blocks: readonly Block[]): void {
  const lastFirst = blocks.toSorted((a, b) => b.order - a.order);
  lastFirst.forEach(placeChecks);
  const effects = lastFirst.map(flagEffects);
  for (let changed = true; changed;) {
    changed = false;
    for (const [n, block] of lastFirst.entries()) {
      const live = effects[n].read | (liveAfter(block) & ~effects[n].written);
      changed ||= live !== block.liveFlags;
      block.liveFlags = live;
    }
  }
}

function placeChecks(block: Block): void {
  let beyond = 0;
  for (const edge of block.edges) {
    if (!edge.to) continue;
    edge.checked = edge.to.order <= block.order || edge.to.need > LONGEST_UNCHECKED;
    if (!edge.checked) beyond = Math.max(beyond, edge.to.need);
  }
  block.need = block.steps.reduce((sum, { instruction }) => sum + mostCyclesOf(instruction), beyond);
}

/** Leaving compiled code counts as reading every flag, since an interrupt or a debugger may come next. */
function flagEffects({ steps }: Block): { read: number; written: number } {
  let read = 0;
  let written = 0;
  for (const { instruction } of steps) {
    read |= (mayLeave(instruction) ? ALL_FLAGS : flagsRead(instruction)) & ~written;
    written |= flagsWritten(instruction);
  }
  return { read, written };
}

function liveAfter({ steps, edges }: Block): number {
  if (flowOf(steps[steps.length - 1].instruction) >= Flow.ComputedCall) return ALL_FLAGS;
  return edges.reduce((live, { to, checked }) => live | (to && !checked ? to.liveFlags : ALL_FLAGS), 0);
}
