// Decides what is in each register where paths meet, and makes the moves that bring each path into line.
import { ARGUMENTS, CALLEE_SAVED_LOW, has, LOW_COUNT, lowestOf, membersOf } from '../registers.ts';
import type { Block, Loop, Value } from '../words/code.ts';
import { contains } from '../words/flow.ts';
import { FAR, isParameterOf, type Liveness, wantsRegister } from './liveness.ts';
import type { Preferences } from './preferences.ts';
import { HOME, type Move, moveOf, type RegisterState, type Transfer } from './steps.ts';

/** A block that runs on fewer of its loop's turns than this has no say in what the loop keeps in registers. */
const COLD = 0.2;

export interface Walk {
  readonly liveness: Liveness;
  readonly preferences: Preferences;
  readonly usable: number;
  /** By block index, for the blocks done so far. */
  readonly entries: RegisterState[];
  readonly exits: RegisterState[];
}

export function entryState(walk: Walk, block: Block): RegisterState {
  const done = block.predecessors.filter(({ index }) => index < block.index).sort((a, b) => b.frequency - a.frequency);
  const live = walk.liveness.atStart[block.index];
  let contents = new Array<Value | undefined>(LOW_COUNT).fill(undefined);
  if (block.predecessors.length === 1 && block.parameters.length === 0) {
    contents = walk.exits[done[0].index].contents.map((value) => (value && live.has(value) ? value : undefined));
  } else if (done.length > 0) {
    const isHeader = block.loop?.header === block;
    const chosen = isHeader ? chooseForLoop(walk, block.loop!, done[0]) : chooseForJoin(walk, block, done);
    seat(walk, block, done, chosen, contents);
  }
  const isUnsaved = (value: Value | undefined): value is Value =>
    value !== undefined &&
    (isParameterOf(value, block) || done.some(({ index }) => walk.exits[index].unsaved.has(value)));
  return { contents, unsaved: new Set(contents.filter(isUnsaved)) };
}

/** The values to have in registers, most deserving first, each with the registers that would suit it. */
type Choice = Map<Value, number>;

const sourceOf = (value: Value, block: Block, from: Block): Value =>
  isParameterOf(value, block) ? from.terminator.args[block.parameters.indexOf(value)] : value;

function chooseForJoin(walk: Walk, block: Block, done: Block[]): Choice {
  const live = walk.liveness.atStart[block.index];
  const total = done.reduce((sum, { frequency }) => sum + frequency, 0);
  const keptByLoop = block.loop ? walk.entries[block.loop.header.index].contents : [];
  const held = done.flatMap(({ index }) => walk.exits[index].contents);
  const isWorthKeeping = (value: Value | undefined): value is Value => {
    if (!value || !live.has(value)) return false;
    const arrives = (from: Block): boolean => {
      const source = sourceOf(value, block, from);
      return walk.exits[from.index].contents.includes(source) || (source !== value && source.kind !== 'temporary');
    };
    if (done.every(arrives)) return true;
    const share = done.reduce((sum, from) => sum + (arrives(from) ? from.frequency : 0), 0) / total;
    if (keptByLoop.includes(value) || isParameterOf(value, block)) return share > 0.3;
    return share > 0.6 && value.kind === 'temporary' && live.get(value)! < FAR;
  };
  const urgency = (value: Value): number => live.get(value)! + (value.kind === 'temporary' ? 0 : FAR / 2);
  const values = [...new Set([...block.parameters, ...held])].filter(isWorthKeeping);
  return new Map(values.sort((a, b) => urgency(a) - urgency(b)).map((value) => [value, walk.usable]));
}

interface Demand {
  /** How often each value is read in the loop. */
  readonly reads: Map<Value, number>;
  /** The most values made in the loop that are alive at once, and alive across a call. */
  readonly peak: number;
  readonly peakAtCalls: number | undefined;
}

function demandOf(liveness: Liveness, loop: Loop): Demand {
  const reads = new Map<Value, number>();
  let [peak, peakAtCalls] = [0, undefined as number | undefined];
  const isOwn = (value: Value): boolean => value.block !== undefined && contains(loop, value.block);
  for (const block of loop.blocks) {
    const isHot = block.frequency >= COLD * loop.header.frequency;
    let alive = isHot ? [...liveness.atStart[block.index].keys()].filter(isOwn).length : 0;
    for (const operation of block.operations) {
      const { args, results } = operation;
      const next = liveness.nextUses(operation);
      args.forEach((arg, index) => {
        if (wantsRegister(operation, index)) reads.set(arg, (reads.get(arg) ?? 0) + block.frequency);
        if (next[index] === Infinity && isOwn(arg) && args.indexOf(arg) === index) alive--;
      });
      if (!isHot) continue;
      if (operation.op === 'call') peakAtCalls = Math.max(peakAtCalls ?? 0, alive);
      peak = Math.max(peak, alive + results.length);
      alive += results.filter((_, index) => next[args.length + index] !== Infinity).length;
    }
  }
  return { reads, peak, peakAtCalls };
}

/** The loop's own variables come first. Whatever room its body leaves goes to what it reads most. */
function chooseForLoop({ liveness, preferences, usable, exits }: Walk, loop: Loop, from: Block): Choice {
  const { header } = loop;
  const live = liveness.atStart[header.index];
  const { reads, peak, peakAtCalls } = demandOf(liveness, loop);
  const safe = peakAtCalls === undefined ? usable : usable & CALLEE_SAVED_LOW;
  const worth = (value: Value): number => (reads.get(value) ?? 0) * (value.kind === 'temporary' ? 1 : 0.6);
  const byWorth = (a: Value, b: Value): number => worth(b) - worth(a);
  const choice: Choice = new Map();
  for (const value of header.parameters.toSorted(byWorth)) {
    choice.set(value, preferences.callsCrossedBy(value) >= COLD * header.frequency ? safe : usable);
  }
  const room = Math.min(membersOf(usable).length - peak, membersOf(safe).length - (peakAtCalls ?? 0));
  const held = exits[from.index].contents;
  const isCandidate = (value: Value): boolean =>
    !isParameterOf(value, header) &&
    (worth(value) >= COLD * header.frequency || (value.kind === 'temporary' && held.includes(value)));
  const invariants = [...live.keys()].filter(isCandidate).sort(byWorth);
  for (const value of invariants.slice(0, Math.max(room, 0))) choice.set(value, safe);
  return choice;
}

/** Leaves each value where the busiest path has it, if it can, and puts the others in what is left. */
function seat(walk: Walk, block: Block, done: Block[], choice: Choice, contents: (Value | undefined)[]): void {
  const waiting = new Map([...choice].slice(0, membersOf(walk.usable).length));
  let free = walk.usable;
  const offer = (registerFor: (value: Value, open: number) => number): void => {
    for (const [value, suitable] of waiting) {
      const register = registerFor(value, suitable & free);
      if (register < 0 || !has(suitable & free, register)) continue;
      contents[register] = value;
      free &= ~(1 << register);
      waiting.delete(value);
      if (block.loop?.header === block || isParameterOf(value, block)) walk.preferences.settle(value, register);
    }
  };
  for (const from of done.slice(0, 3)) {
    const { contents: held } = walk.exits[from.index];
    offer((value, open) => {
      const source = sourceOf(value, block, from);
      return held.findIndex((each, register) => each === source && has(open, register));
    });
  }
  offer((value) => walk.preferences.registerFor(value));
  offer((value, open) =>
    lowestOf(open & (walk.preferences.outlivesCalls(value) ? CALLEE_SAVED_LOW : ARGUMENTS) || open),
  );
}

export function edgeTransfer({ liveness, entries, exits }: Walk, from: Block): Transfer {
  const [block] = from.successors;
  const [exit, entry] = [exits[from.index], entries[block.index]];
  const moves: Move[] = [];
  let busy = 0;
  entry.contents.forEach((value, register) => {
    if (!value) return;
    busy |= 1 << register;
    const source = sourceOf(value, block, from);
    if (exit.contents[register] !== source) moves.push(moveOf(source, exit.contents.indexOf(source), register, value));
  });
  block.parameters.forEach((parameter, index) => {
    const source = from.terminator.args[index];
    if (!entry.contents.includes(parameter)) moves.push(moveOf(source, exit.contents.indexOf(source), HOME, parameter));
  });
  const live = liveness.atStart[block.index];
  for (const value of exit.unsaved) {
    const register = exit.contents.indexOf(value);
    if (register < 0 || !live.has(value) || isParameterOf(value, block) || entry.unsaved.has(value)) continue;
    moves.push(moveOf(value, register, HOME));
  }
  return { kind: 'transfer', moves, busy };
}
