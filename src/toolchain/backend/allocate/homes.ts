// Gives each spilled value a home: a high register if it is moved often, and otherwise a stack slot.
import { CALLEE_SAVED_HIGH, has, IP, LR, membersOf } from '../registers.ts';
import type { Block, Code, Value } from '../words/code.ts';
import type { Liveness } from './liveness.ts';
import { liveRanges, merge, overlap, type Ranges } from './ranges.ts';
import { type Allocation, HOME, type Move, moveOf, type Step } from './steps.ts';

/** A place is a register's number, or this plus the number of a stack slot. */
export const FIRST_SLOT = 16;

/** A high register saves a cycle at each move, and costs about this many to preserve for the caller. */
const COST_OF_HIGH = 6;
const COST_OF_LR = 3;

export interface Homes {
  readonly places: ReadonlyMap<Value, number>;
  readonly slotCount: number;
  /** The high registers among the places. */
  readonly registers: number;
}

const isSpill = ({ value, to, becomes }: Move): boolean =>
  to === HOME && value === becomes && value.kind === 'temporary';

function forEachMove({ blocks }: Code, { steps }: Allocation, visit: (move: Move, block: Block) => void): void {
  for (const block of blocks) {
    for (const step of steps[block.index])
      if (step.kind === 'transfer') for (const move of step.moves) visit(move, block);
  }
}

/** A value never changes, so one store where it is made can replace the stores where it is given up. */
export function storeEarlyWhereCheaper(code: Code, allocation: Allocation): void {
  const costs = new Map<Value, number>();
  forEachMove(code, allocation, (move, { frequency }) => {
    if (isSpill(move) && move.from !== HOME) costs.set(move.value, (costs.get(move.value) ?? 0) + frequency);
  });
  const isEarly = (value: Value | undefined): value is Value =>
    value?.block !== undefined &&
    (costs.get(value) ?? 0) > value.block.frequency &&
    value.definition !== value.block.terminator;
  if (costs.size === 0) return;
  for (const { index, parameters } of code.blocks) {
    const steps: Step[] = [];
    const store = (value: Value, register: number): void => {
      if (isEarly(value)) steps.push({ kind: 'transfer', moves: [moveOf(value, register, HOME)], busy: -1 });
    };
    for (const parameter of parameters) store(parameter, allocation.entries[index].contents.indexOf(parameter));
    for (const step of allocation.steps[index]) {
      steps.push(step);
      if (step.kind === 'transfer') step.moves = step.moves.filter((move) => !(isSpill(move) && isEarly(move.value)));
      else step.operation.results.forEach((result, at) => store(result, step.results[at]));
    }
    allocation.steps[index] = steps;
  }
}

/** Values that share one home. */
interface Household {
  readonly members: Value[];
  ranges: Ranges;
  traffic: number;
}

function formHouseholds(code: Code, allocation: Allocation, liveness: Liveness): Household[] {
  const traffic = new Map<Value, number>();
  const copies: { move: Move; frequency: number }[] = [];
  forEachMove(code, allocation, (move, { frequency }) => {
    const count = (value: Value): void => void traffic.set(value, (traffic.get(value) ?? 0) + frequency);
    const isLoad = move.from === HOME && move.value.kind === 'temporary';
    if (isLoad) count(move.value);
    if (move.to === HOME) count(move.becomes);
    if (isLoad && move.to === HOME) copies.push({ move, frequency });
  });
  const households = new Map<Value, Household>();
  for (const [value, ranges] of liveRanges(code, liveness, new Set(traffic.keys()))) {
    households.set(value, { members: [value], ranges, traffic: traffic.get(value)! });
  }
  for (const { move } of code.returnsTwice ? [] : copies.sort((a, b) => b.frequency - a.frequency)) {
    const [a, b] = [households.get(move.value)!, households.get(move.becomes)!];
    if (a === b || overlap(a.ranges, b.ranges)) continue;
    a.members.push(...b.members);
    [a.ranges, a.traffic] = [merge(a.ranges, b.ranges), a.traffic + b.traffic];
    for (const member of b.members) households.set(member, a);
  }
  return [...new Set(households.values())].sort((a, b) => b.traffic - a.traffic);
}

/** `spare` is the high registers that may be homes. */
export function assignHomes(code: Code, allocation: Allocation, liveness: Liveness, spare: number): Homes {
  const operations = code.blocks.flatMap((block) => block.operations).filter(({ constraints }) => constraints);
  // Assembly may read lr without saying so.
  if (operations.some(({ op }) => op === 'asm')) spare &= ~(1 << LR);
  const occupied = new Map<number, Ranges>();
  const candidates = [IP, LR, ...membersOf(CALLEE_SAVED_HIGH)].filter((register) => has(spare, register));
  for (const register of candidates) {
    const clobbers = operations.filter(({ constraints }) => has(constraints!.clobbers, register));
    occupied.set(
      register,
      clobbers.map(({ position }) => [position + 0.5, position + 0.5]),
    );
  }
  const places = new Map<Value, number>();
  let [registers, slotCount] = [0, 0];
  for (const { members, ranges, traffic } of formHouseholds(code, allocation, liveness)) {
    const cost = (register: number): number =>
      has(registers | allocation.changed | (1 << IP), register) ? 0 : register === LR ? COST_OF_LR : COST_OF_HIGH;
    const isFree = (place: number): boolean => !overlap(occupied.get(place) ?? [], ranges);
    let place = candidates.find((register) => traffic > cost(register) && isFree(register));
    if (place === undefined) {
      // After longjmp a value is wanted again, though it seemed dead, so no other may have had its slot.
      for (place = FIRST_SLOT + (code.returnsTwice ? slotCount : 0); !isFree(place);) place++;
      slotCount = Math.max(slotCount, place - FIRST_SLOT + 1);
    } else registers |= 1 << place;
    occupied.set(place, merge(occupied.get(place) ?? [], ranges));
    for (const member of members) places.set(member, place);
  }
  return { places, slotCount, registers };
}
