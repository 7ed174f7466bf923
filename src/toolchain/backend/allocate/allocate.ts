// The register allocator. It walks the blocks in order, keeping track of what r0 to r7 hold. When it runs out, it
// gives up the value whose next use is furthest away. A value may be in different places at different times.
import { FP, LOW, setOf } from '../registers.ts';
import type { Block, Code, Operation, Value } from '../words/code.ts';
import { edgeTransfer, entryState, type Walk } from './block-entry.ts';
import { placeConstrained } from './constrained.ts';
import type { Liveness } from './liveness.ts';
import { bestShared, neverShared } from './operand-rules.ts';
import { Preferences } from './preferences.ts';
import { RegisterFile } from './register-file.ts';
import { type Allocation, HOME, moveOf, type Placed, type Step } from './steps.ts';

/** How many operations ahead to look for values that have a register in mind. */
const LOOK_AHEAD = 12;

export function allocateRegisters(code: Code, liveness: Liveness): Allocation {
  const usable = code.hasFramePointer ? LOW & ~(1 << FP) : LOW;
  const preferences = new Preferences(code, liveness);
  const walk: Walk = { liveness, preferences, usable, entries: [], exits: [] };
  const file = new RegisterFile(usable, preferences, code.values.length);
  const steps: Step[][] = [];
  for (const block of code.blocks) {
    walk.entries.push(entryState(walk, block));
    file.enter(block, walk.entries[block.index], liveness.atStart[block.index]);
    block.operations.forEach((_, at) => place(walk, file, block, at));
    walk.exits.push({ contents: file.contents, unsaved: file.unsaved });
    steps.push(file.steps);
  }
  for (const block of code.blocks) {
    if (block.terminator.op === 'jump') steps[block.index].splice(-1, 0, edgeTransfer(walk, block));
  }
  return { steps, entries: walk.entries, usable, changed: file.changed };
}

function place(walk: Walk, file: RegisterFile, block: Block, at: number): void {
  const operation = block.operations[at];
  const { op, args, results } = operation;
  const next = walk.liveness.nextUses(operation);
  const promised = (until: number): number => promisedRegisters(walk.preferences, block, at, until);
  file.position = operation.position;
  const isPlain = !operation.constraints && op !== 'jump' && op !== 'keep';
  const loaded = isPlain
    ? loadArguments(file, operation, (index) => (next[index] === Infinity ? 0 : promised(next[index])))
    : [];
  if (op !== 'jump') args.forEach((arg, index) => (file.nextUse[arg.id] = next[index]));
  const define = (result: Value, register: number, index: number): void => {
    file.put(register, result);
    file.unsaved.add(result);
    file.nextUse[result.id] = next[args.length + index];
    walk.preferences.propose(result, register);
  };
  let step: Placed;
  if (operation.constraints) {
    step = placeConstrained(file, operation);
    results.forEach((result, index) => define(result, step.results[index], index));
  } else {
    const chosen: number[] = [];
    const registersOf = (indices: readonly number[]): number => setOf(indices.map((index) => loaded[index]));
    results.forEach((result, index) => {
      const allowed = ~(setOf(chosen) | registersOf(neverShared(operation, index)));
      const wishes = {
        shared: registersOf(bestShared(operation, index)),
        promised: promised(next[args.length + index]),
      };
      const register = file.choose(result, allowed, wishes);
      file.transfer(file.release(register));
      chosen.push(register);
      define(result, register, index);
    });
    step = { kind: 'operation', operation, args: loaded, results: chosen };
  }
  file.steps.push(step);
}

function loadArguments(file: RegisterFile, { args }: Operation, promised: (index: number) => number): number[] {
  const registers = args.map((arg) => file.find(arg));
  args.forEach((arg, index) => {
    if (registers[index] === HOME) registers[index] = file.find(arg);
    if (registers[index] !== HOME) return;
    const register = file.choose(arg, ~setOf(registers), { promised: promised(index) });
    file.transfer(file.release(register));
    file.transfer([moveOf(arg, HOME, register)]);
    file.put(register, arg);
    registers[index] = register;
  });
  return registers;
}

/** The registers that the operations after `at`, and before the position `until`, will want. */
function promisedRegisters(preferences: Preferences, { operations }: Block, at: number, until: number): number {
  let promised = 0;
  for (const { position, results, constraints } of operations.slice(at + 1, at + 1 + LOOK_AHEAD)) {
    if (position >= until) break;
    promised |= setOf(constraints ? constraints.args : results.map((result) => preferences.registerFor(result)));
  }
  return promised;
}
