// Clang has already optimised the program. These passes clear up what splitting it into words has exposed.
import { type Block, type Code, isPure, isRemovable, type Loop, type Operation, type Value } from './code.ts';
import { contains } from './flow.ts';

/** Removes the operations and block parameters that nothing with an effect depends on. */
export function removeDeadCode({ blocks, values }: Code): void {
  const isLive = new Uint8Array(values.length);
  const pending: Value[] = [];
  const need = (value: Value): void => {
    if (isLive[value.id] || value.kind !== 'temporary') return;
    isLive[value.id] = 1;
    pending.push(value);
  };
  const parameterIndex = new Int32Array(values.length);
  for (const block of blocks) {
    block.parameters.forEach((parameter, index) => (parameterIndex[parameter.id] = index));
    for (const operation of block.operations) {
      if (!isRemovable(operation) && operation.op !== 'jump') operation.args.forEach(need);
    }
  }
  for (let value = pending.pop(); value; value = pending.pop()) {
    if (value.definition) value.definition.args.forEach(need);
    else for (const from of value.block!.predecessors) need(from.terminator.args[parameterIndex[value.id]]);
  }
  const isNeeded = (value: Value): boolean => isLive[value.id] === 1;
  for (const block of blocks) {
    block.operations = block.operations.filter((each) => !isRemovable(each) || each.results.some(isNeeded));
    if (block.parameters.every(isNeeded)) continue;
    for (const { terminator } of block.predecessors) {
      terminator.args = terminator.args.filter((_, index) => isNeeded(block.parameters[index]));
    }
    block.parameters = block.parameters.filter(isNeeded);
  }
}

/** How many times each value is an argument, by its id. */
export function countUses({ blocks, values }: Code): Uint32Array {
  const uses = new Uint32Array(values.length);
  for (const block of blocks) for (const { args } of block.operations) for (const arg of args) uses[arg.id]++;
  return uses;
}

function preheaderOf(loop: Loop): Block | undefined {
  const entries = loop.header.predecessors.filter((block) => !contains(loop, block));
  return entries.length === 1 ? entries[0] : undefined;
}

/** Moves work that is the same on every turn, such as scaling an outer index, to before its loop. */
export function hoistInvariants({ blocks }: Code): void {
  const hoist = (operation: Operation, from: Block): boolean => {
    if (!isPure(operation)) return false;
    let target = from;
    for (let loop = from.loop; loop; loop = loop.parent) {
      const inner = loop;
      const preheader = preheaderOf(loop);
      if (!preheader || operation.args.some(({ block }) => block && contains(inner, block))) break;
      target = preheader;
    }
    if (target.frequency * 2 > from.frequency) return false;
    target.operations.splice(-1, 0, operation);
    operation.location = undefined;
    for (const result of operation.results) result.block = target;
    return true;
  };
  for (const block of blocks) if (block.loop) block.operations = block.operations.filter((each) => !hoist(each, block));
}

/** Delays `next = counter + 1` until `next` is wanted, so that the two can share a register, as in `*p++`. */
export function delayIncrements({ blocks }: Code): void {
  for (const block of blocks) {
    if (!block.loop) continue;
    const delayed = new Map<Value, Operation>();
    const operations: Operation[] = [];
    const release = (value: Value): void => {
      const increment = delayed.get(value);
      if (increment && delayed.delete(value)) operations.push(increment);
    };
    for (const operation of block.operations) {
      const { op, args, results } = operation;
      if (op === 'add' && operation.immediate !== undefined && args[0].block && !args[0].definition) {
        delayed.set(results[0], operation);
        continue;
      }
      // What the terminator compares goes last, where the flags it sets can be used.
      if (operation === block.terminator) for (const value of delayed.keys()) if (!args.includes(value)) release(value);
      args.forEach(release);
      operations.push(operation);
    }
    block.operations = operations;
  }
}
