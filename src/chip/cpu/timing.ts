// Cycle counts of the Cortex-M0+, as the RP2040 configures it: a one-cycle multiplier, and SIO on the one-cycle port.

import { PC, type ThumbInstruction, type ThumbOp } from '../../isa/thumb.ts';

export const EXCEPTION_ENTRY_CYCLES = 15;
/** Unstacking eight words and refilling the pipeline, on top of the instruction that returns. */
export const EXCEPTION_RETURN_CYCLES = 9;
export const TAKEN_BRANCH_CYCLES = 2;

const THREE_CYCLES = new Set<ThumbOp>(['bl', 'mrs', 'msr', 'dmb', 'dsb', 'isb']);
const TWO_CYCLES = new Set<ThumbOp>(['b', 'bx', 'blx', 'wfi', 'wfe']);

export function countRegisters(list: number): number {
  let count = 0;
  for (let rest = list; rest !== 0; rest &= rest - 1) count++;
  return count;
}

/** With memory that has no wait states. For a conditional branch, the cost of not taking it. */
export function cyclesOf({ op, rd, list }: ThumbInstruction): number {
  if (list !== 0) return countRegisters(list) + (list & (1 << PC) ? 3 : 1);
  if (THREE_CYCLES.has(op)) return 3;
  if (TWO_CYCLES.has(op) || op.startsWith('ldr') || op.startsWith('str')) return 2;
  return (op === 'mov_high' || op === 'add_high') && rd === PC ? 2 : 1;
}

/** What the bridge to the slow peripherals adds to an access. */
export function waitStates(address: number, write: boolean): number {
  return address >>> 28 === 4 ? (write ? 3 : 2) : 0;
}

/** A single load or store here takes one cycle instead of two. */
export function isSingleCycle(address: number): boolean {
  return address >>> 28 === 0xd;
}
