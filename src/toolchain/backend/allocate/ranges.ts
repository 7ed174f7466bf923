// The stretches of a function over which a value is alive.
import type { Code, Value } from '../words/code.ts';
import type { Liveness } from './liveness.ts';

/** First and last positions, in order and apart. */
export type Ranges = (readonly [first: number, last: number])[];

export function liveRanges({ blocks }: Code, liveness: Liveness, values: ReadonlySet<Value>): Map<Value, Ranges> {
  const all = new Map<Value, Ranges>([...values].map((value) => [value, []]));
  for (const block of values.size > 0 ? blocks : []) {
    const here = new Map<Value, [number, number]>();
    const touch = (value: Value, position: number): void => {
      if (values.has(value)) here.set(value, [here.get(value)?.[0] ?? position, position]);
    };
    for (const value of liveness.atStart[block.index].keys()) touch(value, block.start);
    for (const { args, results, position } of block.operations) {
      for (const arg of args) touch(arg, position);
      for (const result of results) touch(result, position + 1);
    }
    for (const value of liveness.atEnd[block.index].keys()) touch(value, block.end);
    for (const [value, [first, last]] of here) {
      const ranges = all.get(value)!;
      ranges.push([ranges.at(-1)?.[1] === first - 1 ? ranges.pop()![0] : first, last]);
    }
  }
  return all;
}

/** The index of the first range that does not end before `position`. */
function search(ranges: Ranges, position: number): number {
  let [low, high] = [0, ranges.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ranges[middle][1] < position) low = middle + 1;
    else high = middle;
  }
  return low;
}

export const overlap = (many: Ranges, few: Ranges): boolean =>
  few.some(([first, last]) => (many[search(many, first)]?.[0] ?? Infinity) <= last);

/** Adds `few` to `many`, in place. */
export function merge(many: Ranges, few: Ranges): Ranges {
  for (const range of few) many.splice(search(many, range[0]), 0, range);
  return many;
}
