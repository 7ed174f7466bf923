// Which values each variable stands for at the start of each block.
import type { Liveness } from '../allocate/liveness.ts';
import type { Binding, Block, Code, Operation, Value } from '../words/code.ts';
import { fragmentOf } from './expressions.ts';
import type { LocalVariable, ScopeTree } from './scopes.ts';

/** A variable that has been split up has one binding for each part. */
export type Bound = Map<LocalVariable, readonly Binding[]>;

export const valuesOf = ({ operands }: Binding): Value[] => operands.flatMap(({ words }) => words);

export const variableOf = (scopes: ScopeTree, { binding, location }: Operation): LocalVariable =>
  scopes.variable(binding!.variable, location!.node('inlinedAt'));

/** A whole variable that lives in the frame, and so never moves. */
export const isFixed = (binding: Binding): boolean =>
  binding.isAddress && valuesOf(binding)[0]?.kind === 'address' && fragmentOf(binding.expression).size === Infinity;

export function rebind(bound: Bound, variable: LocalVariable, binding: Binding): void {
  const { offset, size } = fragmentOf(binding.expression);
  const others = (bound.get(variable) ?? []).filter(({ expression }) => {
    const other = fragmentOf(expression);
    return other.offset >= offset + size || offset >= other.offset + other.size;
  });
  bound.set(variable, binding.operands.length > 0 ? [...others, binding] : others);
}

const sameItems = <T>(a: readonly T[], b: readonly T[]): boolean =>
  a.length === b.length && a.every((item, at) => item === b[at]);

const isSame = (a: Binding, b: Binding): boolean =>
  a === b || (sameItems(valuesOf(a), valuesOf(b)) && sameItems(a.expression.items, b.expression.items));

/** By block index. Where paths meet, a variable keeps only what they agree on. */
export function bindingsAtStarts({ blocks }: Code, liveness: Liveness, scopes: ScopeTree): Bound[] {
  const [starts, ends]: Bound[][] = [[], []];
  const meet = (block: Block): Bound => {
    const [first, ...others] = block.predecessors.map(({ index }) => ends[index]).filter(Boolean);
    const live = liveness.atStart[block.index];
    const holds = (variable: LocalVariable, binding: Binding): boolean =>
      binding.operands.every(({ words }) => words.every((word) => word.kind !== 'temporary' || live.has(word))) &&
      others.every((other) => other.get(variable)?.some((each) => isSame(each, binding)));
    const bound: Bound = new Map();
    for (const [variable, bindings] of first ?? []) {
      const agreed = bindings.filter((binding) => holds(variable, binding));
      if (agreed.length > 0) bound.set(variable, agreed.length < bindings.length ? agreed : bindings);
    }
    return bound;
  };
  const count = (bound: Bound): number => [...bound.values()].reduce((sum, { length }) => sum + length, 0);
  const stale = new Uint8Array(blocks.length).fill(1);
  while (stale.includes(1)) {
    for (const block of blocks) {
      if (!stale[block.index]) continue;
      stale[block.index] = 0;
      const [before, start] = [starts[block.index], meet(block)];
      if (before && count(start) >= count(before)) continue;
      starts[block.index] = start;
      const end = (ends[block.index] = new Map(start));
      for (const operation of block.operations) {
        if (operation.binding && !isFixed(operation.binding))
          rebind(end, variableOf(scopes, operation), operation.binding);
      }
      for (const { index } of block.successors) stale[index] = 1;
    }
  }
  return starts;
}
