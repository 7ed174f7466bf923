// Compiled code keeps the cycles left and the instructions run in one integer, so that one subtraction counts both.

import { COUNT, LEFT } from '../cpu/state.ts';

export const CYCLE_SHIFT = 16;
const COUNT_MASK = (1 << CYCLE_SHIFT) - 1;

export function costOf(cycles: number, instructions: number): number {
  return (cycles << CYCLE_SHIFT) + instructions;
}

/** A budget above this has at least `cycles` left. */
export function thresholdFor(cycles: number): number {
  return (cycles - 1) << CYCLE_SHIFT;
}

export function packBudget(words: Int32Array): number {
  return (words[LEFT] << CYCLE_SHIFT) - words[COUNT];
}

export function leftIn(budget: number): number {
  return (budget + COUNT_MASK) >> CYCLE_SHIFT;
}

export function unpackBudget(words: Int32Array, budget: number): void {
  words[LEFT] = leftIn(budget);
  words[COUNT] = -budget & COUNT_MASK;
}
